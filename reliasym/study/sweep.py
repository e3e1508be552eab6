"""Measures as numbers, at one point or over a grid. A bad point does not spoil the others."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from reliasym import language
from reliasym.algebra.approximation import Approximation
from reliasym.algebra.calculus import explicit
from reliasym.algebra.expr import Expr, Name, contains
from reliasym.algebra.functions import call
from reliasym.algebra.text import plain
from reliasym.errors import InputError, ReliasymError
from reliasym.measures.numeric import value_of, values_of
from reliasym.measures.table import arguments, calls
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.parallel import spread
from reliasym.study.axes import Axis, is_structural, require_size
from reliasym.study.derivation import Derivation, derive

Cell = Approximation | ReliasymError
Index = tuple[int, ...]

_PIECES = 32  # of one sweep: enough to keep workers busy, and the same for any number of them
_FORMULA_POINTS = 20  # from here on, deriving once is faster than solving at each point
_FORMULA_STATES = 200  # unless the model is larger than this


@dataclass(frozen=True)
class Sweep:
    system: System
    measures: Mapping[str, Expr]
    axes: Sequence[Axis]
    cells: Mapping[str, Mapping[Index, Cell]]
    refused: Mapping[str, ReliasymError]  # the measures that have a value at no point

    @property
    def indices(self) -> list[Index]:
        return _grid(self.axes)

    @property
    def states(self) -> int | None:
        """How many the model has, unless that varies."""
        varies = any(is_structural(self.system, axis.name) for axis in self.axes)
        return None if varies else len(graph_of(self.system).states)

    def array(self, key: str) -> Any:
        """Return a measure's values with one axis for each name, and nan at the bad points."""
        import numpy as np

        cells = (self.cells[key][index] for index in self.indices)
        values = [float(c.value) if isinstance(c, Approximation) else math.nan for c in cells]
        return np.reshape(values, [len(axis.points) for axis in self.axes])

    def faults(self) -> list[str]:
        """Return one sentence for each bad point."""
        labels = [[f"{axis.name}={label}" for label in axis.labels] for axis in self.axes]
        found = (
            f"no value at {', '.join(labels[k][i] for k, i in enumerate(index))}: {cell}"
            for cells in self.cells.values()
            for index, cell in sorted(cells.items())
            if isinstance(cell, ReliasymError)
        )
        return list(dict.fromkeys(found))


def _grid(axes: Sequence[Axis]) -> list[Index]:
    return list(product(*(range(len(axis.points)) for axis in axes)))


class _Line(NamedTuple):
    """One piece of work: a measure where at most one name varies."""

    system: System
    key: str
    settings: tuple[tuple[str, str], ...]  # what changes the structure
    at: dict[str, str]
    along: Axis | None
    by_formula: bool


def sweep(
    system: System,
    measures: Mapping[str, Expr],
    at: Mapping[str, str],
    axes: Sequence[Axis] = (),
    executor: Executor | None = None,
) -> Sweep:
    """Evaluate the measures at every point. Raises only if no measure has a value anywhere."""
    require_size(math.prod(len(axis.points) for axis in axes))
    work = [
        piece
        for key, measure in measures.items()
        for piece in _lines(system, key, measure, at, axes)
    ]
    work.sort(key=lambda piece: piece[0].settings)  # so that each structure is explored once
    answers = spread(_evaluate_line, [line for line, _ in work], executor, "Evaluating")
    cells: dict[str, dict[Index, Cell]] = {key: {} for key in measures}
    for (line, indices), found in zip(work, answers, strict=True):
        cells[line.key].update(zip(indices, found, strict=True))
    refused = {}
    for key, column in list(cells.items()):
        errors = [cell for cell in column.values() if isinstance(cell, ReliasymError)]
        if len(errors) == len(column):
            refused[key] = errors[0]
            del cells[key]
    if not cells:
        raise next(iter(refused.values()))
    return Sweep(system, measures, axes, cells, refused)


def _lines(
    system: System, key: str, measure: Expr, at: Mapping[str, str], axes: Sequence[Axis]
) -> Iterator[tuple[_Line, list[Index]]]:
    """Cut the grid into lines: along time, where points share work, or else the longest side."""
    free = [k for k, axis in enumerate(axes) if not is_structural(system, axis.name)]
    times = [k for k in free if axes[k].name not in {*system.names, *language.families(system)}]
    inner = max(times or free, key=lambda k: len(axes[k].points), default=None)
    points = math.prod(len(axes[k].points) for k in free)
    in_time = any(kind == "time" for each in calls(measure) for kind, _ in arguments(each))
    by_formula = points >= _FORMULA_POINTS and not in_time
    length = 1 if inner is None else len(axes[inner].points)
    stride = length if times else min(length, math.ceil(points / _PIECES))
    for index in _grid(axes):
        if inner is not None and index[inner] % stride:
            continue
        here = {axis.name: plain(axis.points[i]) for axis, i in zip(axes, index, strict=True)}
        settings = tuple((name, x) for name, x in here.items() if is_structural(system, name))
        known = {**at, **{axes[k].name: here[axes[k].name] for k in free}}
        along, indices = None, [index]
        if inner is not None:
            places = range(index[inner], min(index[inner] + stride, length))
            along = Axis(axes[inner].name, [axes[inner].points[i] for i in places])
            indices = [(*index[:inner], i, *index[inner + 1 :]) for i in places]
        yield _Line(system, key, settings, known, along, by_formula), indices


def _evaluate_line(line: _Line) -> list[Cell]:
    points = [{line.along.name: plain(x)} for x in line.along.points] if line.along else [{}]
    try:
        system = _revised(line.system, line.settings)
        measure = language.parse_measure(system, line.key)
    except ReliasymError as error:
        return [error] * len(points)
    cells: dict[int, Cell] = {}
    good: dict[int, dict[str, Expr]] = {}
    for i, point in enumerate(points):
        try:
            good[i] = {**system.values, **language.parse_values(system, line.at | point, [measure])}
        except InputError as error:
            cells[i] = InputError("\n".join(fault.message for fault in error.faults))
    if good:
        found = _evaluate_points(line, system, measure, list(good.values()))
        cells.update(zip(good, found, strict=True))
    return [cells[i] for i in range(len(points))]


def _evaluate_points(
    line: _Line, system: System, measure: Expr, points: Sequence[dict[str, Expr]]
) -> Sequence[Cell]:
    first = points[0]
    laws = tuple(first[timer] for timer in system.timers if timer in first)
    formula = _formula(system, line.key, laws) if line.by_formula else None
    if line.along and line.along.name in first and not formula:
        name = line.along.name
        if all(values | {name: first[name]} == first for values in points):  # no law follows it
            with suppress(ReliasymError):  # the points at fault are found one by one, below
                return values_of(system, measure, first, name, [values[name] for values in points])
    return [_evaluate_point(system, measure, formula, values) for values in points]


def _evaluate_point(
    system: System, measure: Expr, formula: Derivation | None, values: Mapping[str, Expr]
) -> Cell:
    try:
        found = formula.approximation(values) if formula else None
        return found or value_of(system, measure, values)
    except ReliasymError as error:
        return error


@lru_cache(maxsize=1)
def _revised(system: System, settings: tuple[tuple[str, str], ...]) -> System:
    return language.revise(system, set=dict(settings)) if settings else system


@lru_cache(maxsize=1)
def _formula(system: System, key: str, laws: tuple[Expr, ...]) -> Derivation | None:
    """Return the closed form, if it is quicker to evaluate than the model is to solve."""
    if any(contains(explicit(call("lst", law, Name("s"))), "lst", "integral") for law in laws):
        return None
    with suppress(ReliasymError):
        if len(graph_of(system).states) <= _FORMULA_STATES:
            derivation = derive(system, key)
            return None if contains(derivation.expr, "integral", "entry") else derivation
    return None
