"""Whether a claimed formula is the true one: a proof, a counterexample, or many agreeing points."""

from __future__ import annotations

import math
from fractions import Fraction
from itertools import islice

from reliasym.algebra.evaluate import Unevaluable
from reliasym.algebra.expr import Expr, contains, is_call, postorder, steps_of
from reliasym.algebra.identities import provably_equal, same_structure
from reliasym.algebra.laws import law_of
from reliasym.algebra.runtime.balls import Unsettled
from reliasym.errors import NoClosedForm
from reliasym.measures.table import calls
from reliasym.study.check.case import Case
from reliasym.study.check.points import Points
from reliasym.study.check.solved import Reading, Solved, is_costly
from reliasym.study.check.verdict import Example, Point

_SMALL_POINTS = 6
_POINTS = 24
_COSTLY_POINTS = 8  # where each takes quadrature, a matrix function or a numerical solution
_STATES, _STEPS = 8, 6  # with no more, expanding takes no time
_VISIBLE = 1e-4  # a counterexample with a smaller relative gap is hard to confirm


def proves(solved: Solved, measure: Expr, formula: Expr) -> bool:
    """Say whether exact algebra shows that a formula gives the measure."""
    # A chain of steps that is too long to expand may be the solver's own, pasted back.
    if len(steps_of(formula)) > _STEPS and not calls(formula):
        chains = (solved.formula(measure, form) for form in ("auto", "staged"))
        if any(chain and same_structure(formula, chain) for chain in chains):
            return True
    truth, claimed = solved.formula(measure, "exact"), solved.formula(formula, "exact")
    if truth is None or claimed is None:
        return False
    return truth is claimed or provably_equal(claimed, truth, solved.system.ranges)


def is_plainly_wrong(case: Case) -> bool:
    """Before a long expansion, one point is worth a try."""
    if case.solved.states <= _STATES and len(steps_of(case.formula)) <= _STEPS:
        return False
    if case.truth is None or case.claimed is None or contains(case.claimed, "inverse_laplace"):
        return False
    return _disagreement(case, Points(case).generic()) is not None


def counterexample(case: Case) -> Example | None:
    """Return a point where the claim is wrong, a simple one if possible; None if all agree."""
    inverses = (node for node in postorder(case.formula) if is_call(node, "inverse_laplace"))
    if any(_delays(node) for inverse in inverses for node in postorder(inverse)):
        raise NoClosedForm("no proof was found, and its delays defeat inversion in numbers.")
    points = Points(case)
    faint = None
    for point in islice(points.small(), _SMALL_POINTS):
        if (found := _disagreement(case, point)) and isinstance(found.claimed, Fraction):
            if found.error is None or abs(found.error) >= _VISIBLE:
                return found
            faint = faint or found
    return faint or _sampled(case, points)


def _delays(node: Expr) -> bool:
    return is_call(node, "exp") or bool((law := law_of(node)) and law.breaks())


def _sampled(case: Case, points: Points) -> Example | None:
    formulas = case.truth, case.claimed
    costly = any(f is None or is_costly(f) for f in formulas)
    wanted = _COSTLY_POINTS if costly else _POINTS
    agreeing, undefined = 0, []
    for point in islice(points.scattered(), 2 * wanted):
        if (both := readings(case, point)) is None:
            continue
        if isinstance(both[0].value, float) and math.isnan(both[0].value):
            undefined.append(example(case, point, *both))
        elif not both[0].matches(both[1]):
            return example(case, point, *both)
        elif (agreeing := agreeing + 1) == wanted:
            return None
    if undefined and not agreeing:
        return undefined[0]
    raise NoClosedForm("no proof was found, and too few points give both sides a number.")


def _disagreement(case: Case, point: Point) -> Example | None:
    both = readings(case, point)
    return None if both is None or both[0].matches(both[1]) else example(case, point, *both)


def readings(case: Case, point: Point) -> tuple[Reading, Reading] | None:
    """Return the claimed value, nan if it has none, and the true one. None if that is unknown."""
    try:
        true = case.solved.value(case.measure, point)
    except Unevaluable:
        return None
    try:
        return case.solved.value(case.formula, point), true
    except Unevaluable as reason:
        # A quadrature that fails to converge is no fault of the claim.
        return None if isinstance(reason.__context__, Unsettled) else (Reading(math.nan), true)


def example(case: Case, point: Point, claimed: Reading, true: Reading) -> Example:
    shown = {name: value for name, value in point.items() if name in case.names}
    return Example(shown, claimed.value, true.value, true.digits)
