"""What is found out about one claim."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from reliasym.algebra.expr import Expr
from reliasym.errors import LimitError, NoClosedForm
from reliasym.measures.symbolic import formula
from reliasym.model.system import System

Point = Mapping[str, Expr]
Real = Fraction | float  # a float only where it is infinite or undefined


class Example(NamedTuple):
    """The claimed and the true value at one point."""

    point: Point
    claimed: Real
    true: Real
    digits: int = 17  # how many of the true value's are known

    @property
    def error(self) -> Fraction | None:
        """claimed / true - 1, where that is a number."""
        if isinstance(self.claimed, float) or isinstance(self.true, float) or not self.true:
            return None
        return self.claimed / self.true - 1


class Limit(NamedTuple):
    """How the claim compares with the truth as the ``small`` quantities shrink together."""

    small: Mapping[str, int]  # 1 for a name that shrinks, -1 for one that grows
    ratio: Expr  # the limit of claimed / true
    error: Expr | None = None  # the leading term of claimed / true - 1
    side: int | None = None  # 1 if the claim is too high near the limit, -1 if too low
    always: bool = False  # it is on that side for all values
    complement: Expr | None = None  # the limit of (1 - claimed) / (1 - true), if both tend to 0
    truncated: bool = False  # the claim is the start of the true series
    proved: bool = True


class Cause(NamedTuple):
    """An explanation, with what is needed to confirm it."""

    kind: str  # "slip", "neighbour", "special case" or "impossible"
    text: str
    mended: Expr | None = None  # the claim without its slip
    model: System | None = None  # the model for which the claim is right
    measure: Expr | None = None  # the measure for which it is right, if that is another
    values: Point | None = None  # the special case, or where the claim is impossible


@dataclass(frozen=True, repr=False)
class Verdict:
    """``verdict`` is "agrees", "approximates", "differs", or "undecided" with a ``reason``."""

    source: str
    key: str  # the measure as it was typed
    verdict: str
    proved: bool
    expected: str
    system: System  # with the claim's own settings
    measure: Expr
    printed: Expr | str  # the formula, or the value as typed
    conditions: Mapping[str, str] = field(default_factory=dict)  # its settings and start
    note: str = ""
    example: Example | None = None
    limit: Limit | None = None
    at_values: Example | None = None  # of an approximation, at the model's own numbers
    causes: tuple[Cause, ...] = ()  # the simplest first
    reason: str = ""

    def __repr__(self) -> str:
        return f"<{self.source}: {self.key} {self.verdict}>"

    @property
    def as_expected(self) -> bool:
        return self.verdict == self.expected

    @property
    def cause(self) -> str | None:
        return self.causes[0].text if self.causes else None

    @cached_property
    def correct(self) -> Expr | None:
        """The right formula in place of one that is not, if there is a closed form."""
        if self.verdict not in ("differs", "approximates") or isinstance(self.printed, str):
            return None
        try:
            return formula(self.system, self.measure, "auto").expr
        except (NoClosedForm, LimitError):
            return None
