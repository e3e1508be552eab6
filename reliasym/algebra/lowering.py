"""Rewriting a formula in the terms of the runtime, for evaluation and for generated code alike."""

from __future__ import annotations

from itertools import combinations

from reliasym import limits
from reliasym.algebra.expr import (
    BINDERS,
    INFINITY,
    ONE,
    ZERO,
    Call,
    Expr,
    Name,
    Named,
    add,
    factors_of,
    fresh,
    is_call,
    lift,
    postorder,
)
from reliasym.algebra.functions import COMPARISONS, call, matrix, matrix_rows, substitute, transform
from reliasym.algebra.laws import LAWS
from reliasym.algebra.ratio import as_ratio
from reliasym.errors import InputError, LimitError

_LOWERED = ("diff", "root_sum", "largest_root", "inverse_laplace", "integral", "lst")
_AT_ONCE = Call("deterministic", (ZERO,))

# What each call is in the runtime, where the two names differ.
RUNTIME_NAMES = {
    "sum": "sum_over", "product": "product_over", "min": "minimum", "max": "maximum",
    "delayed": "Delayed", "along": "Along", "density": "Density", "piecewise": "Piecewise",
    "exponential": "Exponential", "erlang": "Gamma", "gamma": "Gamma", "weibull": "Weibull",
    "deterministic": "Deterministic", "uniform": "Uniform", "lognormal": "Lognormal",
    "phase_type": "PhaseType",
}  # fmt: skip


def lowered(expr: Expr) -> Expr:
    """Return the formula with derivatives worked out, and with what the runtime must be told.

    A polynomial becomes its list of coefficients, an integral lists its laws, and a transform that
    is to be inverted shows its delays. A law that the runtime lacks is given by what defines it.
    """
    if not any(is_call(node, *_LOWERED) or _is_foreign(node) for node in postorder(expr)):
        return expr
    return transform(transform(expr, _differentiated), _lower)


def _differentiated(node: Expr) -> Expr:
    if not is_call(node, "diff"):
        return node
    from reliasym.algebra.calculus import diff

    return diff(node.args[0], node.args[1].head)


def _is_foreign(node: Expr) -> bool:
    return is_call(node, *LAWS) and node.head not in RUNTIME_NAMES


def _defined(node: Expr) -> Expr:
    """Return a law by its phases, or else by its survival function and density."""
    from reliasym.algebra.calculus import diff

    law = LAWS[node.head](*node.args)
    if phases := law.phases():
        places = range(len(phases.exits))
        rows = [
            [-add(end, *row.values()) if i == j else row.get(j, ZERO) for j in places]
            for i, row, end in zip(places, phases.moves, phases.exits, strict=True)
        ]
        return Call("phase_type", (call("list", *phases.initial), matrix(rows)))
    x, survival = Name(fresh("age", node.names)), lift(0)
    for _, high, piece in reversed(law.stretches(x) or ()):
        survival = piece if high is INFINITY else call("if", call("<", x, high), piece, survival)
    landmarks = law.breaks() or [law.moment(1) or ONE]
    return Call("piecewise", (call("list", survival, -diff(survival, x.head)), x, *landmarks))


def _lower(node: Expr) -> Expr:
    if _is_foreign(node):
        return _defined(node)
    if not is_call(node, *_LOWERED):
        return node
    first, second, *rest = node.args
    if node.head == "diff":  # one that has no formula
        x = Name(fresh("x", {each.head for each in postorder(node) if type(each) is Name}))
        return Call("slope", (substitute(first, {second.head: x}), x, second))
    if node.head == "lst":
        return Call("matrix_lst", node.args) if matrix_rows(second) else node
    if node.head == "root_sum":
        return Call("root_sum", (first, second, _coefficients(rest[0], second)))
    if node.head == "largest_root":
        return Call("largest_root", (_coefficients(first, second), second))
    if node.head == "inverse_laplace":
        return Call("inverse_laplace", (_with_delays(first, second), second, *rest))
    return Call("integral", (*node.args, *_laws_over(first, second)))


def _opened(expr: Expr, variable: Expr) -> Expr:
    """Write out the named steps that depend on the variable."""

    def depends(node: Expr) -> bool:
        return variable.head in node.names

    return transform(expr, lambda n: n.args[0] if type(n) is Named and depends(n) else n, depends)


def _powers_of(expr: Expr, variable: Expr) -> list[Expr] | None:
    """Return the coefficients of a polynomial in the variable; None for anything else."""
    ratio = as_ratio(_opened(expr, variable))
    bottom = ratio.of(ratio.bottom)
    others = [atom for atom in ratio.used() if atom is not variable]
    if variable in bottom.used() or any(variable.head in atom.names for atom in others):
        return None
    return [(coefficient / bottom).expr() for coefficient in ratio.coefficients(variable)]


def _coefficients(polynomial: Expr, variable: Expr) -> Expr:
    coefficients = _powers_of(polynomial, variable)
    if not coefficients:
        raise InputError(f"{polynomial} is not a polynomial in {variable}, so it has no roots.")
    if len(coefficients) > limits.DEGREE + 1:
        raise LimitError(
            f"a polynomial's degree is above the limit of {limits.DEGREE:,} for roots."
        )
    return Call("list", tuple(coefficients))


def _laws_over(body: Expr, x: Expr) -> list[Expr]:
    """Return each law that the integrand reads, and at which age. A kink counts as a fixed time."""
    ages: list[tuple[Expr, Expr]] = []
    for node in postorder(body, lambda node: x.head in node.names):
        if x.head not in node.names:
            continue
        if is_call(node, "pdf", "cdf", "sf"):
            ages.append((node.args[0], node.args[1]))
        elif is_call(node, "min", "max", *COMPARISONS):
            ages += [(_AT_ONCE, one - other) for one, other in combinations(node.args, 2)]
        elif is_call(node, "floor", "ceil", "mod"):
            ages.append((_AT_ONCE, node))
        elif is_call(node, "integral"):  # its ends pass the landmarks of its own laws
            ages += [(along.args[0], end) for along in node.args[4:] for end in node.args[2:4]]
    found = []
    for law, age in ages:
        line = _powers_of(age, x) if x.head in age.names else []
        if line is None or len(line) > 2:
            raise ArithmeticError(f"the kinks of an integrand in {x} cannot be placed")
        if len(line) == 2 and law.names.union(*(c.names for c in line)) <= body.names:
            found.append(Call("along", (law,) if line == [ZERO, ONE] else (law, *line)))
    return list(dict.fromkeys(found))


def _as_transform(integral: Expr, s: Expr) -> Expr:
    """Write the integral of exp(-s x) f(x) as the transform of f, if that is what it is."""
    body, x, *others = integral.args
    moving = [factor for factor in factors_of(body) if s.head in factor.names]
    line = _powers_of(moving[0].args[0], s) if moving and is_call(moving[0], "exp") else None
    awkward = any(s.head in a.names or (is_call(a, "along") and a.args[1:]) for a in others)
    if len(moving) > 1 or not line or line[1:] != [-x] or awkward:
        return integral
    density = Call("density", (body / moving[0] * call("exp", line[0]), x, *others))
    return Call("lst", (Call("delayed", (density,)), s))


def _with_delays(body: Expr, s: Expr) -> Expr:
    moving = {s.head}  # and the roots of polynomials in s
    for node in postorder(body):
        if is_call(node, "root_sum") and s.head in node.args[2].names:
            moving.add(node.args[1].head)

    def mark(node: Expr) -> Expr:
        if is_call(node, "lst", "matrix_lst") and moving & node.args[1].names:
            return Call(node.head, (Call("delayed", node.args[:1]), *node.args[1:]))
        if is_call(node, "integral") and s.head in node.names:
            return _as_transform(node, s)
        if is_call(node, "exp") and s.head in node.names:
            line = _powers_of(node.args[0], s) or []
            if len(line) == 2 and not bound & line[1].names:
                return Call("delayed_exp", (node.args[0], -line[1]))
        return node

    bound = {n.args[1].head for n in postorder(body) if is_call(n, *BINDERS)}
    return transform(body, mark)
