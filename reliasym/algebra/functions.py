"""The functions of the expression language, and rewriting that works them out where it can."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from reliasym import limits
from reliasym.algebra.expr import (
    BINDERS,
    INFINITY,
    ONE,
    UNDEFINED,
    ZERO,
    Call,
    Expr,
    Label,
    Name,
    Named,
    Number,
    Polynomial,
    Power,
    Product,
    Rational,
    Sum,
    add,
    fresh,
    is_call,
    is_integer,
    lift,
    mul,
    number,
    postorder,
    power,
)
from reliasym.errors import LimitError

COMPARISONS: dict[str, Callable[..., bool]] = {
    "==": operator.eq, "!=": operator.ne, "<": operator.lt,
    "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
LAW_FUNCTIONS = ("lst", "mean", "pdf", "cdf", "sf")

# What users can call, with the least and the most arguments.
ARITY = {
    "exp": (1, 1), "log": (1, 1), "sqrt": (1, 1), "min": (1, math.inf), "max": (1, math.inf),
    "factorial": (1, 1), "binomial": (2, 2), "floor": (1, 1), "ceil": (1, 1), "mod": (2, 2),
    "sum": (4, 4), "product": (4, 4), "diff": (2, 2), "integral": (4, 4), "root_sum": (3, 3),
    "largest_root": (2, 2), "inverse_laplace": (3, 3), "dominant_pole": (2, 2),
    "lst": (2, 3), "mean": (1, 1), "pdf": (2, 2), "cdf": (2, 2), "sf": (2, 2),
}  # fmt: skip


def call(function: str, *arguments: Expr | Rational) -> Expr:
    """Return the call, or its value if that is plain: ``min(2, 3)`` is 2, ``exp(0)`` is 1."""
    args = tuple(map(lift, arguments))
    if UNDEFINED in args and function not in ("if", "and", "or", "pick", "sum", "product"):
        return UNDEFINED
    if function in COMPARISONS:
        folded = _compare(function, *args)
    elif function in _OF_NUMBERS and all(type(arg) is Number for arg in args):
        value = _OF_NUMBERS[function](*(arg.head for arg in args))
        folded = None if value is None else lift(value)
    else:
        folded = _FOLDS[function](*args) if function in _FOLDS else None
    return Call(function, args) if folded is None else folded


def rebuild(node: Expr, args: Sequence[Expr]) -> Expr:
    """Return the same kind of node over other arguments."""
    if tuple(args) == node.args:
        return node
    if type(node) is Sum:
        return add(*args)
    if type(node) is Product:
        return mul(*args)
    if type(node) is Power:
        return power(*args)
    if type(node) is Named:
        plain = type(args[0]) is Number or args[0] is UNDEFINED
        return args[0] if plain else Named(node.head, (args[0],))
    return node.tree(args) if type(node) is Polynomial else call(node.head, *args)


def transform(
    expr: Expr, change: Callable[[Expr], Expr], descend: Callable[[Expr], bool] | None = None
) -> Expr:
    """Apply ``change`` to every node, from the leaves up."""
    done: dict[Expr, Expr] = {}
    for node in postorder(expr, descend):
        entered = node.args and (descend is None or descend(node))
        done[node] = change(rebuild(node, [done[arg] for arg in node.args]) if entered else node)
    return done[expr]


def substitute(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    """Replace free names, all at once."""
    if not any(name in values for name in expr.names):
        return expr
    wanted = {name for name in expr.names if name in values}
    done: dict[Expr, Expr] = {}

    def descend(node: Expr) -> bool:
        return not wanted.isdisjoint(node.names) and not is_call(node, *BINDERS)

    for node in postorder(expr, descend):
        if wanted.isdisjoint(node.names):
            done[node] = node
        elif type(node) is Name:
            done[node] = values[node.head]
        elif is_call(node, *BINDERS):
            done[node] = _substitute_in_binder(node, values)
        else:
            done[node] = rebuild(node, [done[arg] for arg in node.args])
    return done[expr]


def _substitute_in_binder(node: Expr, values: Mapping[str, Expr]) -> Expr:
    bound = node.args[1].head
    outer = {name: values[name] for name in node.names if name in values}
    arriving = node.names.union(*(value.names for value in outer.values()))
    inner = outer | {bound: Name(fresh(bound, arriving))}
    scope = (1, *BINDERS[node.head])
    return rebuild(
        node, [substitute(a, inner if i in scope else outer) for i, a in enumerate(node.args)]
    )


def unfold(expr: Expr) -> Expr:
    """Replace every named step by its definition."""
    return transform(expr, lambda node: node.args[0] if type(node) is Named else node)


def matrix(rows: Sequence[Sequence[Expr]]) -> Expr:
    return call("list", *(call("list", *row) for row in rows))


def matrix_rows(expr: Expr) -> list[tuple[Expr, ...]] | None:
    """Return the rows of a matrix, named or not, or None for anything else."""
    while type(expr) is Named:
        expr = expr.definition
    if is_call(expr, "list") and expr.args and all(is_call(row, "list") for row in expr.args):
        return [row.args for row in expr.args]
    return None


def index_range(low: int, high: int) -> range:
    if high - low >= limits.INDEX_RANGE:
        raise LimitError(f"an index range is longer than the limit of {limits.INDEX_RANGE:,}.")
    return range(low, high + 1)


def _compare(symbol: str, left: Expr, right: Expr) -> Expr | None:
    if left is right:
        return number(int(COMPARISONS[symbol](0, 0)))
    kinds = {type(left), type(right)}
    if kinds == {Number} or (kinds <= {Number, Label} and symbol in ("==", "!=")):
        return number(int(COMPARISONS[symbol](left.head, right.head)))
    return None


def _square_root(value: Rational) -> Rational | None:
    if value < 0:
        return None
    root = Fraction(math.isqrt(value.numerator), math.isqrt(value.denominator))
    return root if root * root == value else None


def _factorial(value: Rational) -> Expr | Rational | None:
    if not isinstance(value, int):
        return None
    if value > limits.INDEX_RANGE:
        raise LimitError(f"a factorial's argument is above the limit of {limits.INDEX_RANGE:,}.")
    return math.factorial(value) if value >= 0 else UNDEFINED


def _binomial(top: Expr, bottom: Expr) -> Expr | None:
    if not is_integer(bottom):
        return None
    if bottom.head < 0:
        return ZERO
    steps = index_range(0, bottom.head - 1)
    if is_integer(top) and 0 <= top.head <= limits.NUMBER_BITS:
        return number(math.comb(top.head, bottom.head))
    return mul(*((top - i) / (i + 1) for i in steps))


def _extreme(function: str, choose: Callable[..., Rational]) -> Callable[..., Expr]:
    def fold(*args: Expr) -> Expr:
        flat = [part for arg in args for part in (arg.args if is_call(arg, function) else (arg,))]
        if INFINITY in flat and function == "max":
            return INFINITY
        kept = [arg for arg in dict.fromkeys(flat) if type(arg) is not Number]
        kept = [arg for arg in kept if arg is not INFINITY]
        if numbers := [arg.head for arg in flat if type(arg) is Number]:
            kept.append(number(choose(numbers)))
        return Call(function, tuple(kept)) if len(kept) > 1 else kept[0] if kept else INFINITY

    return fold


def _connective(function: str, decisive: Expr) -> Callable[..., Expr]:
    def fold(*args: Expr) -> Expr:
        if any(type(arg) is Number and bool(arg.head) == (decisive is ONE) for arg in args):
            return decisive
        open_ = tuple(arg for arg in args if type(arg) is not Number)
        return Call(function, open_) if open_ else 1 - decisive

    return fold


def _over_index(combine: Callable[..., Expr]) -> Callable[..., Expr | None]:
    def fold(body: Expr, index: Expr, low: Expr, high: Expr) -> Expr | None:
        if not (is_integer(low) and is_integer(high)):
            return None
        indices = index_range(low.head, high.head)
        if len(indices) * sum(1 for _ in postorder(body)) > limits.EXPRESSION_NODES:
            raise LimitError(f"a sum or product has more than {limits.EXPRESSION_NODES:,} parts.")
        return combine(*(substitute(body, {index.head: number(i)}) for i in indices))

    return fold


def _pick(index: Expr, _family: Expr, low: Expr, *members: Expr) -> Expr | None:
    """``mu[i]`` is ``pick(i, "mu", 1, mu1, mu2, ...)``; a bad index stays, to be reported."""
    if is_integer(index) and 0 <= index.head - low.head < len(members):
        member: Expr = members[index.head - low.head]
        return member
    return None


def _transform_of_law(law: Expr, at: Expr, order: Expr = ZERO) -> Expr | None:
    if at is ZERO and order in (ZERO, ONE):
        return ONE if order is ZERO else -Call("mean", (law,))
    return Call("lst", (law, at)) if order is ZERO else None


_OF_NUMBERS: dict[str, Callable[..., Expr | Rational | None]] = {
    "exp": lambda x: None if x else 1,
    "log": lambda x: UNDEFINED if x <= 0 else 0 if x == 1 else None,
    "sqrt": _square_root,
    "factorial": _factorial,
    "floor": math.floor,
    "ceil": math.ceil,
    "mod": lambda x, y: x % y if y else UNDEFINED,
    "not": lambda x: int(not x),
}

_FOLDS: dict[str, Callable[..., Expr | None]] = {
    "min": _extreme("min", min),
    "max": _extreme("max", max),
    "binomial": _binomial,
    "and": _connective("and", ZERO),
    "or": _connective("or", ONE),
    "if": lambda test, yes, no: (yes if test.head else no) if type(test) is Number else None,
    "in": lambda item, *group: number(int(item in group)) if type(item) is Label else None,
    "sum": _over_index(add),
    "product": _over_index(mul),
    "pick": _pick,
    "indexed": lambda stem, i: Label(f"{stem.head}{i.head}") if is_integer(i) else None,
    "lst": _transform_of_law,
}
