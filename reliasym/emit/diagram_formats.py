"""A state diagram as DOT, TikZ, SVG, PNG or PDF. All but DOT share one layout."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from reliasym.emit.diagram import FONT, Diagram, Point, Text
from reliasym.emit.diagram_layout import Layout, lay_out
from reliasym.emit.figures import KINDS, STYLE, mathtext, saved
from reliasym.emit.templating import render

_PIXELS = 8000  # along the longer side of a PNG, at most


def dot(picture: Diagram) -> str:
    return render("diagram.dot.j2", diagram=picture, quoted=_quoted)


def _quoted(*lines: str) -> str:
    """Graphviz gives a meaning to backslashes, quotes and HTML entities."""
    flat = (" ".join(line.split()).replace("&", "&amp;") for line in lines)
    return '"' + r"\n".join(re.sub(r'[\\"]', r"\\\g<0>", line) for line in flat) + '"'


def tikz(layout: Layout, alone: bool = False) -> str:
    """Return a picture that fits a page, or a document that holds only the picture."""
    return render("diagram.tex.j2", layout=layout, alone=alone, at=_coordinates, zip=zip)


def _coordinates(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def image(picture: Diagram, kind: str) -> bytes:
    """Draw with Matplotlib, which sets mathematics without TeX."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    layout = lay_out(picture)
    wide, high = (length + 12 for length in layout.size)
    with rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(1.3 * wide / 72, 1.3 * high / 72))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(-6, wide - 6), ylim=(-6, high - 6))
        axes.set_axis_off()
        _draw(axes, layout)
        return saved(figure, kind, min(220, _PIXELS / max(figure.get_size_inches())))


def _draw(axes: Any, layout: Layout) -> None:
    from matplotlib.patches import Ellipse, PathPatch, Polygon, Rectangle
    from matplotlib.path import Path

    for state, (x, y) in zip(layout.diagram.states, layout.centres, strict=True):
        wide, high = state.size
        corner = x - wide / 2, y - high / 2
        shape = Ellipse((x, y), wide, high) if state.is_up else Rectangle(corner, wide, high)
        shape.set(fc="white" if state.is_up else "0.9", ec="black", lw=0.9)
        shape.set_linestyle("-" if state.regenerates else (0, (3, 2)))
        axes.add_patch(shape)
        _write(axes, state.text, (x, y))
    for arrow, route in zip(layout.diagram.arrows, layout.routes, strict=True):
        path = Path(route.curve, [Path.MOVETO] + [Path.CURVE4] * (len(route.curve) - 1))
        axes.add_patch(PathPatch(path, fill=False, lw=0.7))
        axes.add_patch(Polygon(_arrowhead(route.curve), color="black", lw=0))
        if arrow.text and route.label:
            _write(axes, arrow.text, route.label)


def _arrowhead(curve: Sequence[Point]) -> list[Point]:
    tip, before = complex(*curve[-1]), complex(*next(p for p in curve[::-1] if p != curve[-1]))
    back = (before - tip) / abs(before - tip)
    return [(z.real, z.imag) for z in (tip, tip + back * (6 + 2j), tip + back * (6 - 2j))]


def _write(axes: Any, text: Text, place: Point) -> None:
    formula = mathtext(text.latex[0]) if text.is_formula else None
    axes.text(
        *place,
        formula or "\n".join(text.plain),
        parse_math=bool(formula),
        size=1.3 * FONT,
        ha="center",
        va="center_baseline" if len(text.plain) == 1 else "center",
        family=["STIXGeneral", "DejaVu Sans"],
    )


# By the ending of the file's name.
FORMATS: dict[str, Callable[[Diagram], str | bytes]] = {
    "dot": dot,
    "gv": dot,
    **{kind: partial(image, kind=kind) for kind in KINDS},
    "tikz": lambda picture: tikz(lay_out(picture)),
    "tex": lambda picture: tikz(lay_out(picture), alone=True),
}
