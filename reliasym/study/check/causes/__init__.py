"""Why a claim is wrong. Numbers propose an explanation, and only exact algebra accepts it."""

from __future__ import annotations

from contextlib import suppress

from reliasym.errors import LimitError, NoClosedForm
from reliasym.study.check.case import Case
from reliasym.study.check.causes import impossible, neighbours, slips, special
from reliasym.study.check.causes.search import Search, Spent
from reliasym.study.check.verdict import Cause

# The simplest kind of explanation comes first.
_OF_A_FORMULA = (
    special.left_out,
    slips.of_one_symbol,
    neighbours.other_model,
    neighbours.other_measure,
    slips.of_one_part,
    impossible.dimensions,
    impossible.out_of_range,
    special.coincidence,
)
_OF_A_VALUE = (
    slips.of_one_digit,
    neighbours.other_model,
    neighbours.other_measure,
    impossible.out_of_range,
)
_WEAK = (impossible.out_of_range, special.coincidence)  # any approximation has such faults


def exponential_case(case: Case) -> Cause | None:
    """Return the exponential laws for which a claim about general ones is right, if any."""
    with suppress(Spent, NoClosedForm, LimitError):
        return special.exponential(Search(case, thorough=False))
    return None


def explain(case: Case, thorough: bool, approximates: bool) -> tuple[Cause, ...]:
    """Return the simplest explanation; if ``thorough``, others after it."""
    found: list[Cause] = []
    with suppress(NoClosedForm, LimitError):
        search = Search(case, thorough)
        for finder in _OF_A_VALUE if case.claim.value else _OF_A_FORMULA:
            # With a better explanation at hand, more of a slip or a mere coincidence is noise.
            if found and (not thorough or finder in (slips.of_one_part, special.coincidence)):
                continue
            if approximates and finder in _WEAK:
                continue
            with suppress(Spent, NoClosedForm, LimitError):
                if cause := finder(search.renewed(briefly=bool(found) or not thorough)):
                    found.append(cause)
    return tuple(found)
