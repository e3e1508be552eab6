"""``reliasym draw``."""

from __future__ import annotations

from pathlib import Path

import click

from reliasym.api.model import Model
from reliasym.cli import console, options


@click.command()
@options.model
@click.option(
    "--out",
    type=options.PATH,
    metavar="FILE",
    help="Where to write it: .svg, .png, .pdf, .tikz, .tex or .dot. Without it, DOT is printed.",
)
def command(model: Model, out: Path | None) -> None:
    """Draw the state diagram.

    \b
    Example:
      reliasym draw cold-standby --out standby.svg
    """
    drawing = model.draw(out)
    if out:
        console.note(f"Wrote {out}")
    else:
        console.show(str(drawing), "dot")
