"""``reliasym report``."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from reliasym.api.model import Model
from reliasym.cli import console, options


@click.command()
@options.model
@click.option("--out", type=options.PATH, required=True, metavar="DIR", help="Where to write it.")
@options.measures
@options.at
@options.form
@click.option("--pdf", is_flag=True, help="Also compile it, with pdflatex.")
@click.option("--template", type=options.PATH, metavar="FILE", help="Your own Jinja2 template.")
def command(model: Model, out: Path, measures: tuple[str, ...], **choices: Any) -> None:
    """Write the worked derivation as a LaTeX article.

    \b
    Example:
      reliasym report cold-standby --out paper --pdf
    """
    for path in model.report(out, measures, **choices):
        console.note(f"Wrote {path}")
