"""A measure's formula, in the form asked for."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from reliasym.algebra.calculus import explicit
from reliasym.algebra.expr import INFINITY, UNDEFINED, Expr, Name, postorder
from reliasym.algebra.functions import transform
from reliasym.algebra.ratio import normal
from reliasym.algebra.steps import whole_length
from reliasym.errors import InputError, LimitError, suggestion
from reliasym.measures.presentation import presented
from reliasym.measures.table import MEASURES, calls, compute, is_measure
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.solve.reduction import phases_of
from reliasym.solve.symbolic import EFFORT, GLANCE, UNLIMITED, Symbolic

FORMS = ("auto", "expanded", "staged")
_READABLE = 150  # symbols: an expanded formula this short is never given in steps


class Formula(NamedTuple):
    expr: Expr
    method: str  # "markov", "phase-type" or "regenerative"
    notes: tuple[str, ...] = ()


@lru_cache(maxsize=64)
def formula(system: System, measure: Expr, form: str = "auto") -> Formula:
    """``form`` is one of FORMS, or "exact": unarranged, for proofs, and staged only if it must be."""
    if form == "exact":
        with suppress(LimitError):
            found = _solved(system, measure, EFFORT)
            return found._replace(expr=found.expr if _in_time(measure) else normal(found.expr))
        return _solved(system, measure, 0)
    if form not in FORMS:
        raise InputError(f'"{form}" is not a form. {suggestion(form, FORMS)}')
    if form == "expanded":
        return _written(system, measure, UNLIMITED, form)
    if form == "auto":
        with suppress(LimitError):
            whole = _written(system, measure, GLANCE, form)
            size = whole_length(whole.expr)
            if size <= _READABLE or size <= whole_length(formula(system, measure, "staged").expr):
                return whole
        return formula(system, measure, "staged")
    return _written(system, measure, 0, form)


def method_of(system: System) -> str:
    phases = [phases_of(timer.law) for timer in system.timers.values()]
    if None in phases:
        return "regenerative"
    return "phase-type" if any(len(each.exits) > 1 for each in phases if each) else "markov"


def _written(system: System, measure: Expr, budget: float, form: str) -> Formula:
    found = _solved(system, measure, budget)
    return found._replace(expr=presented(found.expr, system, measure, form, _in_time(measure)))


def _solved(system: System, measure: Expr, budget: float) -> Formula:
    bound = {node.head for node in postorder(measure) if type(node) is Name}
    process, graph = Symbolic(budget, system.names | bound), graph_of(system)
    try:
        parts = {call: compute(call, process, graph) for call in calls(measure)}
    except ZeroDivisionError:
        parts = {measure: UNDEFINED}
    expr = parts.get(measure)
    if expr is None:
        expr = explicit(transform(measure, lambda n: parts.get(n, n), lambda n: not is_measure(n)))
    if expr is UNDEFINED:
        raise InputError(
            "the measure is undefined for this model: it comes to 0/0, a division by zero, or "
            "infinity less infinity. Check the sets of states and the values that are set."
        )
    return Formula(expr, method_of(system), tuple(dict.fromkeys(process.notes)))


def _in_time(measure: Expr) -> bool:
    """Say whether the measure is one in finite time, whose formula is a sum of modes."""
    return any(
        kind.startswith("time") and arg is not INFINITY
        for call in calls(measure)
        for kind, arg in zip(MEASURES[call.head].kinds, call.args, strict=False)
    )
