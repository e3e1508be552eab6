"""A budget for polynomial arithmetic. It counts work, not seconds, so results are reproducible.

The unit is one pair of terms multiplied: FLINT does about 10^8 a second.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from reliasym.errors import LimitError

CALL = 30  # what one call into FLINT costs, however small its arguments

_left: ContextVar[list[float] | None] = ContextVar("work left", default=None)


class OverBudget(LimitError):
    """The work would take more than was allowed for it."""


@contextmanager
def within(budget: float) -> Iterator[None]:
    """Let the block raise OverBudget once it has spent the budget, or that of a block around it."""
    outer = _left.get()
    allowed = min(budget, outer[0]) if outer else budget
    token = _left.set(left := [allowed])
    try:
        yield
    finally:
        _left.reset(token)
        if outer and allowed < float("inf"):
            outer[0] -= allowed - left[0]


def spend(work: float) -> None:
    """Count work that is about to be done."""
    if left := _left.get():
        if work > left[0]:
            raise OverBudget(
                "expanding this formula is too much work. "
                "Use --form staged, or evaluate for numbers."
            )
        left[0] -= work
