"""The search on a simulated measure: grids that close in, on common random numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product
from statistics import NormalDist
from typing import NamedTuple

from reliasym.errors import LimitError
from reliasym.simulate import Estimate
from reliasym.simulate.case import Case
from reliasym.simulate.jackknife import standard_error
from reliasym.simulate.rounds import Effort, appraise
from reliasym.simulate.streams import Array
from reliasym.study.optimize.problem import Answer, Place, Point, Problem, Range, spelt

_STAGES = 0.15, 0.25, 0.45  # of the budget; the rest measures the best place afresh
_STEPS = {1: 7, 2: 4}  # values per continuous name, by their number; otherwise 3
_FINEST = 1e-4  # the precision sought: fine enough that the budget decides
_MOST_PLACES = 300


class _Sample(NamedTuple):
    at: Place
    estimate: Estimate
    replicates: Array

    @property
    def value(self) -> float:
        return float(self.replicates[0])

    def point(self) -> Point:
        value, half_width, note = self.estimate
        return Point(self.at, value, "tried", note if half_width is None else "", half_width)


def search(problem: Problem, effort: Effort) -> Answer:
    effort = replace(effort, precision=_FINEST)
    return _roots(problem, effort) if problem.goal == "solve" else _optimum(problem, effort)


def _optimum(problem: Problem, effort: Effort) -> Answer:
    ranges, left, overview = list(problem.ranges), 1.0, list[Point]()
    for stage, share in enumerate(_STAGES):
        samples = _sampled(problem, _grid(ranges), effort, share, stage)
        best, rivals = _contenders(problem, samples)
        overview = overview or [sample.point() for sample in samples]
        ranges, left = [_narrowed(each, samples, rivals) for each in ranges], left - share
        if all(each.low == each.high for each in ranges):
            break
    # The winner of a comparison owes something to luck, so its value comes from other paths.
    (afresh,) = _sampled(problem, [best.at], effort, left, len(_STAGES))
    within = {each.name: (each.low, each.high) for each in ranges}
    remark = "; ".join(filter(None, [problem.ends(best.at), afresh.point().remark]))
    kind = "end" if problem.ends(best.at) else "maximum" if problem.sense < 0 else "minimum"
    winner = afresh.point()._replace(kind=kind, remark=remark, within=within)
    note = "The range for the best place leaves out what is worse at 95% confidence"
    if problem.continuous:
        note += ", and takes the measure to have one optimum"
    if len(problem.continuous) > 1:
        note += " and no narrow valley across the grid"
    return Answer("simulation", winner, overview, notes=[f"{note}."])


def _contenders(problem: Problem, samples: Sequence[_Sample]) -> tuple[_Sample, list[_Sample]]:
    """Return the best, and all that its lead over is within chance (Gupta's subset selection)."""
    valued = [sample for sample in samples if not math.isnan(sample.value)]
    best = min(valued, key=lambda sample: problem.sense * sample.value)
    z = NormalDist().inv_cdf(1 - 0.05 / len(_STAGES) / max(len(samples) - 1, 1))

    def is_beaten(sample: _Sample) -> bool:
        if sample.estimate.half_width is None or sample.value == best.value:
            return False
        lead = problem.sense * (sample.replicates - best.replicates)
        return bool(lead[0] > z * standard_error(lead))

    return best, [sample for sample in samples if not is_beaten(sample)]


def _narrowed(old: Range, samples: Sequence[_Sample], rivals: Sequence[_Sample]) -> Range:
    """A continuous optimum may lie anywhere short of the nearest value that is ruled out."""
    tried, kept = ({sample.at[old.name] for sample in each} for each in (samples, rivals))
    low, high = min(kept), max(kept)
    if not old.whole:
        low = max((x for x in tried if x < low), default=low)
        high = min((x for x in tried if x > high), default=high)
    return old._replace(low=low, high=high)


def _roots(problem: Problem, effort: Effort) -> Answer:
    along, points = (problem.continuous or problem.ranges)[0], []
    notes = ["Only changes of sign that stand out from the noise are reported."]
    places = problem.whole_places() if problem.continuous else [{}]
    for fixed in places:
        stretches, found = [along], list[Point]()
        for stage, share in enumerate(_STAGES):
            part = share / sum(_STAGES) / len(places) / len(stretches)
            found = []
            for stretch in stretches:
                grid = [{**fixed, **place} for place in _grid([stretch])]
                samples = _sampled(problem, grid, effort, part, stage)
                found += _crossings(along, samples, beyond=stage > 0)
                notes += [
                    f"The sign at {spelt(each.at)} is not known: {each.estimate.note}."
                    for each in samples
                    if each.estimate.half_width is None and not stage
                ]
            if not found:
                break
            stretches = [Range(along.name, *p.within[along.name], along.whole) for p in found]
        points += found
    return Answer("simulation", None, points, notes=notes)


def _crossings(along: Range, samples: Sequence[_Sample], beyond: bool) -> list[Point]:
    """Return a root between each two samples that are surely of opposite sign.

    ``beyond`` says that an earlier stage has shown this of the first and the last.
    """
    name, z = along.name, NormalDist().inv_cdf(1 - 0.025 / len(_STAGES) / 2)
    sure = [
        i
        for i, (_, estimate, replicates) in enumerate(samples)
        if estimate.half_width is not None and abs(replicates[0]) > z * standard_error(replicates)
    ]
    pairs = [(i, j) for i, j in pairwise(sure) if samples[i].value * samples[j].value < 0]
    if beyond and not pairs:
        first = samples[0].value < samples[-1].value
        low = max((i for i in sure if (samples[i].value < 0) == first), default=0)
        pairs = [(low, min((j for j in sure if j > low), default=len(samples) - 1))]
    points = []
    for i, j in pairs:
        steps = list(pairwise(samples[i : j + 1] or samples))
        a, b = next(((a, b) for a, b in steps if a.value * b.value <= 0), (samples[i], samples[j]))
        share = 1 if along.whole else min(max(a.value / (a.value - b.value or 1), 0), 1)
        x = float(f"{a.at[name] + (b.at[name] - a.at[name]) * share:.4g}")
        way = "rising" if samples[j].value > samples[i].value else "falling"
        within = {name: (samples[i].at[name], samples[j].at[name])}
        points.append(Point({**a.at, name: x}, 0.0, "root", way, within=within))
    return points


def _grid(ranges: Sequence[Range]) -> list[dict[str, float]]:
    steps = _STEPS.get(sum(not each.whole for each in ranges), 3)
    axes = {each.name: _steps(each, steps) for each in ranges}
    if math.prod(map(len, axes.values())) > _MOST_PLACES:
        raise LimitError(f"more than {_MOST_PLACES} places would have to be simulated. Vary less.")
    return [dict(zip(axes, place, strict=True)) for place in product(*axes.values())]


def _steps(along: Range, count: int) -> Sequence[float]:
    if along.whole:
        return range(int(along.low), int(along.high) + 1)
    inner = [along.at(i / (count - 1)) for i in range(1, count - 1)]
    # Round to a fiftieth of the step, for values that read well.
    tidy = [round(x, 2 - math.floor(math.log10(x - along.low or 1))) for x in inner]
    return sorted({along.low, *tidy, along.high})


def _sampled(
    problem: Problem, places: Sequence[Place], effort: Effort, share: float, stage: int
) -> list[_Sample]:
    effort = replace(
        effort, seed=effort.seed * 8 + stage, budget=max(int(effort.budget * share), 1)
    )
    questions = []
    for place in places:
        system, measure = problem.built(place)
        questions.append((Case(system, problem.values(system, measure, place)), measure))
    found = zip(places, appraise(questions, effort), strict=True)
    samples = [
        _Sample(place, each.estimate(effort.budget), each.replicates) for place, each in found
    ]
    if all(sample.estimate.half_width is None for sample in samples):
        raise LimitError(f"at {spelt(places[0])} and elsewhere, {samples[0].estimate.note}.")
    return samples
