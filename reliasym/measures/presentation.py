"""From the solver's formula to the one that is shown."""

from __future__ import annotations

from reliasym.algebra.arrange import Arranger
from reliasym.algebra.expr import (
    ONE,
    Expr,
    Name,
    Named,
    Product,
    Sum,
    is_call,
    named,
    postorder,
    split_coefficient,
    steps_of,
)
from reliasym.algebra.functions import call, matrix_rows, rebuild, transform
from reliasym.algebra.ratio import is_arithmetic
from reliasym.algebra.steps import (
    whole_length,
    with_distinct_names,
    with_named_calls,
    without_slight_steps,
)
from reliasym.measures.table import calls, is_measure
from reliasym.model.graph import graph_of
from reliasym.model.system import System

_POLISHED_STEPS = 300  # nobody reads a longer chain, so it is left as it was recorded
_YOURS = "as defined in the model"


def presented(expr: Expr, system: System, measure: Expr, form: str, in_time: bool) -> Expr:
    steps = steps_of(expr)
    thorough = form != "expanded" and len(steps) <= _POLISHED_STEPS // 4
    arrange = Arranger(_leading(system, measure), chances_of(system), thorough)
    if len(steps) <= _POLISHED_STEPS:
        if steps:
            expr = _with_plain_parts_arranged(expr, arrange)
        if form == "staged" and steps:
            expr = without_slight_steps(expr)
        elif in_time or form == "staged" or (form == "auto" and not is_measure(measure)):
            expr = arrange.within(expr)
        else:
            expr = arrange(expr)
        if form != "expanded" and system.abbreviations:
            expr = _abbreviated(expr, system)
    if system.timers:
        expr = with_named_calls(transform(expr, _as_cdf), repeated_transforms=form != "expanded")
    return with_distinct_names(
        expr, system.names, [x for x in steps_of(expr) if x.meaning == _YOURS]
    )


def _as_cdf(node: Expr) -> Expr:
    """The solver writes 1 - sf, so that what adds up to 1 cancels."""
    if type(node) is Sum and len(node.args) == 2 and node.args[0] is ONE:
        survival = -node.args[1]
        if is_call(survival, "sf"):
            return call("cdf", *survival.args)
    return node


def _leading(system: System, measure: Expr) -> list[str]:
    """A formula is grouped by its time or transform variable, then by the measure's own prices."""
    variables = sorted(measure.names - system.names)
    outer = postorder(measure, lambda node: not is_measure(node))
    prices = [node.head for node in outer if type(node) is Name and node.head not in variables]
    return variables + (prices if calls(measure) and len(prices) > 1 else [])


def chances_of(system: System) -> set[str]:
    """Return the parameters that are probabilities: declared so, or used as in ``1 - c``."""
    chances = {name for name, each in system.parameters.items() if each.range == "probability"}
    for node in postorder(call("list", *graph_of(system).weights())):
        if type(node) is Sum and ONE in node.args:
            chances.update(*(x.names for x in node.args if split_coefficient(x)[0] < 0))
    return chances


def _with_plain_parts_arranged(expr: Expr, arrange: Arranger) -> Expr:
    """Arrange the steps that use no other step. The others read best as they were recorded."""
    plain: dict[Expr, bool] = {}
    for node in postorder(expr):
        plain[node] = type(node) is not Named and all(plain[arg] for arg in node.args)
    done: dict[Expr, Expr] = {}
    for node in postorder(expr, lambda node: not plain[node]):
        if plain[node]:
            done[node] = node if matrix_rows(node) else arrange.within(node)
        elif type(node) in (Sum, Product) and sum(map(plain.__getitem__, node.args)) > 1:
            together = arrange.within(rebuild(node, [arg for arg in node.args if plain[arg]]))
            done[node] = rebuild(node, [together, *(done[a] for a in node.args if not plain[a])])
        else:
            done[node] = rebuild(node, [done[arg] for arg in node.args])
    return done[expr]


def in_abbreviations(expr: Expr, system: System) -> Expr:
    """Write a rate with all the model's own abbreviations that it holds."""
    for name, definition in system.abbreviations.items():
        if is_arithmetic(definition) and definition.names:
            expr = _with_step(expr, named(name, definition, _YOURS))
    return expr


def _abbreviated(expr: Expr, system: System) -> Expr:
    """Use the model's own abbreviations where a formula holds them whole, more than once."""
    for name, definition in system.abbreviations.items():
        if is_arithmetic(definition) and definition.names and definition.names <= expr.names:
            shorter = _with_step(expr, named(name, definition, _YOURS))
            if whole_length(shorter) < whole_length(expr) + 3:
                expr = shorter
    return expr


def _with_step(expr: Expr, step: Named) -> Expr:
    kind = type(step.definition)
    parts = set(step.definition.args)

    def replaced(node: Expr) -> Expr:
        if type(node) is kind and kind in (Sum, Product) and parts.issubset(node.args):
            return rebuild(node, [step, *(arg for arg in node.args if arg not in parts)])
        return node

    return transform(expr, replaced, lambda node: type(node) is not Named or node.meaning != _YOURS)
