"""What every search for a cause shares: a point to try ideas at, the proof, and a budget."""

from __future__ import annotations

import time
from functools import cached_property
from typing import Self

from reliasym import limits
from reliasym.algebra.evaluate import Unevaluable
from reliasym.algebra.expr import Call, Expr, is_call
from reliasym.algebra.text import ATOM, Piece, Printer
from reliasym.errors import ReliasymError
from reliasym.model.system import System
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
        return self.case.point if self.case.claim.value else self.points.generic()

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

    def quoted(self, expr: Expr) -> str:
        text = _AsTyped(self.case.system)(expr)
        return f'"{text}"' if len(text) <= 100 else f'"{text[:55]} ... {text[-35:]}"'

    def proves(self, solved: Solved, measure: Expr, formula: Expr) -> bool:
        self.spend(_PROOF)
        try:
            return proves(solved, measure, formula)
        except ReliasymError:
            return False


class _AsTyped(Printer):
    """Prints the sets in a measure by their names."""

    def __init__(self, system: System) -> None:
        self.sets = {condition: name for name, condition in system.sets.items()}

    def piece(self, expr: Expr) -> Piece:
        if is_call(expr, "in") and len(expr.args) == 2:
            return self.piece(expr.args[1])
        named = type(expr) is Call and expr in self.sets
        return (self.sets[expr], ATOM) if named else super().piece(expr)
