"""Generates well-typed code from a seed, by filling the holes of forms."""

import re
from collections import Counter
from functools import cache
from random import Random

import shapes
from forms import Form, Hole
from patterns import Patterns, Scope
from shapes import BOOL, EXN, ITEMS, Type
from tree import Node

Bindings = dict[str, Type]
VARIABLES = ["'a", "'b", "'c", "'d", "'e", "'f"]


class Generator:
    """With `portable`, the code ends and does nothing that OCaml leaves unspecified."""

    def __init__(self, seed: int, forms: list[Form], counts: Counter[str], portable: bool) -> None:
        self.random = Random(seed)
        self.counts = counts
        self.portable = portable
        self.seed = seed
        self.names = 0
        self.nesting = 0
        self.patterns = Patterns(self.random, self.fresh, counts, may_force=not portable)
        self.items = [form for form in forms if form.type == ITEMS]
        self.generic = [form for form in forms if form.type.is_variable()]
        self.specific = [f for f in forms if f.type != ITEMS and not f.type.is_variable()]

    def fresh(self) -> str:
        """A name that is no prefix of another, and that no other seed gives."""
        self.names += 1
        return f"v{self.names}s{self.seed}x"

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def recent(self, scope: Scope) -> tuple[str, Type]:
        return scope[-1 - int(len(scope) * self.random.random() ** 2)]

    # Types.

    def admits(self, variable: str, candidate: Type) -> bool:
        return not self.portable or shapes.admits(variable, candidate)

    def draw_type(self, variable: str, scope: Scope, depth: int = 2) -> Type:
        while not self.admits(variable, drawn := self._any_type(scope, depth)):
            pass
        return drawn

    def _any_type(self, scope: Scope, depth: int) -> Type:
        if scope and self.chance(0.3):
            known = self.recent(scope)[1]
            if len(known.names()) < 7:
                return known
        if depth == 0 or self.chance(0.4):
            return Type(self.random.choice(shapes.COMMON if self.chance(0.6) else shapes.GROUND))
        kind = self.random.choice([shapes.UNARY, shapes.MUTABLE, ["*", "->"]])
        name = self.random.choice(kind)
        arity = {"*": self.random.choice([2, 2, 3]), "->": 2}.get(name, 1)
        variable = "'d" if kind is shapes.MUTABLE else "'a"
        return Type(name, tuple(self.draw_type(variable, scope, depth - 1) for _ in range(arity)))

    def unify(self, pattern: Type, actual: Type, bound: Bindings) -> Bindings | None:
        """Extends `bound` so that `pattern` becomes `actual`."""
        if pattern.is_variable():
            fits = bound.get(pattern.name, actual) == actual and self.admits(pattern.name, actual)
            return bound | {pattern.name: actual} if fits else None
        if pattern.name != actual.name or len(pattern.args) != len(actual.args):
            return None
        for pair in zip(pattern.args, actual.args):
            if (extended := self.unify(*pair, bound)) is None:
                return None
            bound = extended
        return bound

    # Expressions.

    def program(self, groups: int, items: int) -> Node:
        return Node(ITEMS, [self.expression(ITEMS, (), items) for _ in range(groups)])

    def expression(self, of: Type, scope: Scope, size: int) -> Node:
        """An expression of about `size` nodes."""
        if of == ITEMS:
            return self.fill(self.pick(self.items), {}, scope, size) if size > 0 else Node(of, [])
        if size <= 1:
            return self.leaf(of, scope)
        roll = self.random.random()
        if of.name == "->" and roll < 0.6:
            return self.function(of, scope, size)
        if roll < 0.15 and (call := self.call(of, scope, size)):
            return call
        if roll < 0.22:
            return self.match(of, scope, size)
        if roll < 0.36:
            return self.bind(of, scope, size)
        if roll < 0.44 and of.name not in shapes.LITERALS:
            return self.construct(of, scope, size)
        forms = self.specific if roll < 0.72 else self.generic
        fits = cache(lambda pattern: self.unify(pattern, of, {}) is not None)
        fitting = [form for form in forms if fits(form.type)]
        if not fitting:
            return self.construct(of, scope, size)
        form = self.pick(fitting)
        return self.fill(form, self.unify(form.type, of, {}) or {}, scope, size)

    def pick(self, forms: list[Form]) -> Form:
        return self.random.choices(forms, [form.weight for form in forms])[0]

    def leaf(self, of: Type, scope: Scope) -> Node:
        """An expression with no effect."""
        variables = tuple(variable for variable in scope if variable[1] == of)
        if variables and self.chance(0.85):
            return Node(of, [self.recent(variables)[0]])
        value = self.construct(of, scope, 0)
        return Node(of, ["Sys.opaque_identity ", value]) if self.chance(0.15) else value

    def construct(self, of: Type, scope: Scope, size: int) -> Node:
        if of.name == "->":
            return self.function(of, scope, size)
        if of.name in shapes.LITERALS:
            return Node(of, [self.random.choice(shapes.LITERALS[of.name])])
        choices = shapes.constructors(of, shapes.CONSTRUCTORS | shapes.BUILDERS)
        if not choices or (size == 0 and self.chance(0.2 + 0.25 * self.nesting)):
            return Node(of, [shapes.simplest(of)])
        self.counts["construct: " + of.name.replace("*", "tuple")] += 1
        parts = self.random.choice(choices)
        share = size // max(1, sum(isinstance(part, Type) for part in parts)) - 1
        self.nesting += size == 0
        filled: list[str | Node] = [
            p if isinstance(p, str) else self.expression(p, scope, share) for p in parts
        ]
        self.nesting -= size == 0
        return Node(of, filled)

    def function(self, of: Type, scope: Scope, size: int) -> Node:
        self.counts["closure"] += 1
        name = self.fresh()
        body = self.expression(of.args[1], (*scope, (name, of.args[0])), size - 1)
        return Node(of, [f"fun {name} -> ", body])

    def call(self, of: Type | None, scope: Scope, size: int) -> Node | None:
        """Applies a function in scope to any number of arguments."""
        calls = []
        for name, result in scope:
            parameters: list[Type] = []
            while result.name == "->":
                parameters, result = [*parameters, result.args[0]], result.args[1]
                if of in (None, result):
                    calls.append((name, parameters, result))
        if not calls:
            return None
        name, parameters, result = self.random.choice(calls)
        self.counts["partial application" if result.name == "->" else "application"] += 1
        # How an application of too many or too few arguments orders its effects is unspecified.
        first = self.fresh()
        head = self.expression(parameters[0], scope, size // 2)
        parts: list[str | Node] = [f"let {first} = ", head, f" in {name} {first}"]
        for each in parameters[1:]:
            parts += [" ", self.leaf(each, scope)]
        return Node(result, parts)

    def bind(self, of: Type, scope: Scope, size: int) -> Node:
        """Names the result of a call or of any form, so that rare types are reached too."""
        value = self.call(None, scope, size // 2) if self.chance(0.4) else None
        value = value or self.fill(self.pick(self.specific), {}, scope, size // 2)
        name = self.fresh()
        body = self.expression(of, (*scope, (name, value.type)), size // 2)
        is_shown = self.portable and self.chance(0.4)
        shown = f"say ({value.type.printer()} {name}); " if is_shown else ""
        return Node(of, [f"let {name} = ", value, f" in {shown}", body])

    def match(self, of: Type, scope: Scope, size: int) -> Node:
        self.counts["match"] += 1
        subject = self.draw_type("'a", scope)
        cases = self.random.randint(1, 5)
        share = size // (cases + 1)
        name = self.fresh()
        parts: list[str | Node] = [f"let {name} : {subject} = ", self.expression(subject, scope, share)]
        parts.append(f" in match {name} with")
        # A guard that assigns to what is being matched has an unspecified result.
        is_mutable = {"ref", "array", "cell", "vec", "shape"}.intersection(subject.names())
        for _ in range(cases):
            pattern, bound = self.patterns.draw(subject, self.random.randint(2, 3))
            parts.append(f" | {pattern}")
            if self.chance(0.25):
                self.counts["pattern: guard"] += 1
                parts += [" when ", self.expression(BOOL, scope + bound, 0 if is_mutable else 4)]
            parts += [" -> ", self.expression(of, scope + bound, share)]
        if self.chance(0.93):
            parts += [" | _ -> ", self.expression(of, scope, share)]
        return Node(of, parts)

    def handlers(self, of: Type, scope: Scope, size: int, prefix: str) -> list[str | Node]:
        parts: list[str | Node] = []
        for _ in range(self.random.randint(1, 3)):
            pattern, bound = self.patterns.draw(EXN, self.random.randint(1, 2))
            parts += [f" | {prefix}{pattern} -> ", self.expression(of, scope + bound, size // 2)]
        return parts

    # Forms.

    def fill(self, form: Form, bound: Bindings, scope: Scope, size: int) -> Node:
        self.counts[form.construct] += 1
        suffix = self.fresh()[1:]
        bound, chosen = self._instantiate(form, bound, scope, suffix)
        large = [h for h in form.holes() if h.kind in ("", "let", "handlers") and h not in chosen]
        weights = {hole: self.random.random() + 0.2 + bool(hole.binds) for hole in large}
        before: list[str | Node] = []
        parts: list[str | Node] = []
        for part in form.parts:
            if isinstance(part, str):
                parts.append(re.sub(r"#(\w+)", rf"\g<1>{suffix}", part))
                continue
            of = part.type.substitute(bound)
            inner = scope + tuple(
                (re.sub(r"(\w+)", rf"\g<1>{suffix}", name), t.substitute(bound))
                for name, t in part.binds
            )
            share = round((size - 1) * weights[part] / sum(weights.values())) if part in large else 0
            if form.type == ITEMS and part in large:
                share = size - 1 if of == ITEMS else self.random.choice([3, 8, 15, 30])
            if part in chosen:
                parts.append(Node(of, [chosen[part]]))
            elif part.kind == "let" and self.portable:
                name = self.fresh()
                before += [f"let {name} = ", self.expression(of, inner, share), " in "]
                parts.append(name)
            else:
                parts += self._fill_hole(part.kind, of, inner, share)
        return Node(form.type.substitute(bound), before + parts)

    def _fill_hole(self, kind: str, of: Type, scope: Scope, size: int) -> list[str | Node]:
        if kind == "type":
            return [str(of)]
        if kind == "show":
            return [of.printer()]
        if kind in ("handlers", "cases"):
            return self.handlers(of, scope, size, "exception " if kind == "cases" else "")
        return [self.expression(of, scope, size)]

    def _instantiate(
        self, form: Form, bound: Bindings, scope: Scope, suffix: str
    ) -> tuple[Bindings, dict[Hole, str]]:
        """Gives each variable a type, and fills some holes with variables in scope."""
        bound = bound | {"'p": Type(f"?p{suffix}")}
        chosen = {}
        for hole in form.holes():
            is_operand = hole.kind in ("", "let", "leaf") and not hole.binds
            if is_operand and hole.type.name not in shapes.COMMON and self.chance(0.7):
                fitting = tuple(v for v in scope if self.unify(hole.type, v[1], bound) is not None)
                if fitting and not hole.type.is_variable():
                    chosen[hole], actual = self.recent(fitting)
                    bound = self.unify(hole.type, actual, bound) or bound
        for variable in VARIABLES:
            if variable not in bound:
                bound[variable] = self.draw_type(variable, scope)
        return bound, chosen
