"""The laws of a duration X, in numbers."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, TypeAlias

from flint import acb, acb_mat, arb, ctx, fmpq, fmpq_mat

from reliasym.algebra.runtime.balls import (
    MOST_BITS,
    Scalar,
    exp,
    fineness,
    is_exact,
    is_whole,
    log,
    magnitude,
    maximum,
    minimum,
    power,
    sign,
    spend,
)
from reliasym.algebra.runtime.quadrature import (
    FOCUS,
    IMPULSES,
    LATEST_END,
    Along,
    Impulse,
    Rule,
    smooth_terms,
    weighted,
)

Rows: TypeAlias = Sequence[Sequence[Scalar]]


class Duration:
    """A law. Where its transform has no closed form, a quadrature rule stands in for it.

    The rule is itself a law, on finitely many points, and is treated as exact. So 1 - lst(x), and
    every higher difference, cancels as it should and keeps the relative accuracy of the rule.
    """

    def pdf(self, x: Scalar) -> Scalar:
        return 0

    def sf(self, x: Scalar) -> Scalar:
        return 1 - self.cdf(x)

    def cdf(self, x: Scalar) -> Scalar:
        return 1 - self.sf(x)

    def landmarks(self) -> list[Scalar]:
        """Return the times at which the density jumps, or else one in the midst of its mass."""
        return [mean(self)]

    def impulses(self) -> list[Scalar]:
        """Return the times that have a probability of their own."""
        return []

    def parts(self) -> list[tuple[Scalar, Duration]]:
        """Split the law into parts, each of which starts at a time and is smooth after it."""
        return [(0, self)]

    def points(self) -> Rule:
        return smooth_terms(self.pdf, 0, None, Along(self))

    def rule(self) -> Rule:
        """Return the points as exact numbers, with weights that add to 1."""
        points = [(x.mid(), weight.mid()) for x, weight in self.points()]
        with ctx.workprec(MOST_BITS // 2):
            total = sum(weight for _, weight in points)
            return [(time, weight / total) for time, weight in points]

    @cached_property
    def rules(self) -> dict[Any, Rule]:
        return {}

    def transform(self, x: Scalar, order: int) -> Scalar:
        """Return E[X^order exp(-x X)]."""
        focus, x = FOCUS.get(), -acb(x)
        values, asked = focus.values if focus else {}, (self, order, x.repr())
        if asked not in values:
            rules, key = (focus or self).rules, (self, fineness())
            if key not in rules:
                rules[key] = self.rule()
            spend(len(rules[key]) // 8)
            rule = ((time, w * time**order) for time, w in rules[key]) if order else rules[key]
            values[asked] = sum((weight * (x * time).exp() for time, weight in rule), acb(0))
        return values[asked]

    def of_matrix(self, rows: Rows) -> Rows:
        """Return E[exp(-M X)] as p(M), where p interpolates the transform at the eigenvalues."""
        if not all(acb(entry).is_finite() for row in rows for entry in row):
            return [[acb("nan")] * len(rows)] * len(rows)
        matrix, nodes = acb_mat(rows), eigenvalues_apart(rows)
        differences = [self.transform(node, 0) for node in nodes]
        total, product = matrix * 0, matrix**0
        for k, node in enumerate(nodes):
            total += product * acb(differences[0])
            product = product * matrix - product * node
            pairs = zip(pairwise(differences), nodes, nodes[k + 1 :], strict=False)
            differences = [(g - f) / (y - x) for (f, g), x, y in pairs]
        # Newton's remainder: the product would be 0 if the nodes were the exact eigenvalues.
        rest = self.transform(acb(nodes[0].real), len(rows)) / math.factorial(len(rows))
        error = acb(arb(0, magnitude(rest) * max(map(magnitude, product.entries())) * len(rows)))
        return [[entry + error for entry in row] for row in total.tolist()]


def eigenvalues_apart(rows: Rows) -> list[Scalar]:
    """Return distinct points next to the eigenvalues, from the left. Precision draws them in."""
    values = acb_mat(rows).eig(algorithm="approx")
    scale = arb(2) ** (max(map(magnitude, values)) + arb(2) ** -64).log_base(2).mid().ceil()
    crowd = max(sum(magnitude(x - y) < scale / 2**20 for y in values) for x in values)
    grid, gap = scale / 2 ** (3 * ctx.prec // 4), scale / 2 ** (ctx.prec // (2 * crowd))
    nodes: list[Scalar] = []
    for value in sorted(values, key=lambda value: value.real.mid()):
        node = acb(*((x / grid + 0.5).mid().floor() * grid for x in (value.real, value.imag)))
        while any(magnitude(node - other) < gap / 2 for other in nodes):
            node += gap
        nodes.append(node.mid())
    return nodes


def lst(law: Duration, x: Scalar, order: Scalar = 0) -> Scalar:
    """Return a derivative of the Laplace-Stieltjes transform E[exp(-x X)]."""
    return (-1) ** int(order) * law.transform(x, int(order))


def matrix_lst(law: Duration, rows: Rows) -> Rows:
    return law.of_matrix(rows)


def mean(law: Duration) -> Scalar:
    return law.transform(0, 1)


def pdf(law: Duration, x: Scalar) -> Scalar:
    return law.pdf(x) if sign(x) >= 0 else fmpq(0)


def cdf(law: Duration, x: Scalar) -> Scalar:
    return law.cdf(x) if sign(x) >= 0 else fmpq(0)


def sf(law: Duration, x: Scalar) -> Scalar:
    return law.sf(x) if sign(x) >= 0 else fmpq(1)


def as_matrices(*matrices: Rows) -> list[Any]:
    """Return FLINT matrices of one kind: exact, if every entry is."""
    exact = all(is_exact(entry) for rows in matrices for row in rows for entry in row)
    return [(fmpq_mat if exact else acb_mat)(rows) for rows in matrices]


def solved(matrix: Any, right: Any) -> Any:
    return matrix.solve(right, nonstop=True) if isinstance(matrix, acb_mat) else matrix.solve(right)


class Deterministic(Duration):
    def __init__(self, value: Scalar) -> None:
        self.value = value

    def pdf(self, x: Scalar) -> Scalar:
        return fmpq(0 if (impulse := self.impulse_at(x)) is None else impulse.height)

    def sf(self, x: Scalar) -> Scalar:
        if self.is_put_off():
            return fmpq(1)
        impulse = self.impulse_at(x)
        return fmpq(int(sign(self.value - x) > 0) if impulse is None else impulse.survival)

    def is_put_off(self) -> bool:
        return LATEST_END.get() is not None and sign(self.value - LATEST_END.get()) > 0

    def impulse_at(self, x: Scalar) -> Impulse | None:
        if sign(self.value - x) or self.is_put_off():
            return None
        return next((each for each in IMPULSES.get()[::-1] if not sign(each.age - x)), None)

    def impulses(self) -> list[Scalar]:
        return [self.value]

    def parts(self) -> list[tuple[Scalar, Duration]]:
        return [(self.value, self)]

    def transform(self, x: Scalar, order: int) -> Scalar:
        return power(self.value, order) * exp(-x * self.value)

    def of_matrix(self, rows: Rows) -> Rows:
        result: Rows = (acb_mat(rows) * acb(-self.value)).exp().tolist()
        return result


class Plateau(Duration):
    """A constant density from a time onwards. A uniform law is the difference of two."""

    def __init__(self, start: Scalar, height: Scalar) -> None:
        self.start, self.height = start, height

    def transform(self, x: Scalar, order: int) -> Scalar:
        terms = (
            math.perm(order, k) * power(self.start, order - k) * power(x, -k - 1)
            for k in range(order + 1)
        )
        return self.height * exp(-x * self.start) * sum(terms)


class Uniform(Duration):
    def __init__(self, low: Scalar, high: Scalar) -> None:
        self.low, self.high, self.height = low, high, power(high - low, -1)

    def pdf(self, x: Scalar) -> Scalar:
        return self.height * int(sign(x - self.low) >= 0 and sign(self.high - x) > 0)

    def cdf(self, x: Scalar) -> Scalar:
        return minimum(maximum((x - self.low) * self.height, 0), 1)

    def landmarks(self) -> list[Scalar]:
        return [self.low, self.high]

    def parts(self) -> list[tuple[Scalar, Duration]]:
        return [(x, Plateau(x, h * self.height)) for x, h in ((self.low, 1), (self.high, -1))]

    def transform(self, x: Scalar, order: int) -> Scalar:
        if not acb(x).contains(0):
            return sum(part.transform(x, order) for _, part in self.parts())
        moment = (self.high ** (order + 1) - self.low ** (order + 1)) * self.height / (order + 1)
        return moment * exp(-x * self.high)


class Gamma(Duration):
    def __init__(self, shape: Scalar, rate: Scalar) -> None:
        self.shape, self.rate = shape, fmpq(1) * rate

    def pdf(self, x: Scalar) -> Scalar:
        scaled = self.rate * x
        return self.rate * power(scaled, self.shape - 1) * exp(-scaled) * acb(self.shape).rgamma()

    def sf(self, x: Scalar) -> Scalar:
        if self.shape == 1:
            return exp(-self.rate * x)
        return acb(self.rate * x).gamma_upper(acb(self.shape), regularized=1)

    def cdf(self, x: Scalar) -> Scalar:
        if sign(self.rate * x - self.shape) > 0:
            return 1 - self.sf(x)
        return acb(self.rate * x).gamma_lower(acb(self.shape), regularized=1)

    def landmarks(self) -> list[Scalar]:
        return [mean(self)] if sign(self.rate) else []

    def transform(self, x: Scalar, order: int) -> Scalar:
        rising = math.prod((self.shape + k) / (self.rate + x) for k in range(order))
        return rising * power(self.rate / (self.rate + x), self.shape)

    def of_matrix(self, rows: Rows) -> Rows:
        if not is_whole(self.shape):
            return super().of_matrix(rows)
        diagonal = [[self.rate * int(i == j) for j in range(len(rows))] for i in range(len(rows))]
        matrix, rate = as_matrices(rows, diagonal)
        result: Rows = (solved(matrix + rate, rate) ** int(self.shape)).tolist()
        return result


class Exponential(Gamma):
    def __init__(self, rate: Scalar) -> None:
        super().__init__(1, rate)


class Powered(Duration):
    """The law of scale V^exponent. If it is narrow, a rule in V needs far fewer points."""

    scale: Scalar
    exponent: Scalar
    standard: Callable[[], Duration]  # the law of V

    def landmarks(self) -> list[Scalar]:
        flanks = (fmpq(1, 100), 30) if sign(1 - 4 * self.exponent) > 0 else ()
        return [self.scale * power(v, self.exponent) for v in (1, *flanks)]

    def points(self) -> Rule:
        if FOCUS.get() or sign(1 - self.exponent) <= 0:
            return super().points()
        rule = weighted(self.standard().pdf, 0, None, 16 * fineness())
        return [(self.scale * power(v, self.exponent), weight) for v, weight in rule]


class Weibull(Powered):
    def __init__(self, shape: Scalar, scale: Scalar) -> None:
        self.shape, self.scale, self.exponent = shape, fmpq(1) * scale, power(shape, -1)
        self.standard = lambda: Weibull(1, 1)

    def pdf(self, x: Scalar) -> Scalar:
        return self.shape / self.scale * power(x / self.scale, self.shape - 1) * self.sf(x)

    def sf(self, x: Scalar) -> Scalar:
        return exp(-power(x / self.scale, self.shape))


class Lognormal(Powered):
    def __init__(self, mu: Scalar, sigma: Scalar) -> None:
        self.mu, self.scale, self.exponent = mu, exp(mu), sigma
        self.standard = lambda: Lognormal(0, 1)

    def score(self, x: Scalar) -> Scalar:
        return (log(x) - self.mu) / (self.exponent * acb(2).sqrt())

    def pdf(self, x: Scalar) -> Scalar:
        if not sign(x):
            return fmpq(0)
        return exp(-(self.score(x) ** 2)) / (x * self.exponent * (2 * acb.pi()).sqrt())

    def sf(self, x: Scalar) -> Scalar:
        return self.score(x).erfc() / 2 if sign(x) else fmpq(1)


class PhaseType(Duration):
    """With generator T and exit rates t = -T 1: E[X^k exp(-x X)] = k! a (x - T)^-(k+1) t."""

    def __init__(self, initial: Sequence[Scalar], generator: Rows) -> None:
        self.initial, self.generator = initial, generator
        self.exits = [-sum(row) for row in generator]

    def occupied(self, x: Scalar) -> list[Scalar]:
        row = acb_mat([self.initial]) * (acb_mat(self.generator) * acb(x)).exp()
        return list(row.entries())

    def pdf(self, x: Scalar) -> Scalar:
        return sum(p * rate for p, rate in zip(self.occupied(x), self.exits, strict=True))

    def sf(self, x: Scalar) -> Scalar:
        return sum(self.occupied(x))

    def transform(self, x: Scalar, order: int) -> Scalar:
        return math.factorial(order) * self.resolvent([[x]], order + 1)[0][0]

    def of_matrix(self, rows: Rows) -> Rows:
        return self.resolvent(rows, 1)

    def resolvent(self, rows: Rows, times: int) -> Rows:
        """Return (a ⊗ I) (I ⊗ M - T ⊗ I)^-times (t ⊗ I)."""
        states = range(len(rows))
        pairs = [(p, i) for p in range(len(self.exits)) for i in states]
        start, matrix, column = as_matrices(
            [[self.initial[p] * int(i == j) for p, j in pairs] for i in states],
            [
                [rows[i][j] * int(p == q) - self.generator[p][q] * int(i == j) for q, j in pairs]
                for p, i in pairs
            ],
            [[self.exits[p] * int(i == j) for j in states] for p, i in pairs],
        )
        for _ in range(times):
            column = solved(matrix, column)
        result: Rows = (start * column).tolist()
        return result


class Piecewise(Duration):
    """Any other law. ``curves`` gives its survival function and its density at an age."""

    def __init__(self, curves: Callable[[Scalar], Sequence[Scalar]], *landmarks: Scalar) -> None:
        self.curves, self.ages = curves, landmarks

    def sf(self, x: Scalar) -> Scalar:
        return self.curves(x)[0]

    def pdf(self, x: Scalar) -> Scalar:
        return self.curves(x)[1]

    def landmarks(self) -> list[Scalar]:
        return list(self.ages)
