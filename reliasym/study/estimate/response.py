"""A measure as a function of the values that are estimated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

from reliasym.algebra.evaluate import Unevaluable, as_fraction, evaluate
from reliasym.algebra.expr import Expr, contains, postorder
from reliasym.algebra.functions import substitute
from reliasym.errors import LimitError, NoClosedForm
from reliasym.language import parse_values
from reliasym.measures.numeric import settled_value
from reliasym.measures.symbolic import formula
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.study.derivation import holds_at
from reliasym.study.estimate.sources import Source

_STATES = 60  # up to so many, a formula is quickly had
_QUICK_NODES = 400
_SLOW = ("inverse_laplace", "dominant_pole", "integral", "diff")


class Response:
    """It uses the formula where that is cheap, since 1 - availability then keeps its digits."""

    def __init__(
        self, system: System, measure: Expr, given: Mapping[str, Expr], sources: Sequence[Source]
    ) -> None:
        self.system, self.measure, self.given = system, measure, given
        self.laws = {source.timer: source.law for source in sources if source.timer}
        self.formula: Expr | None = None
        self.error = 0.0  # the largest of any value so far
        if len(graph_of(system).states) <= _STATES:
            with suppress(NoClosedForm, LimitError):
                expr = formula(system, measure, "exact").expr
                estimated = frozenset[str](self.laws).union(*(x.law.names for x in sources))
                known = {k: x for k, x in {**system.values, **given}.items() if k not in estimated}
                if not contains(expr, *_SLOW) and holds_at(system, expr, known):
                    self.formula = expr

    @property
    def is_quick(self) -> bool:
        if self.formula is None or contains(self.formula, "lst", "root_sum", "largest_root"):
            return False
        sizes = (len(getattr(node, "poly", [0])) for node in postorder(self.formula))
        return sum(sizes) < _QUICK_NODES

    def may_depend_on(self, name: str) -> bool:
        if self.formula is None or not self.formula.names.isdisjoint(self.system.timers):
            return True
        return name in self.formula.names

    def values(self, estimates: Mapping[str, Expr]) -> dict[str, Expr]:
        system, values = self.system, {**self.system.values, **self.given, **estimates}
        following = (system.values.keys() & system.timers) - self.laws.keys() - self.given.keys()
        if following:  # the law that the model gives a timer may use an estimated parameter
            typed = {name: str(x) for name, x in values.items() if name in system.parameters}
            values |= {k: law for k, law in parse_values(system, typed).items() if k in following}
        return values | {timer: substitute(law, estimates) for timer, law in self.laws.items()}

    def __call__(self, estimates: Mapping[str, Expr]) -> Any:
        """Return a Fraction, or a float if that is all that is known of the value."""
        values = self.values(estimates)
        if self.formula is not None:
            with suppress(Unevaluable):
                return self.from_formula(self.formula, values)
        found = settled_value(self.system, self.measure, values)
        self.error = max(self.error, found.error)
        return found.value

    def from_formula(self, expr: Expr, values: Mapping[str, Expr]) -> Any:
        value, digits = evaluate(expr, values, 14), 14
        if isinstance(value, Fraction | float):
            return value
        if abs(1 - value) < 1e-4:  # what matters is how far it is from 1
            value, digits = evaluate(expr, values, 30), 30
        self.error = max(self.error, abs(float(value)) / 10**digits)
        return as_fraction(value)
