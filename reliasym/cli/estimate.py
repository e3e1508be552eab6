"""``reliasym estimate``."""

from __future__ import annotations

from typing import Any

import click

from reliasym.api.model import Model
from reliasym.cli import console, options
from reliasym.emit.estimation import FORMATS


@click.command()
@click.option(
    "--data",
    required=True,
    type=options.PATH,
    metavar="FILE",
    help="Observed times as CSV: the columns name, time and censored, or a column for each name.",
)
@options.measures
@options.named_values("--law", "NAME=LAW", "The law to fit to a name's times, such as G=weibull.")
@options.named_values("--prior", "NAME=LAW", 'A rate\'s prior, such as "mu=gamma(3, 2.5)".')
@options.named_values("--correlation", "X:Y=VALUE", "The correlation of two estimators.")
@click.option("--confidence", default=0.95, metavar="P", help="Of the intervals (default 0.95).")
@click.option("--variance", is_flag=True, help="Also give each variance as a closed form.")
@options.model
@options.at
@options.formats(FORMATS)
def command(model: Model, format: str, **given: Any) -> None:
    """Estimate parameters and measures from observed times.

    \b
    Examples:
      reliasym estimate cold-standby --data times.csv
      reliasym estimate cold-standby-general --data times.csv --law G=weibull -m mtsf
    """
    console.show(model.estimate(**given).format(format), format)
