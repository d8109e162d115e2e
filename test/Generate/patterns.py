"""Generates patterns."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from shapes import CONSTRUCTORS, LITERALS, Type, constructors

Scope = tuple[tuple[str, Type], ...]

# OCaml 4.13 may take the wrong case of a match that has this pattern.
MIN_INT = "(-4611686018427387904)"


@dataclass
class Patterns:
    random: Random
    fresh: Callable[[], str]
    counts: Counter[str]
    may_force: bool  # When a match forces a lazy value is unspecified.

    def draw(self, of: Type, depth: int, may_bind: bool = True) -> tuple[str, Scope]:
        """A pattern, and the variables that it binds."""
        roll = self.random.random()
        if depth > 0 and roll < 0.15:
            return self._alternatives(of, depth, may_bind)
        if depth > 0 and roll < 0.22 and may_bind:
            self.counts["pattern: alias"] += 1
            text, bound = self.draw(of, depth)
            name = self.fresh()
            return f"({text} as {name})", (*bound, (name, of))
        if depth > 1 or (depth > 0 and roll < 0.6):
            if of.name == "char" and roll < 0.4:
                self.counts["pattern: range"] += 1
                return self.random.choice(["'a'..'m'", "'0'..'z'", "'b'..'\\255'"]), ()
            if of.name in LITERALS:
                self.counts["pattern: constant"] += 1
                literal = self.random.choice(LITERALS[of.name])
                return ("(-3)" if literal == MIN_INT else literal), ()
            if (of.name != "lazy_t" or self.may_force) and (choices := constructors(of, CONSTRUCTORS)):
                return self._construct(self.random.choice(choices), depth, may_bind)
        if may_bind and self.random.random() < 0.75:
            name = self.fresh()
            return name, ((name, of),)
        return "_", ()

    def _construct(self, parts: list[str | Type], depth: int, may_bind: bool) -> tuple[str, Scope]:
        self.counts["pattern: constructor"] += 1
        drawn = [(p, ()) if isinstance(p, str) else self.draw(p, depth - 1, may_bind) for p in parts]
        bound = tuple(variable for _, scope in drawn for variable in scope)
        return "(" + "".join(text for text, _ in drawn) + ")", bound

    def _alternatives(self, of: Type, depth: int, may_bind: bool) -> tuple[str, Scope]:
        """An or-pattern, whose sides share a variable if they have one of the same type."""
        self.counts["pattern: or"] += 1
        sides = [self.draw(of, depth, may_bind) for _ in range(2)]
        shared = [t for _, t in sides[0][1] if any(t == u for _, u in sides[1][1])][:1]
        name = self.fresh()
        texts = []
        for text, bound in sides:
            kept = [x for x, t in bound if t in shared][:1]
            for x, _ in bound:
                if x in kept:
                    text = text.replace(x, name)
                else:
                    text = text.replace(f" as {x}", "").replace(x, "_")
            texts.append(text)
        return "(" + " | ".join(texts) + ")", tuple((name, t) for t in shared)
