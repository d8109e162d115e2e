val name : string
val pin : int
