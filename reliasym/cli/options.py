"""The arguments and options that several commands share."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from reliasym import limits
from reliasym.api.model import load
from reliasym.measures.symbolic import FORMS

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]

PATH = click.Path(path_type=Path)
_LOADING = ("set", "start", "up", "max_states")
_NEXT_NAME = re.compile(r"[,;]\s*[^\W\d][\w\[\]]*\s*=(?!=)")


def assignments(_: click.Context, option: click.Parameter, texts: Iterable[str]) -> dict[str, str]:
    """A Click callback that reads ``NAME=VALUE``, repeated or separated by commas."""
    found: dict[str, str] = {}
    for part in (part for text in texts for part in _parts(text)):
        name, _equals, value = (piece.strip() for piece in part.partition("="))
        if not (name and value):
            raise click.BadParameter(f'"{part}" is not of the form {option.metavar}.')
        if name in found:
            raise click.BadParameter(f'"{name}" is given twice. Keep one.')
        found[name] = value
    return found


def _parts(text: str) -> list[str]:
    """Cut ``a=1, G=gamma(shape=2, rate=1)`` at the commas that are outside brackets."""
    parts, start = [], 0
    for comma in _NEXT_NAME.finditer(text):
        part = text[start : comma.start()]
        if part.count("(") == part.count(")"):
            parts.append(part)
            start = comma.start() + 1
    return [*parts, text[start:]]


def named_values(flag: str, metavar: str, help: str) -> Decorator:
    """A repeatable option such as ``--at NAME=VALUE``. The command gets a dictionary."""
    return click.option(flag, multiple=True, metavar=metavar, callback=assignments, help=help)


def formats(choices: Iterable[str]) -> Decorator:
    """``--format``. The first choice is the default."""
    kind = click.Choice(names := list(choices), case_sensitive=False)
    return click.option("--format", type=kind, default=names[0], help="What to print.")


def loading(command: Command) -> Command:
    """The options that say how to load a model. The command gets ``load``'s keywords."""
    for option in (
        click.option(
            "--max-states",
            type=click.IntRange(min=1),
            default=limits.STATES,
            metavar="N",
            help=f"Refuse a model with more states (default {limits.STATES:,}).",
        ),
        click.option("--up", metavar="LABEL", help="The label of a PRISM model's up states."),
        click.option("--start", metavar="STATE", help="Start in another state."),
        named_values("--set", "NAME=EXPR", "Change a constant, parameter or law before solving."),
    ):
        command = option(command)
    return command


def model(command: Command) -> Command:
    """The MODEL argument with the options for loading it. The command gets ``model``, loaded."""

    @wraps(command)
    def with_model(model: str, **given: Any) -> Any:
        return command(model=load(model, **{key: given.pop(key) for key in _LOADING}), **given)

    return click.argument("model")(loading(with_model))


def _events(_: click.Context, option: click.Parameter, text: str) -> int:
    try:
        return int(float(text))
    except (ValueError, OverflowError):
        raise click.BadParameter(f'"{text}" is not a number of events, such as 1e8.') from None


measures = click.option(
    "-m", "--measure", "measures", multiple=True, metavar="MEASURE", help="A measure (repeatable)."
)
at = named_values("--at", "NAME=VALUE", "A number, or a general timer's law, to evaluate at.")
form = click.option(
    "--form",
    type=click.Choice(FORMS, case_sensitive=False),
    default="auto",
    help="One fraction in lowest terms, named steps, or (auto) the more readable.",
)
jobs = click.option(
    "--jobs", type=click.IntRange(min=1), default=1, metavar="N", help="Use N local processes."
)
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Use this Dask cluster.")
seed = click.option("--seed", type=int, default=0, metavar="N", help="Another gives other luck.")
budget = click.option(
    "--budget",
    default=str(limits.SIMULATED_EVENTS),
    callback=_events,
    metavar="EVENTS",
    help=f"Stop simulating after so many events (default {limits.SIMULATED_EVENTS:,}).",
)
