"""Generates code that is aimed at the flow checker."""

import re
from collections import Counter, defaultdict

import forms
from forms import Form
from generator import VARIABLES, Generator
from patterns import Scope
from shapes import MUTABLE, Type
from tree import Node

PUBLIC = forms.load("core", "library", "probes")
SECRET = forms.load("secret")
STATEFUL = {*MUTABLE, "vec", "bytes", "buffer", "lazy_t"}
UNIT = Type("unit")

# For each type constructor, the forms with such an operand, and that operand's type.
USES: defaultdict[str, list[tuple[Form, Type]]] = defaultdict(list)
for each in PUBLIC:
    for hole in each.holes():
        if not hole.binds:
            USES[hole.type.name].append((each, hole.type))
OPERATIONS_ON_STATE = [form for name in sorted(STATEFUL) for form, _ in USES[name]]
OPERATIONS = [form for form in PUBLIC if not form.type.is_variable()]
RULES = forms.load("probes")
COMPOUNDS = [form for form in PUBLIC if any(hole.kind in ("", "let") for hole in form.holes())]
COMPOUND_RULES = [form for form in RULES if form.holes()]


class Meddler(Generator):
    """Scatters a few uses of the secret, and of some state, among the leaves of ordinary code.

    A checker's mistake shows only if no other path taints the same state, so the uses are rationed.
    """

    def __init__(self, seed: int, counts: Counter[str]) -> None:
        super().__init__(seed, PUBLIC, counts, portable=False)
        self.state: Scope = ()
        self.touches = 0
        self.secrets = 0

    def touch(self, variable: tuple[str, Type], size: int) -> Node:
        """An operation on a variable, and most often one that is there for its effect."""
        name, of = variable
        if of.name == "->":
            return Node(of.args[1], [f"{name} ", self.leaf(of.args[0], self.state)])
        fitting = [form for form, operand in USES[of.name] if self.unify(operand, of, {}) is not None]
        effects = [form for form in fitting if form.type == UNIT]
        for _ in range(5 if fitting else 0):
            form = self.random.choice(effects if effects and self.chance(0.7) else fitting)
            if name in str(use := self.fill(form, {}, (variable,), size)):
                return use
        return Node(of, [name])

    def leaf(self, of: Type, scope: Scope) -> Node:
        if self.touches and self.state and self.chance(0.3):
            self.touches -= 1
            use = self.touch(self.recent(self.state), 1)
            return use if use.type == of else Node(of, ["ignore ", use, "; ", self.leaf(of, scope)])
        if self.secrets and self.chance(0.2):
            return self.secretly(of, scope, 1)
        return super().leaf(of, scope)

    def secretly(self, of: Type, scope: Scope, size: int) -> Node:
        """An expression that starts with a use of the secret."""
        self.secrets = max(0, self.secrets - 1)
        form = self.pick([form for form in SECRET if self.unify(form.type, of, {}) is not None])
        return self.fill(form, self.unify(form.type, of, {}) or {}, scope, size)

    def operation(self, form: Form) -> Node:
        """The form with the smallest operands, and most often at the simplest types."""
        bound = {v: Type("int") for v in VARIABLES if self.chance(0.7)}
        return self.fill(form, bound, (), 1)

    def operand(self, of: Type, unlike: str = "") -> Node:
        """A closed value, and most often one on which an operation can succeed."""
        for _ in range(4):
            if of.name == "int" and self.chance(0.8):
                value = Node(of, [self.random.choice("0112")])
            elif of.name == "->":
                value = Node(of, ["fun _ -> ", self.operand(of.args[1])])
            else:
                value = self.construct(of, (), 1)
            if str(value) != unlike and (self.chance(0.3) or not re.search(r'\[\|\|]|""', str(value))):
                break
        for node in value.walk():
            if node.type.name == "->" and str(node).startswith("(fun v"):
                node.parts = self.operand(node.type).parts
        return value

    def race(self, form: Form, counter: str) -> Node:
        """The form with a secret exception or choice in one part or around all, and a count in one.

        The checker must know which parts decide whether, or how often, the others run.
        """
        result = self.operation(form)
        parts = result.children()
        first, second = self.random.sample(parts, 2) if parts[1:] and self.chance(0.75) else parts[:1] * 2
        first, second = self._body(first), self._body(second)
        second.parts = [f"incr {counter}; ", Node(second.type, second.parts)]
        rest = Node(first.type, first.parts)
        roll = self.random.random()
        if roll < 0.2:
            first.parts = ["if mine = 0 then raise Exit; ", rest]
            return Node(UNIT, ["if high then ignore ", result])
        if roll < 0.6 or any(name[0] == "?" for name in first.type.names()):
            first.parts = ["let v = ", rest, " in if high then raise Exit; v"]
        else:
            first.parts = ["if high then ", self.operand(first.type, unlike=str(rest)), " else ", rest]
        return result

    def _body(self, node: Node) -> Node:
        """The node, or if it is a `fun`, most often its body."""
        is_function = str(node).startswith("(fun ") and node.children()
        return self._body(node.children()[0]) if is_function and self.chance(0.65) else node

    def meddle(self, of: Type, secrets: int) -> Node:
        """A small expression with a touch or two, and at most that many secrets."""
        for _ in range(4):
            self.touches, self.secrets = self.random.choice([1, 1, 2]), secrets
            size = self.random.choice([2, 3, 5, 9])
            draw = self.secretly if secrets and self.chance(0.5) else self.expression
            result = draw(of, self.state, size)
            if self.secrets == 0 and any(name in str(result) for name, _ in self.state):
                break
        self.touches = self.secrets = 0
        return result
