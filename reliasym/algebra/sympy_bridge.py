"""Expressions as SymPy objects, built node by node and never from text."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import sympy

from reliasym.algebra.calculus import diff
from reliasym.algebra.expr import (
    Expr,
    Label,
    Name,
    Named,
    Number,
    Polynomial,
    Power,
    Product,
    Sum,
    contains,
    is_call,
    postorder,
)
from reliasym.algebra.functions import matrix_rows, substitute, transform
from reliasym.algebra.laws import LAWS, law_of
from reliasym.errors import LimitError

_X = Name("the age")
_DEPTH = 100  # SymPy walks an expression by recursion


def _root_sum(body: Any, root: Any, polynomial: Any) -> Any:
    """Build the sum as it stands: SymPy would factor the polynomial, and may work the sum out."""
    pure = sympy.PurePoly(sympy.expand(polynomial), root)
    return sympy.RootSum._new(pure, sympy.Lambda(root, body), auto=False)


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "exp": sympy.exp, "log": sympy.log, "sqrt": sympy.sqrt, "min": sympy.Min, "max": sympy.Max,
    "factorial": sympy.factorial, "binomial": sympy.binomial, "floor": sympy.floor,
    "ceil": sympy.ceiling, "mod": sympy.Mod, "diff": sympy.Derivative, "list": sympy.Tuple,
    "==": sympy.Eq, "!=": sympy.Ne, "<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge,
    "and": sympy.And, "or": sympy.Or, "not": sympy.Not, "root_sum": _root_sum,
    "inf": lambda: sympy.oo,
    "undefined": lambda: sympy.nan,
    "if": lambda test, yes, no: sympy.Piecewise((yes, test), (no, True)),
    "sum": lambda body, *limits: sympy.Sum(body, limits),
    "product": lambda body, *limits: sympy.Product(body, limits),
    "integral": lambda body, *limits: sympy.Integral(body, limits),
    "inverse_laplace": lambda body, s, t: sympy.InverseLaplaceTransform(body, s, t, None),
    "largest_root": lambda body, r: sympy.Function("largest_root")(sympy.Lambda(r, body)),
    "dominant_pole": lambda body, s: sympy.Function("dominant_pole")(sympy.Lambda(s, body)),
}  # fmt: skip


def to_sympy(expr: Expr, symbols: Mapping[str, Any] | None = None, unfold: bool = True) -> Any:
    """Return the expression in SymPy. A name is ``Symbol(name)``, unless ``symbols`` has it.

    Named steps are written out, or with ``unfold=False`` stay as symbols. What SymPy does not
    know, such as ``lst(G, x)``, is an undefined function of that name.

    >>> to_sympy(Name("E") / (Name("lambda") + 1))
    E/(lambda + 1)
    """
    expr = transform(expr, _spelt_out) if contains(expr, *LAWS) else expr
    done: dict[Expr, Any] = {}
    depth: dict[Expr, int] = {}
    for node in postorder(expr, lambda node: unfold or type(node) is not Named):
        inner = max((depth.get(arg, 0) for arg in node.args), default=0)
        depth[node] = inner + (type(node) is not Named)
        if depth[node] > _DEPTH:
            raise LimitError(
                f"the formula is more than {_DEPTH} levels deep, too deep for SymPy. "
                'Use form="expanded", or take its steps one by one.'
            )
        if type(node) is Name or (type(node) is Named and not unfold):
            name = node.name if type(node) is Named else str(node.head)
            done[node] = (symbols or {}).get(name, sympy.Symbol(name))
        else:
            done[node] = _converted(node, [done[arg] for arg in node.args])
    return sympy.ImmutableMatrix(done[expr]) if unfold and matrix_rows(expr) else done[expr]


def _spelt_out(node: Expr) -> Expr:
    """Write the functions of a named law by their formulas, so that SymPy can work with them."""
    law = law_of(node.args[0]) if is_call(node, "sf", "cdf", "pdf") else None
    if law is None or law.breaks() or not (stretches := law.stretches(_X)):
        return node
    survival = stretches[0].survival
    value = {"sf": survival, "cdf": 1 - survival, "pdf": -diff(survival, _X.head)}[node.head]
    return substitute(value, {_X.head: node.args[1]})


def _converted(node: Expr, args: list[Any]) -> Any:
    kind = type(node)
    if kind is Number:
        return sympy.Rational(node.head.numerator, node.head.denominator)
    if kind is Label:
        return sympy.Symbol(node.head)
    if kind is Named:
        return args[0]
    if type(node) is Polynomial:
        terms = node.poly.terms()
        return sympy.Add(*(sympy.Mul(int(c), *map(_power, args, powers)) for powers, c in terms))
    if kind in (Sum, Product, Power):
        return {Sum: sympy.Add, Product: sympy.Mul, Power: sympy.Pow}[kind](*args)
    if is_call(node, *_FUNCTIONS):
        return _FUNCTIONS[node.head](*args)
    return sympy.Function(f"{node.head}_law" if node.head in LAWS else node.head)(*args)


def _power(base: Any, exponent: Any) -> Any:
    return base ** int(exponent)
