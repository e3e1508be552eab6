"""Admissible values to try a claim at. The same case always gets the same points."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import count
from random import Random

from reliasym.algebra.evaluate import Unevaluable, evaluate
from reliasym.algebra.expr import Expr, Name, number
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.laws import law_of
from reliasym.algebra.symbols import name_order
from reliasym.errors import NoClosedForm
from reliasym.measures.presentation import chances_of
from reliasym.model.graph import graph_of
from reliasym.study.check.case import Case
from reliasym.study.check.solved import is_costly

Draw = Callable[[], Fraction]

_ATTEMPTS = 200
_PRIME = 1_000_003


class Points:
    def __init__(self, case: Case) -> None:
        self.case, self.random = case, Random(1)
        branches = {action.weight for action in graph_of(case.system).actions if action.timer}
        weights = graph_of(case.system).weights()
        self.bounds = [w for w in weights if w.names and type(w) is not Name]
        self.bounds += [1 - w for w in weights if w.names and w in branches]
        self.laws = [timer.law for timer in case.system.timers.values() if law_of(timer.law)]
        typed = (case.measure.names | case.formula.names).difference(case.system.variables)
        self.names = sorted(case.model_names | typed, key=name_order)

    def small(self) -> Iterator[dict[str, Expr]]:
        """Yield points of small whole numbers and simple fractions, the simplest first."""
        for highest in count(1):

            def whole(highest: int = highest) -> Fraction:
                return Fraction(self.random.randint(1, highest))

            def chance(highest: int = highest) -> Fraction:
                return Fraction(1, self.random.randint(2, 1 + highest))

            yield self._admissible(whole, chance, lambda: call("erlang", 2, whole()))

    def generic(self) -> dict[str, Expr]:
        """Return a point of moderate numbers with no relation between them, and rational laws."""
        return self._admissible(lambda: self._spread(2), self._chance, self._mixture)

    def scattered(self) -> Iterator[dict[str, Expr]]:
        """Yield random points, near 1 and far from it, with laws of several families."""
        formulas = [f for f in (self.case.truth, self.case.claimed) if f is not None]
        smooth = len(formulas) < 2 or any(is_costly(f) for f in formulas)
        for turn in count():

            def value(turn: int = turn) -> Fraction:
                return self._spread(50 if turn % 3 == 2 else 3)

            def law(turn: int = turn) -> Expr:
                if turn % 2 == 0:
                    return self._mixture()
                if smooth or turn % 4 == 1:
                    return call("erlang", self.random.randint(2, 4), value())
                return call("deterministic", self._spread(3))

            yield self._admissible(value, self._chance, law)

    def _spread(self, factor: int) -> Fraction:
        return Fraction(round(_PRIME * factor ** self.random.uniform(-1, 1)), _PRIME)

    def _chance(self) -> Fraction:
        return Fraction(self.random.randint(_PRIME // 10, 9 * _PRIME // 10), _PRIME)

    def _mixture(self) -> Expr:
        weight, slow, fast = self._chance(), self._spread(2) / 2, self._spread(2) * 3
        return call("hyperexponential", call("list", weight, 1 - weight), call("list", slow, fast))

    def _admissible(self, value: Draw, chance: Draw, law: Callable[[], Expr]) -> dict[str, Expr]:
        """Draw every name, then draw again those in a rate or a law that is impossible."""
        ranges, chances = self.case.system.ranges, chances_of(self.case.system)

        def draw(name: str, again: bool = False) -> Expr:
            if name in self.case.laws:
                return law()
            if again and self.random.random() < 0.6:
                return number(chance() / self.random.randint(1, 3))
            if name in chances:
                return number(chance())
            negative = ranges.get(name) == "real" and self.random.random() < 0.4
            return number(value() * (-1 if negative else self.random.randint(1, 1 + 9 * again)))

        point = {name: draw(name) for name in self.names}
        for _ in range(_ATTEMPTS):
            if (impossible := self.impossible(point)) is None:
                return point
            point |= {name: draw(name, again=True) for name in sorted(impossible.names)}
        raise NoClosedForm("no values were found at which every rate and law is possible.")

    def impossible(self, point: dict[str, Expr]) -> Expr | None:
        """Return a rate, a probability or a law that is out of its range, if there is one."""
        for bound in self.bounds:
            try:
                if evaluate(bound, point) < 0:
                    return bound
            except Unevaluable:
                return bound
        for law in self.laws:
            known = law_of(substitute(law, point))
            if known is None or any(known.faults()):
                return law
        return None
