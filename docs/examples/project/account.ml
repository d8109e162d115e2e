let name = "Ada"
let pin = (1234 [@flow.level secret])
