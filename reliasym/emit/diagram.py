"""The state diagram: what it shows, and how much room each part needs."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from reliasym import limits
from reliasym.algebra.expr import ONE, Expr, add, is_call
from reliasym.algebra.text import PRODUCT, PrettyPrinter, Printer
from reliasym.emit.latex import Latex, escape
from reliasym.emit.latex_width import width
from reliasym.errors import LimitError
from reliasym.model.classes import reach
from reliasym.model.graph import Graph
from reliasym.solve.periods import NO_TIMERS, Ages, Timers

FONT = 10  # pt, the unit of every length here

Point = tuple[float, float]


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


class Cause(NamedTuple):
    """A rate, or a timer with the probability that its firing makes this move."""

    weight: Expr
    timer: str | None = None

    def shown(self, printer: Printer) -> str:
        if self.timer is None:
            return printer(self.weight)
        factor = "" if self.weight is ONE else printer(self.weight, PRODUCT)
        gap = r"\," if isinstance(printer, Latex) else " "
        return (factor and factor + gap) + printer.name(self.timer)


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

    def formula(parts: Sequence[Cause]) -> Text:
        plain, typeset = ([cause.shown(each) for cause in parts] for each in (pretty, latex))
        return Text([", ".join(plain)], [r",\ ".join(typeset)], True)

    if timers is None:
        timers = [name for name, t in system.timers.items() if not is_call(t.law, "exponential")]
    up, aged = graph.nodes(system.sets["up"]), _never_new(graph, timers)
    states = []
    for node in range(len(graph.states)):
        lines = _name_lines(graph, node)
        text = Text(lines, [symbols[node]] if symbols else list(map(escape, lines)), bool(symbols))
        states.append(State(text, node in up, node not in aged))
    arrows = [
        Arrow(None, i, None if p is ONE else formula([Cause(p)])) for i, p in graph.initial.items()
    ]
    for source in range(len(graph.states)):
        arrows += [Arrow(source, j, formula(parts)) for j, parts in causes(graph, source).items()]
    return Diagram(system.name, states, arrows)


def causes(graph: Graph, source: int) -> Mapping[int, list[Cause]]:
    """Return what leads to each target: the total rate, then each timer."""
    weights: dict[int, dict[str, list[Expr]]] = {}
    for target, action in graph.arcs[source]:
        weights.setdefault(target, {}).setdefault(action.timer or "", []).append(action.weight)
    return {
        target: [Cause(add(*by[timer]), timer or None) for timer in sorted(by)]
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

    def onward(entry: tuple[int, Timers]) -> list[tuple[int, Timers]]:
        node, aged = entry
        return [(j, ages.after(aged, node, j, action)) for j, action in graph.arcs[node]]

    entries = reach([(node, NO_TIMERS) for node in graph.initial], onward)
    return {node for node, _ in entries} - {node for node, aged in entries if not aged}
