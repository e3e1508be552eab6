"""Where each part of a state diagram goes. Graphviz places it; labels then step off arrows."""

from __future__ import annotations

import math
import shutil
import subprocess
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product
from typing import NamedTuple

from reliasym.emit.diagram import Diagram, Point
from reliasym.errors import InputError, LimitError, ReliasymError
from reliasym.model.classes import reach

PAGE = (450, 520)  # the room for a figure on a page
_LAYOUT_SECONDS = 60
_SEARCHED_ARROWS = 100  # a larger diagram gets the first layout
_GAPS = (0.22, 0.32, 0.45)  # inches between neighbours
_NUDGES = sorted(product(range(-12, 13, 3), repeat=2), key=lambda step: math.hypot(*step))


class NoGraphviz(ReliasymError):
    """The program that lays out diagrams is not installed."""


class Route(NamedTuple):
    curve: Sequence[Point]  # a start, then three points for each cubic Bézier segment
    label: Point | None


@dataclass(frozen=True)
class Layout:
    diagram: Diagram
    size: Point
    centres: Sequence[Point]
    routes: Sequence[Route]

    @property
    def scale(self) -> float:
        """How far the picture must shrink to fit a page."""
        return min(1, *(room / size for room, size in zip(PAGE, self.size, strict=True)))

    def labels(self) -> list[tuple[Point, Point]]:
        pairs = zip(self.routes, self.diagram.arrows, strict=True)
        return [
            (route.label, arrow.text.size) for route, arrow in pairs if route.label and arrow.text
        ]

    def boxes(self) -> list[tuple[Point, Point]]:
        """Return the centre and the size of each state and label."""
        sizes = (state.size for state in self.diagram.states)
        return [*zip(self.centres, sizes, strict=True), *self.labels()]

    def overlaps(self) -> int:
        """Count the pairs of states and labels that cover one another."""
        return sum(_meet(*a, *b) for a, b in combinations(self.boxes(), 2))

    def struck(self) -> int:
        """Count the labels that an arrow runs through."""
        points = [point for route in self.routes for point in _along(route.curve)]
        return sum(any(_meet(*box, point, (0, 0)) for point in points) for box in self.labels())


def _meet(one: Point, size: Point, other: Point, other_size: Point) -> bool:
    return all(abs(one[k] - other[k]) < (size[k] + other_size[k]) / 2 - 1 for k in (0, 1))


def _along(curve: Sequence[Point]) -> Iterator[Point]:
    """Yield points of the curve, a few pt apart."""
    for i in range(0, len(curve) - 1, 3):
        a, b, c, d = (complex(*point) for point in curve[i : i + 4])
        steps = 2 + int(abs(d - a) / 3)
        for t in (step / steps for step in range(steps)):
            z = (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d
            yield z.real, z.imag


def lay_out(picture: Diagram) -> Layout:
    """Try layouts across the page and down it, and keep the one that is clearest at its size."""
    if len(picture.arrows) > _SEARCHED_ARROWS:
        return _layout(picture, "TB", _GAPS[0], True)
    scored = []
    for gap, forwards, direction in product(_GAPS, (True, False), ("LR", "TB")):
        layout = _layout(picture, direction, gap, forwards)
        flaws = 10 * layout.overlaps() + layout.struck() + 6 * max(0.85 - layout.scale, 0)
        if not flaws:
            return layout
        scored.append((flaws, layout))
    return _nudged(min(scored, key=lambda pair: pair[0])[1])


def _nudged(layout: Layout) -> Layout:
    """Move each label that an arrow runs through to the nearest clear place, if there is one."""
    points = [(point, (0, 0)) for route in layout.routes for point in _along(route.curve)]
    for i, arrow in enumerate(layout.diagram.arrows):
        if arrow.text and (label := layout.routes[i].label):
            others = [box for box in layout.boxes() if box[0] is not label] + points
            places = ((label[0] + across, label[1] + up) for across, up in _NUDGES)
            size = arrow.text.size
            clear = (x for x in places if not any(_meet(x, size, *box) for box in others))
            routes = list(layout.routes)
            routes[i] = routes[i]._replace(label=next(clear, label))
            layout = replace(layout, routes=routes)
    return layout


def _layout(picture: Diagram, direction: str, gap: float, forwards: bool) -> Layout:
    """Graphviz sees only boxes of the right size, so no text of the user's ever reaches it."""
    lines = [f"digraph {{ rankdir={direction} nodesep={gap} ranksep=0.25 mclimit=4"]
    lines.append('node [label="" fixedsize=true] edge [dir=none]')
    for node, state in enumerate(picture.states):
        wide, high = (length / 72 for length in state.size)
        lines.append(
            f"{node} [shape={'oval' if state.is_up else 'box'} width={wide} height={high}]"
        )
    depth = _depths(picture)
    for i, (source, target, text) in enumerate(picture.arrows):
        box = '<table border="0" fixedsize="true" width="{}" height="{}"><tr><td></td></tr></table>'
        label = f" label=<{box.format(*(math.ceil(x) + 4 for x in text.size))}>" if text else ""
        if source is None:
            lines.append(f"start{i} [shape=point width=0.01]")
        ends = [f"start{i}" if source is None else source, target]
        if forwards and source is not None and depth(source) > depth(target):
            ends.reverse()  # repairs run against the direction of reading
        lines.append(f"{ends[0]} -> {ends[1]} [color={i}{label}]")
    return _parsed(picture, _run_dot("\n".join([*lines, "}"])))


def _depths(picture: Diagram) -> Callable[[int], int]:
    targets: dict[int | None, list[int]] = {}
    for arrow in picture.arrows:
        targets.setdefault(arrow.source, []).append(arrow.target)
    order = {node: i for i, node in enumerate(reach(targets[None], lambda i: targets.get(i, ())))}
    return lambda node: order.get(node, len(order) + node)


def _run_dot(source: str) -> str:
    if not (program := shutil.which("dot")):
        raise NoGraphviz(
            "laying out a diagram needs Graphviz, and its program dot was not found. Install it "
            'with "apt install graphviz", "brew install graphviz" or "winget install graphviz". '
            "A .dot file can be written without it."
        )
    try:
        done = subprocess.run(
            [program, "-Tplain"], input=source, capture_output=True, text=True,
            timeout=_LAYOUT_SECONDS,
        )  # fmt: skip
    except subprocess.TimeoutExpired:
        raise LimitError(
            f"Graphviz found no layout in {_LAYOUT_SECONDS} s. Draw a smaller case, or a .dot file."
        ) from None
    if not done.stdout.rstrip().endswith("stop"):
        raise InputError(
            f"Graphviz failed: {done.stderr.strip()[:200]}. Write a .dot file instead."
        )
    return done.stdout


def _parsed(picture: Diagram, plain: str) -> Layout:
    """Read Graphviz's plain format. An edge's colour is its number."""

    def point(fields: Sequence[str], at: int) -> Point:
        return 72 * float(fields[at]), 72 * float(fields[at + 1])

    rows = [line.split() for line in plain.replace("\\\n", "").splitlines()]
    centres = {row[1]: point(row, 2) for row in rows if row[0] == "node"}
    routes = {}
    for row in (row for row in rows if row[0] == "edge"):
        arrow = picture.arrows[number := int(row[-1])]
        curve = [point(row, 4 + 2 * i) for i in range(int(row[3]))]
        if row[2] != str(arrow.target):  # it was laid out from its target
            curve.reverse()
        routes[number] = Route(curve, point(row, -4) if arrow.text else None)
    places = [centres[str(node)] for node in range(len(picture.states))]
    return Layout(picture, point(rows[0], 2), places, [routes[i] for i in sorted(routes)])
