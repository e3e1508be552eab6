"""The search on a formula, or on the numerical solution."""

from __future__ import annotations

import math
from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from reliasym.algebra.expr import Expr
from reliasym.errors import InputError
from reliasym.parallel import spread
from reliasym.study.optimize.objective import Objective
from reliasym.study.optimize.problem import Answer, Place, Point, Problem, spelt


class _Part(NamedTuple):
    """What is found with the whole numbers fixed."""

    points: list[Point]
    by_formula: bool
    conditions: dict[str, Expr]
    notes: list[str]


def search(problem: Problem, executor: Executor | None) -> Answer:
    places = problem.whole_places()
    if len(places) == 1:
        results = [_part(problem, places[0])]
    else:
        results = spread(partial(_part, problem), places, executor, "Trying whole numbers")
    parts = [each for each in results if isinstance(each, _Part)]
    faults = [
        (p, each) for p, each in zip(places, results, strict=True) if isinstance(each, InputError)
    ]
    if not parts:
        raise faults[0][1]
    notes = [f"There is no value at {spelt(place)}: {fault}" for place, fault in faults]
    notes = list(dict.fromkeys([*notes, *(note for part in parts for note in part.notes)]))
    method = "formula" if all(part.by_formula for part in parts) else "numbers"
    if problem.goal == "solve":
        points = [point for part in parts for point in part.points]
        points = points if problem.continuous else _crossings(points)
        return Answer(method, None, points, parts[0].conditions if len(places) == 1 else {}, notes)
    leaders = [_best(problem, part.points) for part in parts]
    best = _best(problem, leaders)
    conditions = parts[leaders.index(best)].conditions
    points = parts[0].points if len(places) == 1 else [p._replace(kind="tried") for p in leaders]
    points = [_remarked(problem, point, best, points) for point in points]
    best = next(point for point in points if point.at == best.at)
    return Answer(method, best, points, conditions, notes)


def _part(problem: Problem, whole: Place) -> _Part | InputError:
    try:
        objective = Objective(problem, whole)
        points, notes = _searched(objective)
        notes += objective.notes()
    except InputError as fault:
        return fault
    if not points and problem.goal != "solve":
        return InputError(f"{problem.asked} is undefined wherever it was tried. Change the range.")
    return _Part(points, bool(objective.formula), objective.conditions(), notes)


def _searched(objective: Objective) -> tuple[list[Point], list[str]]:
    if not objective.ranges:
        value = objective()
        return [] if math.isnan(value) else [Point(objective.whole, value, "tried")], []
    if len(objective.ranges) > 1:
        from reliasym.study.optimize.box import STARTS, Box

        how = f"The search set out from the best of {STARTS} places and the corners"
        return Box(objective).optima(), [f"{how}, so it could miss a narrow optimum."]
    from reliasym.study.optimize.line import Line

    line, notes = Line(objective), []
    if line.knots and len({objective(x) for x in line.knots}) == 1:
        value, name = objective(line.knots[0]), line.range.name
        notes.append(f"{objective.problem.text} is {value:.10g} wherever {name} was tried.")
    elif not line.complete:
        notes.append("The range was scanned, so a peak or dip between two steps could be missed.")
    return line.roots() if objective.problem.goal == "solve" else line.extremes(), notes


def _best(problem: Problem, points: Sequence[Point]) -> Point:
    return min(points, key=lambda point: problem.sense * (point.value or 0))


def _remarked(problem: Problem, point: Point, best: Point, points: Sequence[Point]) -> Point:
    """Say in words what kind of place it is. A turning point of the wrong kind is named so."""
    wanted = "maximum" if problem.goal == "maximize" else "minimum"
    words = [point.kind] if point.kind in ("maximum", "minimum") else []
    if point.kind != "tried":
        words += filter(None, [problem.ends(point.at)])
    if point.kind == "end" and not words:
        words = ["next to where there is no value"]
    worst = max(problem.sense * (each.value or 0) for each in points)
    if point.at == best.at:
        words.append("the best")
    elif point.kind in ("maximum", "minimum") and point.kind != wanted:
        is_worst = problem.sense * (point.value or 0) == worst
        words.append("the worst in the range" if is_worst else "worse than its neighbours")
    return point._replace(remark="; ".join(words))


def _crossings(points: Sequence[Point]) -> list[Point]:
    """Return the first whole value at or past each change of sign."""
    found = [point._replace(kind="root", remark="exactly") for point in points if not point.value]
    for before, after in pairwise(points):
        if (before.value or 0) * (after.value or 0) < 0:
            way = "above" if (after.value or 0) > 0 else "below"
            remark = f"first {way}; it is {before.value:.6g} at {spelt(before.at)}"
            found.append(after._replace(kind="root", remark=remark))
    return sorted(found, key=lambda point: list(point.at.values()))
