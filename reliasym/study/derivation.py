"""A derived measure: its formula, and its value at given numbers."""

from __future__ import annotations

import math
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from reliasym.algebra.approximation import ROUNDING, Approximation, as_float
from reliasym.algebra.expr import (
    ZERO,
    Expr,
    Name,
    Named,
    contains,
    is_call,
    postorder,
    steps_of,
)
from reliasym.algebra.functions import substitute
from reliasym.algebra.laws import law_of
from reliasym.algebra.steps import with_distinct_names
from reliasym.errors import InputError, LimitError
from reliasym.language import parse_measure
from reliasym.measures.symbolic import formula
from reliasym.model.admissible import Inadmissible, checked_rate
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.solve.reduction import reduced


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

    def after(self, others: Sequence[Derivation]) -> Derivation:
        """Return the same formula, with no step's name meaning something else in the others."""
        earlier = [step for other in others for step in other.where]
        if not (earlier and self.where):
            return self
        taken = self.system.names - self.system.abbreviations.keys()
        return replace(self, expr=with_distinct_names(self.expr, taken, earlier))

    def value(self, values: Mapping[str, Expr]) -> float | None:
        found = self.approximation(values)
        return None if found is None else found.value

    def approximation(self, values: Mapping[str, Expr]) -> Approximation | None:
        """Return the value, or None if a number or a law that the formula uses is missing."""
        given = {**self.system.values, **values}
        laws = [given[name] for name in self.expr.names if name in given]
        if not self.expr.names.union(*(law.names for law in laws)) <= given.keys():
            return None
        from reliasym.algebra.evaluate import Unevaluable, evaluate

        if holds_at(self.system, self.expr, given):
            with suppress(Unevaluable):
                return _approximated(evaluate(self.expr, given))
        from reliasym.measures.numeric import settled_value

        return settled_value(self.system, self.measure, given)

    def misses(self, values: Mapping[str, Expr], true: float) -> bool:
        """Say whether the formula gives another number than the model, as it can at a rate of 0."""
        from reliasym.algebra.evaluate import Unevaluable, evaluate

        given = {**self.system.values, **values}
        if any(map(_is_better_solved, postorder(self.expr))):
            return False
        with suppress(Unevaluable):
            if not holds_at(self.system, self.expr, given):
                found = as_float(evaluate(self.expr, given, 8))
                return not math.isclose(found, true, rel_tol=1e-5, abs_tol=1e-14)
        return False


def holds_at(system: System, expr: Expr, given: Mapping[str, Expr]) -> bool:
    """Say whether a formula can be trusted at these values; if not, solve again in numbers.

    It is for the graph as it stands, with no rate of 0, no time of 0, and no tie in a race.
    """
    holds = not any(map(_is_better_solved, postorder(expr)))
    for timer in system.timers.values():
        law = substitute(timer.law, given)
        for fault in known.faults() if (known := law_of(law)) else ():
            raise InputError(f'at these values, the law of "{timer.name}" is impossible: {fault}')
        if is_call(law, "deterministic") and law is not timer.law:
            may_tie = type(timer.law) is Name and contains(expr, "pdf", "sf", "cdf")
            holds = holds and law.args[0] is not ZERO and not may_tie
    for weight in reduced(graph_of(system)).graph.weights():
        try:
            value = checked_rate(substitute(weight, given), system.parameters)
        except Inadmissible as reason:
            raise InputError(
                f"at these values, the rate or probability {weight} {reason}"
            ) from None
        holds = holds and value is not ZERO
    return holds


def _is_better_solved(node: Expr) -> bool:
    """The numeric solver is surer and quicker than inverting, or integrating twice."""
    nested = is_call(node, "integral") and contains(node.args[0], "integral")
    return nested or is_call(node, "inverse_laplace", "dominant_pole")


def _approximated(exact: Any) -> Approximation:
    if (
        exact
        and abs(exact) != math.inf
        and not sys.float_info.min < abs(exact) < sys.float_info.max
    ):
        raise LimitError("the value lies outside 1e-308 to 1e308, where numbers can be given.")
    return Approximation(
        float(exact), abs(float(exact)) * ROUNDING if abs(exact) != math.inf else 0
    )


def derive(system: System, text: str, form: str = "auto") -> Derivation:
    """Derive the measure that ``text`` spells."""
    measure = parse_measure(system, text)
    return Derivation(system, text, measure, *formula(system, measure, form))
