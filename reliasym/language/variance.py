"""``delta_variance``: the asymptotic variance of a measure at estimated parameters."""

from __future__ import annotations

from typing import TYPE_CHECKING

from reliasym.algebra.expr import Expr, Name, add
from reliasym.algebra.functions import call
from reliasym.language.tokens import Token

if TYPE_CHECKING:
    from reliasym.language.parser import Parser

_USAGE = "Write delta_variance(measure, x, var(y) = ..., cov(x, y) = ...)."


def delta_variance(parser: Parser, token: Token) -> Expr:
    """Read the arguments, and return the sum of cov(x, y) dM/dx dM/dy over all x and y.

    A bare x has the variance x^2: that of a rate or a mean, per exponential time observed.
    """
    measure = parser.number()
    moments: dict[frozenset[Expr], tuple[Expr, Expr, Expr]] = {}
    while parser.accept(","):
        x, y, value = _moment(parser, token)
        if frozenset([x, y]) in moments:
            raise parser.fault(f"gives delta_variance the term in {x} and {y} twice.", token)
        moments[frozenset([x, y])] = x, y, value
    if not moments:
        raise parser.fault(f"names no estimated parameter. {_USAGE}", token)
    terms = []
    for x, y, value in moments.values():
        if lacking := [each for each in (x, y) if frozenset([each]) not in moments]:
            raise parser.fault(f"gives {lacking[0]} a covariance but no variance. {_USAGE}", token)
        terms.append(
            (1 if x is y else 2) * value * call("diff", measure, x) * call("diff", measure, y)
        )
    return add(*terms)


def _moment(parser: Parser, token: Token) -> tuple[Expr, Expr, Expr]:
    kind = parser.token.text
    if kind not in ("var", "cov") or parser.tokens[parser.at + 1].kind != "(":
        x = _parameter(parser, token)
        return x, x, x**2
    parser.at += 2
    x = y = _parameter(parser, token)
    if kind == "cov":
        parser.expect(",")
        y = _parameter(parser, token)
    parser.expect(")")
    parser.expect("=")
    return x, y, parser.number()


def _parameter(parser: Parser, token: Token) -> Expr:
    if type(x := parser.number()) is not Name:
        raise parser.fault(f"gives delta_variance {x} in place of a parameter. {_USAGE}", token)
    return x
