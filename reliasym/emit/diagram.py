"""The state diagram: what it shows, and where Graphviz puts each part."""

from __future__ import annotations

import math
import shutil
import subprocess
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reliasym import limits
from reliasym.algebra.expr import ONE, Expr, Name, add, is_call
from reliasym.algebra.text import PrettyPrinter
from reliasym.emit.latex import Latex, escape
from reliasym.emit.latex_width import width
from reliasym.errors import InputError, LimitError, ReliasymError
from reliasym.model.graph import Graph
from reliasym.solve.classes import reach
from reliasym.solve.periods import NO_TIMERS, Ages

FONT = 10  # pt, the unit of every length here
PAGE = (450, 560)  # the room for a figure on a page
_LAYOUT_SECONDS = 60

Point = tuple[float, float]


class NoGraphviz(ReliasymError):
    """The program that lays out diagrams is not installed."""


class Text(NamedTuple):
    """Lines of words, or one formula, both plain and in LaTeX."""

    plain: Sequence[str]
    latex: Sequence[str]
    is_formula: bool

    @property
    def size(self) -> Point:
        if self.is_formula:
            tall = r"\frac" in self.latex[0]
            return FONT * width(self.latex[0]) + 3, FONT * (2.0 if tall else 1.3)
        widest = max(sum(_letter_width(c) for c in line) for line in self.plain)
        return FONT * widest + 3, 1.2 * FONT * len(self.plain)


class State(NamedTuple):
    text: Text
    is_up: bool
    regenerates: bool

    @property
    def size(self) -> Point:
        """A circle or an ellipse that is up needs more room around its text than a box."""
        wide, high = self.text.size
        wide, high = (1.25 * wide + 4, 1.4 * high + 6) if self.is_up else (wide + 6, high + 8)
        least = 28 if self.is_up else 25
        return max(wide, high, least) if wide > least + 4 else least, max(high, least)


class Arrow(NamedTuple):
    source: int | None  # None for the arrow that points at a first state
    target: int
    text: Text | None


class Diagram(NamedTuple):
    title: str
    states: Sequence[State]
    arrows: Sequence[Arrow]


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

    def overlaps(self) -> int:
        """Count the pairs of states and labels that cover one another."""
        boxes = [(c, s.size) for c, s in zip(self.centres, self.diagram.states, strict=True)]
        for route, arrow in zip(self.routes, self.diagram.arrows, strict=True):
            if route.label and arrow.text:
                boxes.append((route.label, arrow.text.size))
        return sum(
            all(abs(a[k] - b[k]) < (a_size[k] + b_size[k]) / 2 - 1 for k in (0, 1))
            for i, (a, a_size) in enumerate(boxes)
            for b, b_size in boxes[:i]
        )


def _letter_width(letter: str) -> float:
    if letter.isascii():
        return width(letter) - 0.04 if letter.isalnum() else 0.8 if letter in "=+&%#@<>" else 0.5
    return 0.7 if len(escape(letter)) < 25 else 4.6  # what TeX cannot set shows as its code


def diagram(
    graph: Graph, symbols: Sequence[str] | None = None, timers: Iterable[str] | None = None
) -> Diagram:
    """Return what to draw. States show their names, or else the LaTeX ``symbols``.

    A state is non-regenerative if one of the ``timers`` is under way at every entry into it. By
    default they are all those with a memory.
    """
    system = graph.system
    if len(graph.states) > limits.DRAWN_STATES:
        raise LimitError(
            f"the model has {len(graph.states):,} states, and a diagram shows at most "
            f"{limits.DRAWN_STATES}. Draw a smaller case, with --set for its constants."
        )
    latex, pretty = Latex(system), PrettyPrinter(system.names)

    def formula(parts: Sequence[Expr]) -> Text:
        return Text([", ".join(map(pretty, parts))], [r",\ ".join(map(latex, parts))], True)

    if timers is None:
        timers = [name for name, t in system.timers.items() if not is_call(t.law, "exponential")]
    up, aged = graph.nodes(system.sets["up"]), _never_new(graph, timers)
    states = []
    for node in range(len(graph.states)):
        lines = _name_lines(graph, node)
        text = Text(lines, [symbols[node]] if symbols else list(map(escape, lines)), bool(symbols))
        states.append(State(text, node in up, node not in aged))
    arrows = [Arrow(None, i, None if p is ONE else formula([p])) for i, p in graph.initial.items()]
    for source in range(len(graph.states)):
        arrows += [Arrow(source, j, formula(parts)) for j, parts in causes(graph, source).items()]
    return Diagram(system.name, states, arrows)


def causes(graph: Graph, source: int) -> Mapping[int, list[Expr]]:
    """Return what leads to each target: the total rate, then each timer times its probability."""
    weights: dict[int, dict[str, list[Expr]]] = {}
    for target, action in graph.arcs[source]:
        weights.setdefault(target, {}).setdefault(action.timer or "", []).append(action.weight)
    return {
        target: [add(*by[timer]) * (Name(timer) if timer else 1) for timer in sorted(by)]
        for target, by in weights.items()
    }


def _name_lines(graph: Graph, node: int) -> list[str]:
    label = " ".join(graph.label(node).split())
    if graph.system.lists_states:
        return [label]
    parts = label.split(", ")
    across = math.ceil(len(parts) / 3)
    return [", ".join(parts[i : i + across]) for i in range(0, len(parts), across)]


def _never_new(graph: Graph, timers: Iterable[str]) -> set[int]:
    ages = Ages(graph, timers)
    entries = [(node, NO_TIMERS) for node in graph.initial]
    seen = set(entries)
    for node, aged in entries:
        for target, action in graph.arcs[node]:
            if (entry := (target, ages.after(aged, node, target, action))) not in seen:
                seen.add(entry)
                entries.append(entry)
    return {node for node, _ in entries} - {node for node, aged in entries if not aged}


def lay_out(picture: Diagram) -> Layout:
    """Return the layout, across the page or down it, that is clear and shrinks least."""
    across = _layout(picture, "LR")
    if across.scale > 0.85 and not across.overlaps():
        return across
    return min(across, _layout(picture, "TB"), key=lambda each: (each.overlaps(), -each.scale))


def _layout(picture: Diagram, direction: str) -> Layout:
    """Graphviz sees only boxes of the right size, so no text of the user's ever reaches it."""
    lines = [f"digraph {{ rankdir={direction} nodesep=0.22 ranksep=0.25 mclimit=4"]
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
        if source is not None and depth(source) > depth(target):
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
        target = centres[str(arrow.target)]
        if arrow.source != arrow.target and math.dist(curve[0], target) < math.dist(
            curve[-1], target
        ):
            curve.reverse()
        routes[number] = Route(curve, point(row, -4) if arrow.text else None)
    places = [centres[str(node)] for node in range(len(picture.states))]
    return Layout(picture, point(rows[0], 2), places, [routes[i] for i in sorted(routes)])
