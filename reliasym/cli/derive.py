"""``reliasym derive``."""

from __future__ import annotations

import shutil
import sys
from pathlib import Path

import click

from reliasym.api.model import Model
from reliasym.cli import console, options
from reliasym.emit.formats import FORMATS, as_text
from reliasym.emit.text import WIDTH


@click.command()
@options.measures
@options.model
@options.at
@options.formats(FORMATS)
@click.option("--out", type=options.PATH, metavar="DIR", help="Write .tex, .py and .json there.")
@options.form
@click.option("--small", multiple=True, metavar="X,Y", help="Add the leading term as these shrink.")
@click.option("--verify", is_flag=True, help="Put a simulated value beside each closed form.")
def command(
    model: Model,
    measures: tuple[str, ...],
    at: dict[str, str],
    format: str,
    out: Path | None,
    form: str,
    small: tuple[str, ...],
    verify: bool,
) -> int:
    """Derive closed forms, with their values and the verdicts on published claims.

    \b
    Examples:
      reliasym derive cold-standby-general
      reliasym derive k-out-of-n --set n=4 -m mtsf --small lambda
      reliasym derive cold-standby -m "reliability(t)" --at t=100 --out results
    """
    results = model.derive(measures, form=form, at=at, small=small, verify=verify)
    if format == "text":
        width = max(60, shutil.get_terminal_size().columns) if sys.stdout.isatty() else WIDTH
        console.show(as_text(results.findings, console.shows_greek(), width))
    else:
        console.show(results.format(format), format)
    status = console.report_refusals(results.findings.refused)
    if out:
        source = Path(click.get_current_context().params["model"])
        # A model may itself be a JSON file, which must not be written over.
        name = source.stem + "_derived" * (source.suffix.lower() == ".json")
        console.note(f"Wrote {', '.join(map(str, results.write(out, name)))}")
    return status
