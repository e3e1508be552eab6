"""``reliasym evaluate``."""

from __future__ import annotations

from pathlib import Path

import click

from reliasym import parallel
from reliasym.algebra.approximation import MOST_DIGITS
from reliasym.api.evaluate import axes_of
from reliasym.api.model import Model
from reliasym.cli import console, options
from reliasym.emit.table import FORMATS, as_text

_FAULTS_SHOWN = 10


@click.command()
@options.measures
@options.model
@options.at
@options.named_values(
    "--vary", "NAME=VALUES", "low:high:count, low:high:count:log, or a list: 1,2,5 (repeatable)."
)
@options.formats(FORMATS)
@click.option(
    "--digits",
    type=click.IntRange(1, MOST_DIGITS),
    default=MOST_DIGITS,
    metavar="N",
    help="Round the table to N significant digits.",
)
@click.option("--plot", type=options.PATH, metavar="FILE", help="Draw a PDF, SVG or PNG figure.")
@options.jobs
@options.scheduler
def command(
    model: Model,
    measures: tuple[str, ...],
    at: dict[str, str],
    vary: dict[str, str],
    format: str,
    digits: int,
    plot: Path | None,
    jobs: int,
    scheduler: str | None,
) -> int:
    """Compute numbers alone, also where a formula would be too large.

    \b
    Examples:
      reliasym evaluate raid5 -m "unreliability(8760)"
      reliasym evaluate k-out-of-n -m "reliability(t)" --vary t=0:50000:51 --vary n=3,4 --plot r.pdf
    """
    if plot:
        from reliasym.emit.plot import require_plottable

        require_plottable(axes_of(model.system, vary), plot.suffix)
    with parallel.executor(jobs, scheduler) as executor:
        table = model.evaluate(measures, at=at, vary=vary, executor=executor)
    if format == "text":
        console.show(as_text(table.sweep, digits, console.shows_greek()))
    else:
        console.show(table.format(format, digits), format)
    faults = table.faults
    for fault in faults[:_FAULTS_SHOWN]:
        console.warn(fault)
    if len(faults) > _FAULTS_SHOWN:
        console.warn(f"{len(faults) - _FAULTS_SHOWN:,} more points have no value.")
    status = console.report_refusals(table.sweep.refused)
    if plot:
        table.plot(plot)
        console.note(f"Wrote {plot}")
    return status
