"""From the solver's formula to the one that is shown."""

from __future__ import annotations

from reliasym.algebra.arrange import Arranger
from reliasym.algebra.expr import Expr, Name, Named, Number, named, postorder, steps_of
from reliasym.algebra.functions import matrix_rows, rebuild, substitute, transform
from reliasym.algebra.ratio import as_ratio, is_arithmetic, normal
from reliasym.algebra.steps import (
    length,
    whole_length,
    with_distinct_names,
    with_named_calls,
    without_slight_steps,
)
from reliasym.measures.table import calls, is_measure
from reliasym.model.system import System

_POLISHED_STEPS = 300  # nobody reads a longer chain, so it is left as it was recorded
_ABBREVIATED_LENGTH = 2000
_YOURS = "as defined in the model"


def presented(expr: Expr, system: System, measure: Expr, form: str, in_time: bool) -> Expr:
    arrange = Arranger(_leading(system, measure), thorough=form != "expanded")
    if len(steps_of(expr)) <= _POLISHED_STEPS:
        if form == "staged":
            expr = _line_by_line(without_slight_steps(expr), Arranger(thorough=False))
        elif in_time or (form == "auto" and not is_measure(measure)):
            expr = _line_by_line(expr, arrange)
        else:
            expr = arrange(expr)
        if form == "auto":
            expr = _abbreviated(expr, system, arrange)
    if system.timers:
        expr = with_named_calls(expr, repeated_transforms=form != "expanded")
    return with_distinct_names(expr, system.names, lambda step: step.meaning == _YOURS)


def _leading(system: System, measure: Expr) -> list[str]:
    """A formula is grouped by its time or transform variable, then by the measure's own prices."""
    variables = sorted(measure.names - system.names)
    outer = postorder(measure, lambda node: not is_measure(node))
    prices = [node.head for node in outer if type(node) is Name and node.head not in variables]
    return variables + (prices if calls(measure) and len(prices) > 1 else [])


def _line_by_line(expr: Expr, arrange: Arranger) -> Expr:
    def polish(node: Expr) -> Expr:
        if type(node) is Named and not matrix_rows(node):
            return rebuild(node, [arrange.within(node.definition)])
        return node

    return arrange.within(transform(expr, polish) if steps_of(expr) else expr)


def _abbreviated(expr: Expr, system: System, arrange: Arranger) -> Expr:
    """Use each of the model's own abbreviations that makes the formula shorter."""
    if steps_of(expr) or length(expr) > _ABBREVIATED_LENGTH:
        return expr
    for name, definition in system.abbreviations.items():
        if not (is_arithmetic(definition) and definition.names <= expr.names):
            continue
        step, ratio = named(name, definition, _YOURS), as_ratio(definition)
        for atom in reversed(ratio.used()):
            slope = (
                normal(definition - substitute(definition, {atom.head: Number(0)}))
                if type(atom) is Name
                else None
            )
            if slope is not None and type(scale := normal(slope / atom)) is Number:
                solved = (step - normal(definition - slope)) / scale
                candidate = arrange.within(_replaced(expr, atom, solved))
                if whole_length(candidate) < whole_length(expr):
                    expr = candidate
                    break
    return expr


def _replaced(expr: Expr, atom: Expr, value: Expr) -> Expr:
    """Replace an atom, but not within the steps that are already named."""
    return transform(expr, lambda n: value if n is atom else n, lambda n: type(n) is not Named)
