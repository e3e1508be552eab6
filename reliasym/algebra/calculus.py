"""Derivatives, and working out the functions of a law once the law is named."""

from __future__ import annotations

from functools import lru_cache

from reliasym.algebra.curves import Moment, as_curve, exponential, until
from reliasym.algebra.expr import (
    INFINITY,
    ONE,
    ZERO,
    Call,
    Expr,
    Name,
    Named,
    Number,
    Polynomial,
    Power,
    Product,
    Sum,
    add,
    contains,
    is_call,
    is_integer,
    mul,
    named,
    postorder,
    split_coefficient,
)
from reliasym.algebra.functions import call, matrix_rows, substitute, transform
from reliasym.algebra.laws import Phases, law_of
from reliasym.algebra.ratio import Ratio, as_ratio, normal, polynomial
from reliasym.errors import NoClosedForm

_Z = Name("the argument")  # no user can spell it


def diff(expr: Expr, name: str) -> Expr:
    """Return d expr / d name. The derivative of a named step is a named step."""
    slopes: dict[Expr, Expr] = {}
    for node in postorder(expr, lambda n: name in n.names and type(n) is not Call):
        if name not in node.names:
            slopes[node] = ZERO
        elif type(node) is Call:
            slopes[node] = _of_call(node, name)
        else:
            slopes[node] = _of_operation(node, [slopes[arg] for arg in node.args], name)
    return slopes[expr]


def _of_operation(node: Expr, slopes: list[Expr], name: str) -> Expr:
    args = node.args
    if type(node) is Sum:
        return add(*slopes)
    if type(node) is Product:
        return add(*(mul(*args[:i], d, *args[i + 1 :]) for i, d in enumerate(slopes)))
    if type(node) is Power:
        base, exponent = args
        growth = ZERO if slopes[1] is ZERO else node * call("log", base) * slopes[1]
        return exponent * base ** (exponent - 1) * slopes[0] + growth
    if type(node) is Polynomial:
        partials = (polynomial(node.poly.derivative(i), args) for i in range(len(args)))
        return add(*(partial * d for partial, d in zip(partials, slopes, strict=True)))
    if type(node) is Named:
        meaning = f"derivative of {node.name} in {name}"
        return named(f"d{node.name}", slopes[0], meaning) if slopes[0].args else slopes[0]
    return ONE


def _of_call(node: Expr, name: str) -> Expr:
    function, args = node.head, node.args
    first = args[0]
    if function in ("exp", "log", "sqrt"):
        outer = {"exp": node, "log": 1 / first, "sqrt": 1 / (2 * node)}[function]
        return outer * diff(first, name)
    if function == "if":
        return call("if", first, diff(args[1], name), diff(args[2], name))
    if function in ("min", "max"):
        others = call(function, *args[1:])
        test = call("<=" if function == "min" else ">=", first, others)
        return call("if", test, diff(first, name), diff(others, name))
    if function in ("integral", "root_sum", "largest_root", "dominant_pole", "inverse_laplace"):
        return _of_binder(node, name)
    if function == "lst" and name not in first.names and not matrix_rows(args[1]):
        return call("lst", first, args[1], (args[2] if args[2:] else ZERO) + 1) * diff(
            args[1], name
        )
    if function in ("cdf", "sf") and name not in first.names:
        return call("pdf", *args) * diff(args[1], name) * (1 if function == "cdf" else -1)
    if (worked_out := explicit(node)) is not node:
        return diff(worked_out, name)
    return call("diff", node, Name(name))


def _of_binder(node: Expr, name: str) -> Expr:
    body, bound, *others = node.args
    inside = ZERO if bound.head == name else diff(body, name)
    if node.head == "integral":
        if contains(body, "if"):  # a jump that moves would add a term
            return call("diff", node, Name(name))
        low, high = (
            substitute(body, {bound.head: end}) * diff(end, name) if name in end.names else ZERO
            for end in others
        )
        return high - low + (ZERO if inside is ZERO else call("integral", inside, bound, *others))
    if node.head == "root_sum":  # each root moves at -(dp/d name) / (dp/dr)
        drift = -diff(others[0], name) / diff(others[0], bound.head)
        return call("root_sum", inside + diff(body, bound.head) * drift, bound, others[0])
    if node.head == "inverse_laplace":
        if name in others[0].names:
            raise NoClosedForm("a derivative in time has no formula here. Use evaluate.")
        return call("inverse_laplace", inside, bound, others[0])
    zero = body if node.head == "largest_root" else normal(1 / body)
    return substitute(-diff(zero, name) / diff(zero, bound.head), {bound.head: node})


def explicit(expr: Expr) -> Expr:
    """Work out derivatives, and functions and integrals of named laws, where a form exists."""
    return transform(expr, lambda node: _explicit_call(node) if type(node) is Call else node)


@lru_cache(maxsize=4096)
def _explicit_call(node: Expr) -> Expr:
    function, args = node.head, node.args
    if function == "diff" and type(args[1]) is Name:
        body = args[0]
        stuck = type(body) is Call and body.head not in _DIFFERENTIABLE
        return node if stuck and args[1].head in body.names else diff(body, args[1].head)
    if function == "integral":
        return _integral(node)
    if function == "mean":
        return _moment(args[0], 1) or node
    if function == "lst" and not matrix_rows(args[1]):
        order = args[2] if args[2:] else ZERO
        return (is_integer(order) and _derivative(args[0], args[1], order.head)) or node
    if function in ("sf", "cdf", "pdf") and law_of(args[0]):
        curve = as_curve(call(function, args[0], _Z), _Z)
        if all(term.rest is ONE for term in curve.terms):
            return curve.at(Moment(args[1], 1))
    return node


_DIFFERENTIABLE = (
    "exp", "log", "sqrt", "if", "min", "max", "lst", "cdf", "sf",
    "integral", "root_sum", "largest_root", "dominant_pole", "inverse_laplace",
)  # fmt: skip


def _transform(law: Expr) -> Expr | None:
    known = law_of(law)
    if known is None:
        return None
    closed = known.transform(_Z)
    return closed or (_phase_transform(phases) if (phases := known.phases()) else None)


def _phase_transform(phases: Phases) -> Expr:
    """initial (zI - S)^-1 exits, by substituting each phase's equation into the others."""
    done = len(phases.exits)
    rows = [
        {j: as_ratio(x) for j, x in (moves | {done: end}).items()}
        for moves, end in zip(phases.moves, phases.exits, strict=True)
    ]
    pivots = [sum(row.values(), as_ratio(_Z)) for row in rows]
    rows.append(dict(enumerate(map(as_ratio, phases.initial))))
    for k in range(done):
        pivot = pivots[k] - rows[k].pop(k, 0)
        for row in rows[k + 1 :]:
            if weight := row.pop(k, None):
                for j, x in rows[k].items():
                    row[j] = weight * x / pivot + row.get(j, 0)
    return rows[done].get(done, Ratio.constant(0)).expr()


@lru_cache(maxsize=256)
def _derivative_in_z(law: Expr, order: int) -> Expr | None:
    if order == 0:
        return _transform(law)
    lower = _derivative_in_z(law, order - 1)
    return lower and diff(lower, _Z.head)


def _derivative(law: Expr, at: Expr, order: int) -> Expr | None:
    if normal(at) is ZERO:
        moment = _moment(law, order) if order else ONE
        return moment and (-1) ** order * moment
    general = [_derivative_in_z(law, k) for k in range(order + 1)][-1]
    if general is None:
        return None
    value = substitute(general, {_Z.head: at})
    return transform(value, lambda n: exponential(n.args[0]) if is_call(n, "exp") else n)


def _moment(law: Expr, order: int) -> Expr | None:
    known = law_of(law)
    if known is None:
        return None
    if moment := known.moment(order):
        return moment
    derivative = _derivative_in_z(law, order)
    return derivative and normal((-1) ** order * substitute(derivative, {_Z.head: ZERO}))


def _integral(node: Expr) -> Expr:
    body, x, low, high = node.args
    if low is not ZERO or split_coefficient(high)[0] < 0:
        return node
    curve = as_curve(body, x) * until(x, Moment(high))
    plain = [term.rest for term in curve.terms if term.rest is not ONE]
    if not all(is_call(rest, "pdf", "sf") and high is INFINITY for rest in plain):
        return node
    growing = any(type(t.rate) is Number and t.rate.head < 0 for t in curve.terms)
    total = node if growing and high is INFINITY else curve.total()
    return node if contains(total, "integral") else explicit(total)
