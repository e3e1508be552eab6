"""What every search for a cause shares: a point to try ideas at, the proof, and a budget."""

from __future__ import annotations

import time
from contextlib import suppress
from functools import cached_property
from typing import Self

from reliasym import limits
from reliasym.algebra.evaluate import Unevaluable
from reliasym.algebra.expr import Call, Expr, is_call, postorder
from reliasym.algebra.text import ATOM, Piece, Printer
from reliasym.errors import ReliasymError
from reliasym.model.system import System
from reliasym.study.check.case import Case
from reliasym.study.check.identity import proves
from reliasym.study.check.points import Points
from reliasym.study.check.solved import Reading, Solved, integrated, reading, solved_at
from reliasym.study.check.variants import ageing
from reliasym.study.check.verdict import Point

_SHORT = 30  # a short search has this many times less work
_WORK_PER_STATE = 8  # of solving a model in numbers
_PROOF = 300
_QUADRATURE = 1500
_WORK = {"integral": 20, "root_sum": 30, "lst": 1}


class Spent(Exception):
    """The search has used its budget."""


class Search:
    """Work is counted, so that results repeat; a unit is about a tenth of a millisecond."""

    def __init__(self, case: Case, thorough: bool) -> None:
        self.case, self.points = case, Points(case)
        self.renewed(briefly=not thorough)
        # Only a guard: the work is spent long before, and a busy machine does not bring it nearer.
        self.deadline = time.process_time() + limits.CAUSE_SECONDS

    def renewed(self, briefly: bool) -> Self:
        """Give the next kind of explanation its own allowance of work."""
        self.work = limits.CAUSE_WORK // (_SHORT if briefly else 1)
        return self

    def spend(self, work: int) -> None:
        self.work -= work
        if self.work < 0 or time.process_time() > self.deadline:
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

    @cached_property
    def claimed_value(self) -> Reading | None:
        return self.value(self.claimed)

    def value(self, expr: Expr, point: Point | None = None) -> Reading | None:
        point = point or self.point
        self.spend(_work(expr))
        try:
            expr = integrated(expr, point)
            self.spend(_QUADRATURE * sum(is_call(node, "integral") for node in postorder(expr)))
            return reading(expr, point)
        except Unevaluable:
            return None

    def solve(self, system: System, measure: Expr) -> Reading | None:
        """Return a measure of a model like the claim's, at the point; None if it has no value."""
        self.spend(_WORK_PER_STATE * self.case.solved.states * (1 + len(ageing(system))))
        try:
            return solved_at(system, measure, self.point)
        except ReliasymError:
            return None

    def quoted(self, expr: Expr) -> str:
        text = _AsTyped(self.case.system)(expr)
        return f'"{text}"' if len(text) <= 100 else f'"{text[:55]} ... {text[-35:]}"'

    def proves(self, solved: Solved, measure: Expr, formula: Expr) -> bool:
        """A failed proof costs work; one that succeeds ends the search."""
        with suppress(ReliasymError):
            if proves(solved, measure, formula):
                return True
        self.spend(_PROOF)
        return False


def _work(expr: Expr) -> int:
    nodes = list(postorder(expr))
    return 2 + len(nodes) // 8 + sum(_WORK[node.head] for node in nodes if is_call(node, *_WORK))


class _AsTyped(Printer):
    """Prints the sets in a measure by their names."""

    def __init__(self, system: System) -> None:
        self.sets = {condition: name for name, condition in system.sets.items()}

    def piece(self, expr: Expr) -> Piece:
        if is_call(expr, "in") and len(expr.args) == 2:
            return self.piece(expr.args[1])
        named = type(expr) is Call and expr in self.sets
        return (self.sets[expr], ATOM) if named else super().piece(expr)
