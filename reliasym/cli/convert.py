"""``reliasym convert``."""

from __future__ import annotations

from pathlib import Path

import click

from reliasym.api.convert import FORMATS
from reliasym.api.model import Model
from reliasym.cli import console, options


@click.command()
@options.model
@click.option(
    "--to",
    type=click.Choice(list(FORMATS), case_sensitive=False),
    required=True,
    help="The format to write.",
)
@click.option("--out", type=options.PATH, metavar="FILE", help="Write it here instead of printing.")
def command(model: Model, to: str, out: Path | None) -> None:
    """Write the model in another format.

    \b
    Example:
      reliasym convert k-out-of-n --set n=5 --to prism --out five.prism
    """
    text = model.convert(to, out)
    if out:
        console.note(f"Wrote {out}")
    else:
        console.show(text, to)
