"""What a rate, a probability and a parameter's value may be."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from reliasym.algebra.approximation import as_float
from reliasym.algebra.expr import (
    ONE,
    UNDEFINED,
    ZERO,
    Expr,
    Label,
    Name,
    Number,
    add,
    factors_of,
    is_call,
    postorder,
)
from reliasym.algebra.ratio import as_ratio, normal
from reliasym.algebra.signs import sign as sign_of
from reliasym.algebra.text import describe, plain
from reliasym.errors import InputError, listing
from reliasym.model.system import Action, Parameter, System


class Inadmissible(Exception):
    """The reason why a value cannot be used. Whoever catches it says which value, and where."""


class MissingValues(InputError):
    """A number was asked for, but ``names`` have no value."""

    def __init__(self, names: Iterable[str], system: System) -> None:
        self.names = sorted(names)
        flags = [f'"{n}=weibull(2, 10)"' if n in system.timers else f"{n}=1" for n in self.names]
        has, each = ("has", "it") if len(self.names) == 1 else ("have", "each")
        super().__init__(
            f"{listing(self.names)} {has} no value. "
            f"Give {each} one, as in --at {' --at '.join(flags[:3])}."
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, (self.faults,)  # so that a worker can send it back


def require_resolved(expr: Expr) -> None:
    """Refuse what is left of a bad index, a division by zero, or a name used as a number."""
    for node in postorder(expr):
        if is_call(node, "pick"):
            index, family, low, *members = node.args
            raise Inadmissible(
                f"uses {family.head}[{plain(index)}], but only {family.head}[{low.head}.."
                f"{low.head + len(members) - 1}] is declared. Widen the range, or add a condition."
            )
        if node is UNDEFINED:
            raise Inadmissible("divides by zero. Add a condition that rules this case out.")
        if is_call(node, "inf"):
            raise Inadmissible("is infinite. For a move at once, use a deterministic(0) timer.")
        if is_call(node, "list") and node is expr:
            raise Inadmissible("is a list. Give one value.")
    if any(type(node) is Label for node in postorder(expr, lambda n: not is_call(n, "pick"))):
        raise Inadmissible("uses a variable's named value as a number. Compare it with == instead.")


def checked_rate(rate: Expr, parameters: Mapping[str, Parameter]) -> Expr:
    """Return the rate, as ZERO if it vanishes identically; refuse one that is never positive."""
    if all(type(x) is Name or (type(x) is Number and x.head > 0) for x in factors_of(rate)):
        return rate
    require_resolved(rate)
    sign = _sign(rate, parameters)
    if sign == -1:
        raise Inadmissible(f"is negative ({_brief(rate)}). It must be zero or more.")
    return ZERO if sign == 0 else rate


def checked_probability(probability: Expr, parameters: Mapping[str, Parameter]) -> Expr:
    probability = checked_rate(probability, parameters)
    if probability is not ONE and _sign(1 - probability, parameters) == -1:
        raise Inadmissible(f"is above 1 ({_brief(probability)}). It must be from 0 to 1.")
    return probability


def require_whole(probabilities: Iterable[Expr]) -> None:
    total = add(*probabilities)
    if total is not ONE and (total := normal(total)) is not ONE:
        raise Inadmissible(f"add to {plain(total)}, not 1. Add the missing branch, or mend them.")


def unbalanced_timers(actions: Iterable[Action], running: Iterable[str]) -> dict[str, str]:
    """Return, for each timer whose branches in one state do not add to 1, the reason."""
    branches: dict[str, list[Expr]] = {timer: [] for timer in running}
    for action in actions:
        if action.timer is not None:
            branches[action.timer].append(action.weight)
    reasons = {}
    for timer, probabilities in branches.items():
        try:
            require_whole(probabilities)
        except Inadmissible as reason:
            reasons[timer] = str(reason)
    return reasons


def require_in_range(parameter: Parameter, value: Expr) -> None:
    if value.names:
        return
    is_negative = _sign(value, {}) == -1
    if parameter.range == "probability" and (is_negative or _sign(1 - value, {}) == -1):
        raise Inadmissible(f"is {describe(value)}, but a probability must be from 0 to 1.")
    if is_negative and parameter.range != "real":
        raise Inadmissible(
            f'is negative ({describe(value)}). Make it zero or more, or declare "range: real".'
        )


def _brief(value: Expr) -> str:
    text = describe(value)
    return f"{as_float(value.head):.6g}" if type(value) is Number and len(text) > 20 else text


def _sign(expr: Expr, parameters: Mapping[str, Parameter]) -> int | None:
    """Return 0 for zero, and -1 if the expression is never positive."""
    if not expr.names:
        value = expr.head if type(expr) is Number else _value(expr)
        return int(value > 0) - int(value < 0)
    if not any(type(node) is Number and node.head < 0 for node in postorder(expr)):
        return None
    ranges = {name: parameters[name].range for name in expr.names if name in parameters}
    try:
        return sign_of(as_ratio(expr), ranges)
    except ZeroDivisionError:
        raise Inadmissible("divides by an expression that is zero.") from None


def _value(constant: Expr) -> Any:
    from reliasym.algebra.evaluate import Unevaluable, evaluate

    try:
        return evaluate(constant, {}, 5)
    except Unevaluable:
        raise Inadmissible(f"is {plain(constant)}, which is not a real number. Mend it.") from None
