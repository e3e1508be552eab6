"""What every search for a cause shares: a point to try ideas at, the proof, and a budget."""

from __future__ import annotations

import time
from functools import cached_property
from typing import Self

from reliasym import limits
from reliasym.algebra.evaluate import Unevaluable
from reliasym.algebra.expr import Expr
from reliasym.algebra.text import plain
from reliasym.errors import ReliasymError
from reliasym.study.check.case import Case
from reliasym.study.check.identity import proves
from reliasym.study.check.points import Points
from reliasym.study.check.solved import Reading, Solved, reading
from reliasym.study.check.verdict import Point

_SHORT = 25  # a short search has this many times less work, and time
_PROOF = 300


class Spent(Exception):
    """The search has used its budget."""


class Search:
    """Work is counted, so that results repeat; a unit is about a tenth of a millisecond."""

    def __init__(self, case: Case, thorough: bool) -> None:
        self.case, self.points = case, Points(case)
        self.allowance = limits.CAUSE_WORK // (1 if thorough else _SHORT)
        self.work = self.allowance
        self.deadline = time.monotonic() + limits.CAUSE_SECONDS / (1 if thorough else _SHORT / 5)

    def renewed(self) -> Self:
        """Give the next kind of explanation its own allowance of work."""
        self.work = self.allowance
        return self

    def spend(self, work: int) -> None:
        self.work -= work
        if self.work < 0 or time.monotonic() > self.deadline:
            raise Spent

    @cached_property
    def point(self) -> Point:
        return self.case.values if self.case.claim.value else self.points.generic()

    @cached_property
    def claimed(self) -> Expr:
        """The claim with its measures written out. Without that, nothing can be proved."""
        if self.case.claimed is None:
            raise Spent
        return self.case.claimed

    @cached_property
    def truth(self) -> Expr:
        if self.case.truth is None:
            raise Spent
        return self.case.truth

    def value(self, expr: Expr, point: Point | None = None) -> Reading | None:
        self.spend(10)
        try:
            return reading(expr, point or self.point)
        except Unevaluable:
            return None

    def proves(self, solved: Solved, measure: Expr, formula: Expr) -> bool:
        self.spend(_PROOF)
        try:
            return proves(solved, measure, formula)
        except ReliasymError:
            return False


def quoted(expr: Expr) -> str:
    text = plain(expr)
    return f'"{text}"' if len(text) <= 90 else f'"{text[:50]} ... {text[-30:]}"'
