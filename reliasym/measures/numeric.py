"""The value of any measure, with its error, and with no formula built."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from reliasym.algebra.approximation import ROUNDING, Approximation
from reliasym.algebra.expr import (
    INFINITY,
    UNDEFINED,
    Call,
    Expr,
    Name,
    Number,
    add,
    is_call,
    number,
    postorder,
)
from reliasym.algebra.functions import substitute, transform
from reliasym.algebra.text import plain
from reliasym.errors import InputError, LimitError
from reliasym.measures.table import MEASURES, calls, compute, is_measure
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.solve.numeric.binding import MissingValues, binding_of, rational

Values = Mapping[str, Expr]

# Where one of these is all but 1, the other holds its last digits.
_COMPLEMENTS = {
    "availability": "unavailability",
    "reliability": "unreliability",
    "point_availability": "point_unavailability",
}


class _Estimate(NamedTuple):
    """A value in exact arithmetic, so that 1 - (1 - x) is x, and its error."""

    value: Expr
    error: float


def value_of(system: System, measure: Expr, values: Values) -> Approximation:
    """Return the measure at the values, which are merged over the model's own."""
    return values_of(system, measure, values, "", [number(0)])[0]


def values_of(
    system: System, measure: Expr, values: Values, name: str, points: Sequence[Expr]
) -> list[Approximation]:
    """Return the measure at each point that one name takes. Times are all solved at once."""
    values = {**system.values, **values}
    found = [_rounded(each) for each in _estimates(system, measure, values, name, points)]
    if any(math.isnan(each.value) for each in found):
        raise InputError(
            f"{plain(measure)} is undefined at these values: it comes to 0/0, or the like. "
            "Check that the states that it needs can be reached."
        )
    return found


def _rounded(estimate: _Estimate) -> Approximation:
    value, error = estimate
    if type(value) is not Number:
        return Approximation({INFINITY: math.inf, -INFINITY: -math.inf}.get(value, math.nan))
    if abs(value.head) > 1e308:
        raise LimitError("the value is above 1e308. Use derive, which works exactly.")
    rounded = float(value.head)
    lost = 0 if rounded == value.head else max(ROUNDING * abs(rounded), 5e-324)
    return Approximation(rounded, error + lost)


def _exact(found: Approximation) -> _Estimate:
    if math.isfinite(found.value):
        return _Estimate(number(Fraction(found.value)), found.error)
    return _Estimate({math.inf: INFINITY, -math.inf: -INFINITY}.get(found.value, UNDEFINED), 0)


def _is_leaf(expr: Expr) -> bool:
    """Whether the solver must supply this part's value."""
    return is_measure(expr) or (is_call(expr, "diff", "integral") and bool(calls(expr)))


def _estimates(
    system: System, expr: Expr, values: Values, name: str, points: Sequence[Expr]
) -> list[_Estimate]:
    others = {key: value for key, value in values.items() if key != name}
    leaves = [node for node in postorder(expr, lambda n: not _is_leaf(n)) if _is_leaf(node)]
    columns, missing = [], set()
    for leaf in leaves:
        try:
            columns.append(_leaf(system, leaf, others, name, points, leaf is not expr))
        except MissingValues as error:
            missing.update(error.names)
    slots = {leaf: Name(f"the value {i}") for i, leaf in enumerate(leaves)}
    outer = transform(expr, lambda node: slots.get(node, node), lambda node: node not in slots)
    binding = binding_of(system, others)
    outer = binding.bound(outer)
    if missing := missing | outer.names - {name, *(slot.head for slot in slots.values())}:
        raise MissingValues(missing, system)
    if expr in slots:
        return columns[0]
    names = [slot.head for slot in slots.values()]
    return [
        _combined(
            substitute(outer, {name: binding.bound(point)}), dict(zip(names, row, strict=True))
        )
        for point, *row in zip(points, *columns, strict=True)
    ]


def _combined(expr: Expr, parts: Mapping[str, _Estimate]) -> _Estimate:
    """Work out an expression in the parts. Each is moved by its error, to see what that does."""
    values = {name: part.value for name, part in parts.items()}
    value, error = _worked_out(expr, values), 0.0
    for name, part in parts.items():
        if not part.error or name not in expr.names:
            continue
        if math.isinf(part.error):
            return _Estimate(value, math.inf)
        step = Fraction(part.error)
        moved = [_worked_out(expr, values | {name: part.value + x}) - value for x in (step, -step)]
        if type(value) is Number:
            shifts = [abs(x.head) for x in moved if type(x) is Number]
            error += float(min(max(shifts, default=math.inf), Fraction(1e308)))
    return _Estimate(value, error)


def _worked_out(expr: Expr, values: Values) -> Expr:
    from reliasym.algebra.evaluate import Unevaluable, evaluate

    if type(plain_value := substitute(expr, values)) is Number:
        return plain_value
    try:
        value = evaluate(plain_value, {}, 30)
    except Unevaluable:
        return UNDEFINED
    return _exact(Approximation(value)).value if type(value) is float else number(rational(value))


def _leaf(
    system: System, leaf: Expr, values: Values, name: str, points: Sequence[Expr], inner: bool
) -> list[_Estimate]:
    """Return a standard measure, a derivative or an integral at each point."""
    in_model = name in system.parameters or name in system.timers
    in_model = in_model or any(name in value.names for value in values.values())
    if not is_measure(leaf):
        calculus = _derivative if leaf.head == "diff" else _integral
        each = ({**values, name: point} if name else values for point in points)
        return [calculus(system, leaf, here) for here in each]
    arguments = list(zip(MEASURES[leaf.head].kinds, leaf.args, strict=False))
    in_time = [name in arg.names and kind[:4] in ("time", "tran") for kind, arg in arguments]
    elsewhere = sum(name in arg.names for _, arg in arguments) > sum(in_time)
    if in_model or elsewhere or (any(in_time) and INFINITY in points):
        each = ({**values, name: point} for point in points)
        return [_leaf(system, leaf, here, "", [number(0)], inner)[0] for here in each]
    found = _standard(system, leaf, values, name, points)
    estimates = list(map(_exact, found))
    if inner and leaf.head in _COMPLEMENTS and any(each.value > 0.99 for each in found):
        rest = _standard(system, Call(_COMPLEMENTS[leaf.head], leaf.args), values, name, points)
        for i, small in enumerate(map(_exact, rest)):
            if small.error < estimates[i].error:
                estimates[i] = _Estimate(1 - small.value, small.error)
    return estimates


def _standard(
    system: System, call: Expr, values: Values, name: str, points: Sequence[Expr]
) -> list[Approximation]:
    import numpy as np

    from reliasym.solve.numeric.arrays import out_of_range
    from reliasym.solve.numeric.linear import Singular
    from reliasym.solve.numeric.process import NumericProcess

    entry = MEASURES[call.head]
    args = list(call.args)
    for i, (kind, arg) in enumerate(zip(entry.kinds, args, strict=False)):
        if kind[:4] in ("time", "tran"):
            if calls(arg):
                raise InputError(
                    f"{plain(arg)} is a measure, so it cannot be a time. Give a number."
                )
            args[i] = INFINITY if substitute(arg, values) is INFINITY else arg
        elif kind == "set":
            args[i] = substitute(
                arg, {k: v for k, v in values.items() if k not in system.variables}
            )
    timeless = {k: v for k, v in values.items() if k in system.names or k not in call.names}
    times = {k: v for k, v in values.items() if k not in timeless}
    process = NumericProcess(binding_of(system, timeless), name, points)
    try:
        with np.errstate(all="ignore"):
            call = substitute(Call(call.head, tuple(args)), times)
            found = list(compute(call, process, graph_of(system)))
    except Singular:
        raise out_of_range() from None
    if call.head == "hazard":
        times_ = [substitute(call.args[0], {name: point}) for point in points]
        found = [_late_hazard(system, values, t, x) for t, x in zip(times_, found, strict=True)]
    low, high = (
        (-math.inf if entry.range == "real" else 0.0),
        1.0 if entry.range == "probability" else math.inf,
    )
    return [
        x
        if low <= x.value <= high or math.isnan(x.value)
        else Approximation(min(max(x.value, low), high), x.error)
        for x in found
    ]


def _late_hazard(system: System, values: Values, time: Expr, found: Approximation) -> Approximation:
    """Once the reliability underflows, the hazard is between an earlier one and its limit."""
    if not math.isnan(found.value) and (found.digits or not found.value):
        return found
    limit = value_of(system, Call("decay_rate"), values)
    if not 0 < limit.value < math.inf or time is INFINITY:
        return found
    earlier = number(Fraction(500 / limit.value))
    if binding_of(system, values).exact(time) <= earlier.head:
        return found
    gap = value_of(system, Call("hazard", (earlier,)), values) - limit
    return Approximation(limit.value, abs(gap.value) + gap.error)


def _weighted(weights: Sequence[Fraction], terms: Sequence[_Estimate]) -> _Estimate:
    pairs = list(zip(weights, terms, strict=True))
    error = sum(abs(weight) * term.error for weight, term in pairs)
    return _Estimate(add(*(weight * term.value for weight, term in pairs)), float(error))


def _gap(one: _Estimate, other: _Estimate) -> float:
    difference = one.value - other.value
    return float(min(abs(difference.head), 1e308)) if type(difference) is Number else math.inf


def _derivative(system: System, call: Expr, values: Values) -> _Estimate:
    """Extrapolate differences to a step of 0: central ones, or one-sided at the edge of a range."""
    body, variable = call.args
    binding, name = binding_of(system, values), variable.head
    at = binding.exact(variable)
    step = (abs(at) or Fraction(1, 8)) / 8

    def table(high: int, low: int) -> _Estimate:
        best, row = _Estimate(UNDEFINED, math.inf), list[_Estimate]()
        for level in range(12 if at else 40):
            h = step / 2**level
            ends = _estimates(system, body, values, name, [number(at + k * h) for k in (high, low)])
            above, row = row, [_weighted([1 / ((high - low) * h), -1 / ((high - low) * h)], ends)]
            for order, coarse in enumerate(above[:6], 1):
                ratio = Fraction(4 if high == -low else 2) ** order
                row.append(_weighted([ratio / (ratio - 1), -1 / (ratio - 1)], [row[-1], coarse]))
                error = row[-1].error + 2 * max(_gap(row[-1], row[-2]), _gap(row[-1], coarse))
                if level > 1 and error < best.error:
                    best = _Estimate(row[-1].value, error)
            if row[0].error > best.error or _rounded(best).digits > 10 and best.error < math.inf:
                break
        return best

    for sides in (1, -1), (1, 0):
        try:
            return table(*sides)
        except MissingValues:
            raise
        except InputError:
            continue
    return table(0, -1)


def _integral(system: System, call: Expr, values: Values) -> _Estimate:
    import numpy as np

    from reliasym.solve.numeric.panels import Panels, remembered, tabulate

    body, variable, *ends = call.args
    low, high = (_rounded(_estimates(system, x, values, "", [number(0)])[0]) for x in ends)
    if not math.isfinite(low.value):
        raise InputError("an integral of a measure must start at a finite number.")
    if high.value < low.value:
        return _weighted(
            [Fraction(-1)],
            [_integral(system, Call("integral", (body, variable, *ends[::-1])), values)],
        )
    if not (length := high.value - low.value):
        return _Estimate(number(0), 0)

    def heights(distances: Any) -> Any:
        points = [number(Fraction(low.value + x)) for x in distances.tolist()]
        found = map(_rounded, _estimates(system, body, values, variable.head, points))
        return np.array([(each.value, each.error) for each in found])

    # A function of time can do all that it does in a tiny part of the range.
    edges = np.array([0, length])
    if length == math.inf:
        reach, area = [2.0**-30], 0.0
        while reach[-1] < 1e40:
            ((height, error),) = heights(np.array(reach[-1:])) * reach[-1]
            area = max(area, abs(height))
            if area and abs(height) < max(1e-14 * area, error):
                break
            reach.append(4 * reach[-1])
        else:
            if area:
                raise InputError(f"the integral of {plain(body)} does not converge.")
        edges = np.array([0, *reach])
    elif variable.head not in system.parameters:
        edges = np.append(0, length / 4.0 ** np.arange(12, -1, -1))
    sample = remembered(heights)
    with np.errstate(all="ignore"):
        table = tabulate(
            lambda e: sample(e)[..., :1], edges, edges[-1], 1e-11, 0, lambda e: sample(e)[..., 1:]
        )
        parts = Panels(table.edges, sample(table.edges)).integrals()
    value, noise = parts.sum(axis=0).tolist()
    error = noise + table.error * abs(parts[:, 0]).sum()
    error += abs(table.values[0, 0, 0]) * low.error + abs(table.values[-1, -1, 0]) * high.error
    return _exact(Approximation(value, float(error)))
