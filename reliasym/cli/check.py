"""``reliasym check``."""

from __future__ import annotations

from typing import Any

import click

from reliasym.api.model import load
from reliasym.cli import options
from reliasym.cli.console import show
from reliasym.emit.checks import FORMATS
from reliasym.errors import Faults, NoClosedForm


@click.command()
@click.argument("models", metavar="MODEL...", nargs=-1, required=True)
@options.measures
@click.option("--formula", metavar="TEXT", help="Try this formula, or LaTeX, for the one measure.")
@click.option(
    "--small", multiple=True, metavar="X,Y", help="What shrinks, if it only approximates."
)
@options.at
@options.formats(FORMATS)
@options.loading
def command(
    models: tuple[str, ...],
    measures: tuple[str, ...],
    formula: str | None,
    small: tuple[str, ...],
    at: dict[str, str],
    format: str,
    **loading: Any,
) -> int:
    """Judge published formulas and values, and say why the wrong ones are wrong.

    The exit status is 1 if a verdict is not the one expected, and 3 if one cannot be reached.

    \b
    Example:
      reliasym check cold-standby -m mtsf --formula "(2 lambda - mu) / lambda^2"
    """
    faults, checked = Faults(), []
    for name in models:
        with faults:
            model = load(name, **loading)
            found = model.check(measures, formula, small=small or None, at=at)
            checked.append((model.system, found))
    faults.raise_any()
    show(FORMATS[format](checked), format)
    surprises = {each.verdict for _, found in checked for each in found if not each.as_expected}
    return NoClosedForm.exit_status if surprises == {"undecided"} else int(bool(surprises))
