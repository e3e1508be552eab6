"""The instants at which fixed times alone, one after another from time 0, start a period."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from heapq import heappop, heappush

import numpy as np

from reliasym import limits
from reliasym.errors import LimitError
from reliasym.solve.numeric.arrays import Array

_MOST_KINKS = 100_000


class Schedule:
    """``masses[i]`` is the chance of starting each period at ``ticks[i] / unit``, exactly."""

    def __init__(
        self, seed: Array, steps: Mapping[Fraction, Array], horizon: Fraction, decay: float
    ) -> None:
        """``steps`` gives, for each fixed age, the chances of going from point to point at it."""
        self.unit = math.lcm(*(age.denominator for age in steps))
        ahead = {int(age * self.unit): step for age, step in steps.items()}
        last = math.floor(horizon * self.unit)
        self.ticks: Sequence[int]
        if len(ahead) == 1:
            self.ticks, self.masses = _repeated(seed, *ahead.popitem(), last)
        else:
            self.ticks, self.masses = _merged(seed, ahead, last, decay / self.unit)

    def count(self, time: Fraction) -> int:
        """Return how many of the instants are no later than the time."""
        return bisect_right(self.ticks, math.floor(time * self.unit))

    def recent(self, time: Fraction, span: float) -> tuple[int, Array]:
        """Return the first instant within a span before the time, and the ages of all those."""
        first = self.count(time - Fraction(span * 1.001)) if span < math.inf else 0
        now, scale = time.numerator * self.unit, time.denominator
        ticks = self.ticks[first : self.count(time)]
        return first, np.array([(now - tick * scale) / (scale * self.unit) for tick in ticks])


def _repeated(seed: Array, length: int, step: Array, last: int) -> tuple[range, Array]:
    masses = seed[None]
    while len(masses) <= last // length and masses[-1].any():
        if len(masses) > limits.FIXED_EVENTS or masses.size > 20 * limits.FIXED_EVENTS:
            raise _too_many()
        masses, step = np.concatenate([masses, masses @ step]), step @ step
    masses = masses[: last // length + 1]
    return range(0, len(masses) * length, length), masses


def _merged(
    seed: Array, steps: Mapping[int, Array], last: int, decay: float
) -> tuple[list[int], Array]:
    waiting, due, ticks, masses = [0], {0: seed}, [], []
    while waiting:
        ticks.append(tick := heappop(waiting))
        masses.append(due.pop(tick))
        if len(ticks) > limits.FIXED_EVENTS / 5:
            raise _too_many()
        negligible = 1e-80 * math.exp(-decay * tick) if decay else 1e-80
        for length, step in steps.items():
            if tick + length <= last and (mass := masses[-1] @ step).sum() > negligible:
                if tick + length not in due:
                    heappush(waiting, tick + length)
                due[tick + length] = due.get(tick + length, 0) + mass
    return ticks, np.array(masses)


def _too_many() -> LimitError:
    return LimitError(
        "too many fixed times follow one another before the time asked for. "
        "Ask for a shorter time, or for the long run with a time of inf."
    )


class Kinks:
    """Every time at which a function of the process can have a kink: the sums of the breaks."""

    def __init__(
        self, first: Iterable[Fraction], breaks: Iterable[Fraction], end: Fraction
    ) -> None:
        offsets, lengths = {Fraction(0), *first}, set(breaks)
        self.unit = math.lcm(*(age.denominator for age in offsets | lengths))
        last, found = end * self.unit, {int(age * self.unit) for age in offsets}
        for length in sorted(int(age * self.unit) for age in lengths):
            while length <= last and len(found) <= _MOST_KINKS:
                found |= {tick + length for tick in found if tick + length <= last}
                length *= 2
        self.ticks = sorted(found) if len(found) <= _MOST_KINKS else []
        self.end = end

    def room(self, time: Fraction, continuous: bool) -> tuple[float, float]:
        """Return the distances to the kinks on either side. A value at a jump is the later one."""
        if not self.ticks:
            return 0, 0
        tick = time * self.unit
        place = bisect_right(self.ticks, tick)
        before = self.ticks[(bisect_left(self.ticks, tick) if continuous else place) - 1]
        after = self.ticks[place] if place < len(self.ticks) else self.end * self.unit
        return float((tick - before) / self.unit), float((after - tick) / self.unit)
