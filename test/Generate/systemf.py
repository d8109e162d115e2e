"""Random terms of System F, written as OCaml with MLF's annotations.

Type abstractions and applications are left out. A variable whose type has a quantifier is annotated, with `_` for
each type variable that is bound outside. MLF types all such programs, unless a flaw is put in.
"""

import random
from collections import Counter
from collections.abc import Callable, Iterator

from shapes import ITEMS, Type, parse_type
from tree import Node

PRELUDE = """\
type 'a box = Box of 'a
type 'a cps = 'r. ('a -> 'r) -> 'r
type 'a packed = Pack of 'a * ('b. 'b -> 'a -> 'b)
type picker = { pick : 'a. 'a -> 'a -> 'a }
let coin = ref 1
let flip () = coin := !coin * 5 mod 23; !coin land 1 = 0
let id x = x
let choose x y = if flip () then x else y
let apply f x = f x
let twice f x = f (f x)
let single x = [ x ]
let tagged x : [ `Some of _ | `None ] = `Some x
let auto (f : ('a. 'a -> 'a)) = f f
let return x : _ cps = fun k -> k x
let run (m : _ cps) = m id
let pack x = Pack (x, fun y _ -> y)
let unpack (Pack (_, (f : ('b. 'b -> _ -> 'b)))) = f
let picker (f : ('a. 'a -> 'a -> 'a)) = { pick = f }
let picked p = p.pick
"""

UNIT, INT = Type("unit"), Type("int")
LITERALS = {"unit": ["()"], "int": ["0", "7"], "float": ["0.5", "2."], "string": ['"a"', '"bc"']}
PRINTERS = {"int": "print_int", "float": "print_float", "string": "print_string"}
# How to put a value in, whether that makes a value, and a pattern for taking it out.
CONTAINERS = {
    "list": ("[{}]", True, "{} :: _"),
    "option": ("Some {}", True, "Some {}"),
    "box": ("Box {}", True, "Box {}"),
    "tagged": ("`Some {}", True, "`Some {}"),
    "lazy_t": ("lazy {}", True, "lazy {}"),
    "ref": ("ref {}", False, "{{contents = {}}}"),
    "array": ("[|{}|]", False, "[|{}|]"),
}
FAILS = "(raise Exit)"

Scope = dict[str, Type]


def arrow(param: Type, result: Type) -> Type:
    return Type("->", (param, result))


def forall(variable: Type, body: Type) -> Type:
    return Type("all", (variable, body)) if variable.name in body.names() else body


def replace(of: Type, old: Type, new: Type) -> Type:
    if of == old:
        return new
    if of.name == "all" and of.args[0] == old:
        return of
    return Type(of.name, tuple(replace(arg, old, new) for arg in of.args))


def instance(of: Type, at: Type) -> Type:
    return replace(of.args[1], of.args[0], at)


def scheme(text: str, **parts: Type) -> Type:
    """Quantifies over every variable. `parts` says what other names stand for."""
    of = parse_type(text)
    for name in sorted(set(of.names()), reverse=True):
        of = forall(Type(name), of) if name.startswith("'") else of
    return of.substitute(parts)


def written(of: Type) -> str:
    args = [written(arg) for arg in of.args]
    if of.name == "all":
        return f"({args[0]}. {args[1]})"
    if of.name == "tagged":
        return f"[ `Some of {args[0]} | `None ]"
    if of.name in ("->", "*"):
        return f"({args[0]} {of.name} {args[1]})"
    return "_" if of.is_opaque() else " ".join([*args, of.name])


IDENTITY, PICK = scheme("'x -> 'x"), scheme("'x -> 'x -> 'x")
CPS = forall(Type("'r"), parse_type("('a -> 'r) -> 'r"))
SCHEMES = [IDENTITY, IDENTITY, PICK] + [
    scheme(text)
    for text in ("'x list", "'x -> 'y -> 'x", "('x -> 'x) -> 'x -> 'x", "'x -> 'x array", "'x list -> int")
]
LIBRARY = {
    name: scheme(text, identity=IDENTITY, pick=PICK)
    for name, text in {
        "id": "'a -> 'a",
        "Sys.opaque_identity": "'a -> 'a",
        "choose": "'a -> 'a -> 'a",
        "apply": "('a -> 'b) -> 'a -> 'b",
        "(|>)": "'a -> ('a -> 'b) -> 'b",
        "twice": "('a -> 'a) -> 'a -> 'a",
        "fst": "'a * 'b -> 'a",
        "single": "'a -> 'a list",
        "tagged": "'a -> 'a tagged",
        "List.hd": "'a list -> 'a",
        "List.map": "('a -> 'b) -> 'a list -> 'b list",
        "List.length": "'a list -> int",
        "Array.of_list": "'a list -> 'a array",
        "(!)": "'a ref -> 'a",
        "auto": "identity -> identity",
        "picker": "pick -> picker",
        "picked": "picker -> pick",
        "pack": "'a -> 'a packed",
    }.items()
} | {
    "return": forall(Type("'a"), arrow(Type("'a"), CPS)),
    "run": forall(Type("'a"), arrow(CPS, Type("'a"))),
    "unpack": forall(Type("'a"), arrow(parse_type("'a packed"), forall(Type("'b"), parse_type("'b -> 'a -> 'b")))),
}


class Meeting(Node):
    """Two terms whose types are unified, in an order that can be changed."""

    swapped = False

    def __str__(self) -> str:
        if not self.swapped or len(self.parts) != 5:
            return super().__str__()
        return str(Node(self.type, [self.parts[index] for index in (0, 3, 2, 1, 4)]))


def node(of: Type, template: str, *parts: str | Node, kind: type[Node] = Node) -> Node:
    """To the shrinker its type is an opaque one, whose simplest value is to fail."""
    texts = template.replace("{{", "{").replace("}}", "}").split("{}")
    pieces = [piece for pair in zip(texts, parts) for piece in pair]
    return kind(Type("?" + FAILS, (of,)), [*pieces, texts[-1]])


class Terms:
    """`flaws` is the chance, at each step, of doing something that may be ill typed."""

    def __init__(self, seed: int, counts: Counter[str], flaws: float) -> None:
        self.random = random.Random(seed)
        self.counts = counts
        self.flaws = flaws
        self.names = 0

    def chance(self, odds: float) -> bool:
        return self.random.random() < odds

    def flaw(self, kind: str, weight: float = 1) -> bool:
        found = self.chance(self.flaws * weight)
        self.counts[kind] += found
        return found

    def fresh(self, prefix: str) -> str:
        self.names += 1
        return f"{prefix}{self.names}"

    # Types

    def type(self, known: list[Type], size: int = 2) -> Type:
        """`known` has the type variables that some variable in scope has as its type."""
        kind = self.random.randrange(8 if size else 3)
        if kind == 0 or (kind == 1 and not known):
            return Type(self.random.choice([*PRINTERS]))
        if kind <= 2:
            return self.random.choice(known if kind == 1 else SCHEMES)
        if kind <= 4:
            return Type("->" if self.chance(0.7) else "*", (self.type(known, size - 1), self.type(known, size - 1)))
        if kind == 5:
            return Type(self.random.choice([*CONTAINERS]), (self.type(known, size - 1),))
        variable = Type(f"'v{size}")
        return forall(variable, arrow(variable, self.type([*known, variable, variable], size - 1)))

    def type_in(self, scope: Scope, size: int = 2) -> Type:
        return self.type([of for of in scope.values() if of.is_opaque()], size)

    def near(self, of: Type, scope: Scope) -> Type:
        """Another type, that differs in one place."""
        if of.name == "all":
            own = Type(self.fresh("?"))
            if self.chance(0.5):
                return instance(of, self.type_in(scope, 0) if self.chance(0.7) else own)
            variable = Type(self.fresh("'n"))
            return forall(variable, replace(self.near(instance(of, own), {**scope, "": own}), own, variable))
        if not of.args or self.chance(0.1):
            return self.type_in(scope, 0)
        index = self.random.randrange(len(of.args))
        return Type(of.name, (*of.args[:index], self.near(of.args[index], scope), *of.args[index + 1 :]))

    def matches(self, pattern: Type, of: Type, found: dict[Type, Type]) -> bool:
        """Whether the unknowns of `pattern`, which start with %, can make it `of`."""
        if pattern in found:
            return self.matches(found[pattern], of, {})
        if pattern.name.startswith("%"):
            found[pattern] = of
            return True
        if pattern.name == of.name == "all":
            own = Type(self.fresh("?"))
            alike = self.matches(instance(pattern, own), instance(of, own), found)
            return alike and all(own.name not in each.names() for each in found.values())
        return pattern.name == of.name and all(self.matches(a, b, found) for a, b in zip(pattern.args, of.args))

    def spines(self, callee: Type, of: Type, scope: Scope, most: int) -> Iterator[list[Type]]:
        """The types of arguments that, with type applications between them, take `callee` to `of`."""
        params: list[Type] = []
        unknowns: list[Type] = []
        while len(params) <= most:
            found: dict[Type, Type] = {}
            if self.matches(callee, of, found):
                chosen = {each.name: found.get(each) or self.type_in(scope, 1) for each in unknowns}
                yield [param.substitute(chosen) for param in params]
            if callee.name == "all":
                unknowns.append(Type(self.fresh("%")))
                callee = instance(callee, unknowns[-1])
            elif callee.name == "->":
                params.append(callee.args[0])
                callee = callee.args[1]
            else:
                return

    # Terms

    def binder(self, of: Type, scope: Scope, needed: bool = True) -> tuple[str, Scope, str]:
        """A new variable, the scope with it, and its pattern."""
        name = self.fresh("x")
        is_annotated = needed and "all" in of.names() and not self.flaw("no annotation", 4)
        text = written(self.near(of, scope) if self.flaw("another annotation") else of)
        pattern = f"({name} : {text})" if is_annotated or self.chance(0.1) else name
        return name, {**scope, name: of}, pattern

    def term(self, of: Type, scope: Scope, size: int, is_value: bool = False) -> Node:
        """What a type abstraction stands on has to be a value."""
        if self.flaw("another type"):
            of = self.near(of, scope)
        is_value = is_value and not self.flaw("no value", 6)
        made = None
        if size > 0 and self.chance(0.4):
            made = self.detour(of, scope, size, is_value)
        elif of.is_opaque() or self.chance(0.5):
            made = self.call(of, scope, size, is_value)
        return made or self.build(of, scope, size, is_value)

    def call(self, of: Type, scope: Scope, size: int, is_value: bool) -> Node | None:
        callees = list(scope.items())
        self.random.shuffle(callees)
        if size > 0 and self.chance(0.5):
            callees = self.random.sample(list(LIBRARY.items()), 4) + callees
        for name, callee in callees:
            if spines := list(self.spines(callee, of, scope, 0 if is_value or size <= 0 else 3)):
                args = [self.term(param, scope, size // 2) for param in self.random.choice(spines)]
                self.counts["calls"] += 1
                return node(of, name + " {}" * len(args), *args)
        return None

    def build(self, of: Type, scope: Scope, size: int, is_value: bool) -> Node:
        if of.name in LITERALS:
            return node(of, self.random.choice(LITERALS[of.name]))
        if of.name == "all":
            return self.term(instance(of, Type(self.fresh("?"))), scope, size, is_value=True)
        if of.name == "->":
            _, inner, pattern = self.binder(of.args[0], scope)
            return node(of, "fun {} -> {}", pattern, self.term(of.args[1], inner, size - 1))
        if of.name == "*":
            return node(of, "{}, {}", *(self.term(arg, scope, size // 2, is_value) for arg in of.args))
        if of.name == "picker":
            return node(of, "{{pick = {}}}", self.term(PICK, scope, size - 1, is_value=True))
        if of.name == "packed":
            keep = forall(Type("'k"), arrow(Type("'k"), arrow(of.args[0], Type("'k"))))
            parts = (self.term(each, scope, size // 2, is_value) for each in (of.args[0], keep))
            return node(of, "Pack ({}, {})", *parts)
        if of.name not in CONTAINERS or (is_value and not CONTAINERS[of.name][1]):
            return node(of, FAILS)
        if of.name == "list" and of.args[0].is_opaque() and of.args[0] not in scope.values():
            return node(of, "[]")
        return node(of, CONTAINERS[of.name][0], self.term(of.args[0], scope, size - 1, is_value))

    def detour(self, of: Type, scope: Scope, size: int, is_value: bool) -> Node:
        """The same value, by way of some feature of the language."""

        def part(inner: Scope = scope) -> Node:
            return self.term(of, inner, size // 2, is_value)

        def meeting(template: str) -> Node:
            return node(of, template, part(), part(), kind=Meeting)

        def bound(template: str, pure: bool) -> Node:
            other = self.type_in(scope)
            value = self.term(other, scope, size // 2, pure)
            name, inner, pattern = self.binder(other, scope, needed=not (pure and template.startswith("let")))
            body = node(of, "{}; {}", self.observe(other, name, inner, size // 2), part(inner))
            return node(of, template, pattern, *((value, body) if template.startswith("let") else (body, value)))

        def declared() -> Node:
            other, name = self.random.choice(SCHEMES), self.fresh("x")
            value = self.term(other, scope, size // 2, is_value or self.chance(0.5))
            return node(of, f"let {name} : {written(other)[1:-1]} = {{}} in {{}}", value, part({**scope, name: other}))

        def recursive() -> Node:
            other = self.type_in(scope)
            name, inner, pattern = self.binder(other, scope)
            loop = f"let rec loop {pattern} n = if n = 0 then {{}} else loop {name} (n - 1) in loop {{}} 2"
            return node(of, loop, part(inner), self.term(other, scope, size // 2))

        forms: dict[str, Callable[[], Node]] = {
            "if": lambda: meeting("if flip () then {} else {}"),
            "let of a value": lambda: bound("let {} = {} in {}", pure=True),
            "annotation": lambda: node(of, "{} : " + written(of), part()),
            "scheme": declared,
            "structural record": lambda: node(of, "{{any = {}; other = 0}}.any", part()),
        }
        if not is_value:
            forms |= {
                "choose": lambda: meeting("choose {} {}"),
                "list": lambda: meeting("List.hd [{}; {}]"),
                "try": lambda: meeting("try {} with Exit -> {}"),
                "let": lambda: bound("let {} = {} in {}", pure=False),
                "redex": lambda: bound("(fun {} -> {}) {}", pure=False),
                "label": lambda: bound("(fun ?(o = 0) ~l:{} () -> {}) () ~l:{}", pure=False),
                "let rec": recursive,
            }
        if not is_value and not any(name.startswith("?") for name in of.names()):
            sealed = f"let module M : sig val v : unit -> {written(of)} end = struct let v () = {{}} end in M.v ()"
            forms["signature"] = lambda: node(of, sealed, part())
        name = self.random.choice([*forms])
        self.counts[name] += 1
        return forms[name]()

    def observe(self, of: Type, name: str, scope: Scope, size: int) -> Node:
        """Uses a variable, at two instances if it is polymorphic, and prints what comes out."""

        def then(part: Type, template: str, *args: Node) -> Node:
            """Goes on with a part, which `template` computes, or else matches with the pattern at its `@`."""
            inside, inner, pattern = self.binder(part, scope)
            rest = self.observe(part, inside, inner, size - 1)
            whole = template.replace("@", pattern) if "@" in template else f"let {pattern} = {template} in {{}}"
            return node(UNIT, whole, *args, rest)

        if of.name in PRINTERS:
            return node(UNIT, f"{PRINTERS[of.name]} {name}")
        if of.name == "all":
            uses = (self.observe(instance(of, self.type_in(scope, 0)), name, scope, size - 2) for _ in range(2))
            return node(UNIT, "{}; {}", *uses) if size > -3 else node(UNIT, "()")
        if of.name == "->":
            return then(of.args[1], name + " {}", self.term(of.args[0], scope, size // 2))
        if of.name == "*":
            return node(UNIT, "{}; {}", then(of.args[0], "fst " + name), then(of.args[1], "snd " + name))
        if of.name not in CONTAINERS:
            return node(UNIT, "()")
        pattern = CONTAINERS[of.name][2].replace("{}", "@")
        read = then(of.args[0], f"match {name} with {pattern} -> {{}} | _ -> ()")
        if of.name != "ref":
            return read
        return node(UNIT, f"{{}}; {name} := {{}}", read, self.term(of.args[0], scope, size // 2))

    def program(self, size: int) -> Node:
        of = self.type([])
        name, scope, pattern = self.binder(of, {})
        parts = (self.term(of, {}, size), self.observe(of, name, scope, size // 2))
        body = node(UNIT, f"let {pattern} = {{}} in {{}}", *parts)
        item = Node(ITEMS, ["let () = (try ", body, " with Exit | Failure _ -> ()); print_newline ()\n"])
        return Node(ITEMS, [item])
