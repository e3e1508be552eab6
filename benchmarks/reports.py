"""Compile the report and lay out the diagram of every bundled model, and look for faults.

    python -m benchmarks.reports [--keep DIR] [MODEL...]

A fault is a box that TeX finds too wide or too tall, a missing character, or two labels that
overlap. It needs pdflatex and Graphviz, and ends with status 1 if it finds any.
"""

from __future__ import annotations

import re
import sys
from pathlib import Path

import click

import reliasym
from reliasym import examples, limits
from reliasym.emit.diagram import diagram
from reliasym.emit.diagram_layout import lay_out
from reliasym.emit.document import article
from reliasym.emit.pdf import compiled
from reliasym.emit.report import report
from reliasym.errors import LimitError, NoClosedForm
from reliasym.files import write_all
from reliasym.measures import defaults
from reliasym.model.graph import graph_of
from reliasym.study.findings import find, with_verdicts

FAULT = re.compile(r"^(?:Overfull|Missing character|LaTeX Warning: Float too large).*", re.M)


def inspect(name: str, keep: Path | None) -> tuple[str, list[str]]:
    """Return what was made of one model, and its faults."""
    try:
        system = reliasym.load(name, max_states=10 * limits.DRAWN_STATES).system
        layout = lay_out(diagram(graph_of(system)))
    except LimitError:
        return "too many states", []
    faults = [f"{count} overlaps in the diagram"] if (count := layout.overlaps()) else []
    faults += [f"{count} labels struck through"] if (count := layout.struck()) else []
    try:
        findings = find(system, defaults(system), system.values)
    except NoClosedForm:
        return "a diagram; no closed form", faults
    findings = with_verdicts(findings, every_claim=True)
    whole = compiled("pdflatex", report(findings))
    short = compiled("pdflatex", {"derive.tex": article(findings)})
    if keep:
        write_all({keep / f"{name}.pdf": whole.pdf})
    pages = re.findall(r"\((\d+ pages?)", whole.log)[-1]
    return pages, faults + FAULT.findall(whole.log + short.log)


@click.command(help=__doc__)
@click.argument("models", nargs=-1)
@click.option("--keep", type=click.Path(path_type=Path), help="Save the PDFs in this folder.")
def main(models: tuple[str, ...], keep: Path | None) -> None:
    total = 0
    for name in models or examples.names():
        made, faults = inspect(name, keep)
        print(f"{name:40}{made}", *faults, sep="\n    ", flush=True)
        total += len(faults)
    print(f"{total} faults")
    sys.exit(bool(total))


if __name__ == "__main__":
    main()
