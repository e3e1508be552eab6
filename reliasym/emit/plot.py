"""A sweep as a figure for a paper: one panel per measure, one curve per value of a second name."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from reliasym.algebra.expr import Number
from reliasym.emit.figures import KINDS, STYLE, mathtext, saved
from reliasym.emit.latex import Latex, scientific
from reliasym.errors import InputError
from reliasym.study.axes import Axis
from reliasym.study.sweep import Sweep

_STYLE: Any = STYLE | {
    "font.family": ["STIXGeneral", "DejaVu Serif"],
    "font.size": 11,
    "axes.formatter.use_mathtext": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-3, 5),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "lines.linewidth": 1.3,
    "lines.markersize": 3.5,
}
# The Okabe-Ito colours, with dashes and marks that keep the curves apart in black and white.
_COLOURS = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#000000", "#E69F00", "#56B4E9"
_DASHES = "-", "--", "-.", ":"
_MARKS = "osD^v"
_CURVES = 20
_MARKED_POINTS = 15
_LOG_RANGE = 200  # the ratio of largest to smallest from which a linear axis hides the small values


def require_plottable(axes: Sequence[Axis], suffix: str = ".png") -> None:
    if suffix.lower()[1:] not in KINDS:
        raise InputError("a plot is a PDF, SVG or PNG file. End its name in .pdf, .svg or .png.")
    if len(axes) not in (1, 2):
        raise InputError("a plot needs one or two names to vary. Give --vary x=low:high:count.")
    if len(axes) == 2 and len(axes[1].points) > _CURVES:
        raise InputError(
            f'"{axes[1].name}" would make more than {_CURVES} curves. Give it fewer values, '
            "or vary it first, which puts it on the horizontal axis."
        )


def picture(sweep: Sweep, suffix: str, dpi: int = 300) -> bytes:
    """Return the contents of a file whose name ends in ``suffix``."""
    require_plottable(sweep.axes, suffix)
    with matplotlib.rc_context(_STYLE):
        return saved(_figure(sweep), suffix.lower()[1:], dpi)


def _figure(sweep: Sweep) -> Figure:
    latex, across = Latex(sweep.system), sweep.axes[0]
    figure = Figure(figsize=(4.8, 1.2 + 2.2 * len(sweep.cells)), layout="constrained")
    panels = figure.subplots(len(sweep.cells), sharex=True, squeeze=False)[:, 0]
    numeric = all(type(point) is Number for point in across.points)
    x = np.array([float(p.head) if numeric else i for i, p in enumerate(across.points)])
    whole = not numeric or across.name in sweep.system.constants and bool((x % 1 == 0).all())
    for panel, key in zip(panels, sweep.cells, strict=True):
        _draw(panel, x, sweep.array(key).reshape(len(x), -1), marked=whole)
        panel.set_ylabel(_label(latex.measure(key, sweep.measures[key]), key))
    figure.align_ylabels()
    bottom = panels[-1]
    bottom.set_xlabel(_label(latex.name(across.name), across.name))
    if not numeric:
        bottom.set_xticks(x, across.labels, rotation=20, ha="right")
        for line in (line for panel in panels for line in panel.lines):
            line.set_linestyle("")  # nothing lies between two laws, or beyond the last finite time
    elif _is_geometric(x):
        bottom.set_xscale("log")
    elif whole:
        bottom.xaxis.set_major_locator(MaxNLocator(integer=True))
    if len(sweep.axes) == 2:
        second = sweep.axes[1]
        name = _label(latex.name(second.name), second.name)
        labels = [
            f"{name} = " + (f"${scientific(label)}$" if type(point) is Number else label)
            for point, label in zip(second.points, second.labels, strict=True)
        ]
        legend = figure.legend(bottom.lines, labels, loc="outside right center", frameon=False)
        box = legend.get_window_extent()
        figure.set_figwidth(figure.get_figwidth() + box.width / figure.dpi)
        figure.set_figheight(max(figure.get_figheight(), box.height / figure.dpi + 0.2))
    return figure


def _draw(panel: Axes, x: Any, y: Any, marked: bool) -> None:
    order = np.argsort(x)
    marked = len(x) <= _MARKED_POINTS * (3 if marked else 1)
    for curve, colour, dashes, mark in zip(y.T, cycle(_COLOURS), cycle(_DASHES), cycle(_MARKS)):
        marker = mark if marked else ""
        panel.plot(x[order], curve[order], color=colour, linestyle=dashes, marker=marker)
    if _calls_for_logarithms(x, y):
        panel.set_yscale("log", nonpositive="mask")
    panel.grid(color="0.9", linewidth=0.6)


def _calls_for_logarithms(x: Any, y: Any) -> bool:
    """Say whether the values span decades. A chance that falls from 1 is best seen as it is."""
    finite = np.isfinite(y)
    shown = y[(x != 0)[:, None] & finite]  # a count or an unreliability starts at 0
    if not shown.size or shown.min() <= 0:
        return False
    highest = y[finite].max()
    if 0.5 < highest <= 1 and not _is_geometric(x):
        return False
    return bool(highest > _LOG_RANGE * shown.min() and np.median(shown) < highest / 10)


def _is_geometric(x: Any) -> bool:
    low, middle, high = np.min(x), np.median(x), np.max(x)
    return bool(low > 0 and high >= 50 * low and middle < high / 4)


def _label(latex: str, name: str) -> str:
    """Return mathematical type, or the name as typed where Matplotlib lacks a LaTeX command."""
    return mathtext(latex) or name.replace("$", r"\$")
