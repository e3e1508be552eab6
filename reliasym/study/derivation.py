"""A derived measure: its formula, and its value at given numbers."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from reliasym.algebra.expr import Expr, Named, Number, contains, is_call, steps_of
from reliasym.algebra.functions import substitute
from reliasym.algebra.ratio import normal
from reliasym.errors import InputError
from reliasym.language import parse_measure
from reliasym.measures.symbolic import formula
from reliasym.model.admissible import Inadmissible, checked_rate
from reliasym.model.graph import graph_of
from reliasym.model.system import System


@dataclass(frozen=True, eq=False)
class Derivation:
    system: System
    key: str  # the measure, as it was asked for
    measure: Expr
    expr: Expr
    method: str
    notes: tuple[str, ...]

    @cached_property
    def where(self) -> list[Named]:
        return steps_of(self.expr)

    def value(self, values: Mapping[str, Expr]) -> float | None:
        """Return the value, or None if a number or a law that the formula uses is missing."""
        given = {**self.system.values, **values}
        laws = [given[name] for name in self.expr.names if name in given]
        if not self.expr.names.union(*(law.names for law in laws)) <= given.keys():
            return None
        from reliasym.algebra.evaluate import Unevaluable, evaluate

        if self._holds_at(given):
            with suppress(Unevaluable):
                return _as_float(evaluate(self.expr, given))
        from reliasym.measures.numeric import value_of

        # The formula shows that the value does not depend on what has none.
        unused = {name: Number(1) / 2 for name in self.system.parameters}
        return float(value_of(self.system, self.measure, unused | given).value)

    def _holds_at(self, given: Mapping[str, Expr]) -> bool:
        """The formula is for the graph as it stands, and for races in which no two timers tie."""
        if contains(self.expr, "inverse_laplace", "dominant_pole"):
            return False
        fixed = any(is_call(given[name], "deterministic") for name in self.expr.names)
        if fixed and contains(self.expr, "pdf"):
            return False
        graph, holds = graph_of(self.system), True
        for weight in graph.weights():
            try:
                value = checked_rate(substitute(weight, given), self.system.parameters)
            except Inadmissible as reason:
                raise InputError(
                    f"at these values, the rate or probability {weight} {reason}"
                ) from None
            holds = holds and normal(value) is not Number(0)
        return holds


def _as_float(value: object) -> float:
    try:
        return float(value)  # type: ignore[arg-type]
    except OverflowError:
        raise InputError("the value is beyond 1e308. Use a larger unit of time.") from None


def derive(system: System, text: str, form: str = "auto") -> Derivation:
    """Derive the measure that ``text`` spells."""
    measure = parse_measure(system, text)
    return Derivation(system, text, measure, *formula(system, measure, form))
