"""A measure's formula, in the form asked for."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from reliasym import limits
from reliasym.algebra.calculus import explicit
from reliasym.algebra.effort import within
from reliasym.algebra.expr import INFINITY, UNDEFINED, Expr, Name, contains, postorder
from reliasym.algebra.functions import transform
from reliasym.algebra.laws import phases_of
from reliasym.algebra.ratio import normal
from reliasym.algebra.steps import whole_length
from reliasym.errors import InputError, LimitError, suggestion
from reliasym.measures.on_graph import OnGraph
from reliasym.measures.presentation import in_abbreviations, presented
from reliasym.measures.table import arguments, calls, compute, is_measure
from reliasym.model.graph import Graph, graph_of
from reliasym.model.system import System
from reliasym.solve.symbolic import Symbolic

FORMS = ("auto", "expanded", "staged")
_FOR_A_GLANCE, _FOR_POLES, _FOR_A_PROOF = 1e6, 1e7, 5e7  # budgets: see algebra.effort
_READABLE = 150  # symbols: an expanded formula this short is never given in steps


class Formula(NamedTuple):
    expr: Expr
    method: str  # "markov", "phase-type" or "regenerative"
    notes: tuple[str, ...] = ()


@lru_cache(maxsize=64)
def formula(system: System, measure: Expr, form: str = "auto") -> Formula:
    """``form`` is in FORMS, or "exact": unarranged, for proofs, and staged only if it must be."""
    graph = graph_of(system)
    if form == "exact":
        with suppress(LimitError), within(_FOR_A_PROOF):
            found = _solved(graph, measure, "exact")
            return found._replace(expr=found.expr if in_time(measure) else normal(found.expr))
        return _solved(graph, measure, "staged")
    if form not in FORMS:
        raise InputError(f'"{form}" is not a form. {suggestion(form, FORMS)}')
    if form == "expanded":
        with within(limits.EXPANSION_WORK):
            return _shown(_solved(graph, measure, form), system, measure, form)
    inverted = _has_poles(measure) and method_of(system) != "regenerative"
    if inverted or contains(measure, "quasi_stationary"):  # steps can only give the transform
        return _attempt(graph, measure, _FOR_POLES, 20_000) or _staged(graph, measure)
    return _most_readable(graph, measure) if form == "auto" else _staged(graph, measure)


def _most_readable(graph: Graph, measure: Expr) -> Formula:
    graphs, system = [graph], graph.system
    # Abbreviations hide equal rates, which matters only to formulas that divide by differences.
    if system.abbreviations and method_of(system) != "regenerative":
        graphs.append(graph.reweighted(lambda weight: in_abbreviations(weight, system)))
    found = [x for each in graphs if (x := _attempt(each, measure, _FOR_A_GLANCE, 2_000))]
    if not any(whole_length(each.expr) <= _READABLE for each in found):
        found.append(_staged(graph, measure))
    return min(found, key=lambda each: whole_length(each.expr)) if found[1:] else found[0]


def _attempt(graph: Graph, measure: Expr, budget: float, longest: int) -> Formula | None:
    """Return the expanded formula, unless it is too much work, or too long to arrange."""
    with suppress(LimitError):
        with within(budget):
            found = _solved(graph, measure, "auto")
        if whole_length(found.expr) <= longest:
            return _shown(found, graph.system, measure, "auto")
    return None


def _staged(graph: Graph, measure: Expr) -> Formula:
    return _shown(_solved(graph, measure, "staged"), graph.system, measure, "staged")


def method_of(system: System) -> str:
    phases = [phases_of(timer.law) for timer in system.timers.values()]
    if None in phases:
        return "regenerative"
    return "phase-type" if any(len(each.exits) > 1 for each in phases if each) else "markov"


def _shown(found: Formula, system: System, measure: Expr, form: str) -> Formula:
    return found._replace(expr=presented(found.expr, system, measure, form, in_time(measure)))


def _solved(graph: Graph, measure: Expr, form: str) -> Formula:
    bound = {node.head for node in postorder(measure) if type(node) is Name}
    solver = Symbolic(graph.system.names | bound, form != "staged", probing=form == "expanded")
    try:
        parts = {call: compute(call, OnGraph(solver, graph)) for call in calls(measure)}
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
    return Formula(expr, method_of(graph.system), tuple(dict.fromkeys(solver.notes)))


def _has_poles(measure: Expr) -> bool:
    """Say whether the formula depends on where a transform's poles lie."""
    asymptotic = contains(measure, "decay_rate", "quasi_stationary", "hazard")
    return asymptotic or in_time(measure)


def in_time(measure: Expr) -> bool:
    """Say whether the measure is one in finite time, whose formula is a sum of modes."""
    asked = (pair for call in calls(measure) for pair in arguments(call))
    return any(kind == "time" and arg is not INFINITY for kind, arg in asked)
