"""``reliasym check``."""

from __future__ import annotations

from typing import Any

import click

from reliasym.api.check import Verdicts
from reliasym.api.model import Model, load
from reliasym.cli import options
from reliasym.cli.console import show
from reliasym.emit import markdown, outline, verdicts
from reliasym.errors import Faults, NoClosedForm
from reliasym.measures.symbolic import method_of


@click.command()
@click.argument("models", metavar="MODEL...", nargs=-1, required=True)
@options.measures
@click.option("--formula", metavar="TEXT", help="Try this formula, or LaTeX, for the one measure.")
@click.option(
    "--small", multiple=True, metavar="X,Y", help="What shrinks, if it only approximates."
)
@options.at
@options.formats(["text", "json", "markdown"])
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
            checked.append((model, model.check(measures, formula, small=small or None, at=at)))
    faults.raise_any()
    show(_printed(checked, format), format)
    surprises = {each.verdict for _, found in checked for each in found if not each.as_expected}
    return NoClosedForm.exit_status if surprises == {"undecided"} else int(bool(surprises))


def _outline(model: Model, found: Verdicts) -> outline.Json:
    """A model that makes no claim may be too large to explore."""
    return outline.outline(
        model.name,
        states=len(model.states) if found else None,
        method=method_of(model.system),
        published=verdicts.as_json(found),
    )


def _printed(checked: list[tuple[Model, Verdicts]], format: str) -> str:
    if format == "json":
        outlines = [_outline(model, found) for model, found in checked]
        return outline.dumps(outlines[0] if len(outlines) == 1 else outlines)
    if format == "markdown":
        return "\n".join(
            f"# {markdown.escape(m.name)}\n\n{verdicts.markdown(v)}" for m, v in checked
        )
    return "\n".join(f"{model.name}\n\n{verdicts.text(found)}" for model, found in checked)
