"""Values as Python users give them: ``lambda_=0.01``, ``λ="1/100"``, ``G="weibull(2, 10)"``."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, TypeVar

from reliasym import language
from reliasym.algebra.expr import Expr
from reliasym.errors import InputError, suggestion
from reliasym.measures import defaults
from reliasym.model.system import System

Given = Mapping[str, Any]
Choice = TypeVar("Choice")


def as_typed(system: System, given: Given | None) -> dict[str, str]:
    """Return the names and values as they would be typed on the command line."""
    typed: dict[str, str] = {}
    for key, value in (given or {}).items():
        if (name := language.name_in(system, key)) in typed:
            raise InputError(f'"{name}" is given twice. Keep one.')
        typed[name] = _law_text(name, value) if hasattr(value, "cdf") else str(value)
    return typed


def _law_text(name: str, frozen: Any) -> str:
    """Return a frozen ``scipy.stats`` law in the model language."""
    from reliasym.algebra.runtime.frozen import unfreeze

    with suppress(ValueError, TypeError):
        family, numbers = unfreeze(name, frozen)
        *shapes, start, scale = map(float, numbers)
        if family == "uniform":
            return f"uniform({start}, {start} + {scale})"
        if family in ("expon", "gamma", "erlang") and not start:
            return f"gamma({shapes[0] if shapes else 1}, 1/{scale})"
        if family == "weibull_min" and not start:
            return f"weibull({shapes[0]}, {scale})"
        if family == "lognorm" and not start:
            return f"lognormal(log({scale}), {shapes[0]})"
    raise InputError(
        f'the SciPy law of "{name}" is none of reliasym\'s. Give one as text, such as '
        '"weibull(2, 10)", or use the module that format("python") gives, which takes any.'
    )


def values_at(system: System, at: Given | None, measures: Iterable[Expr] = ()) -> dict[str, Expr]:
    """Return the model's own values, with those of ``at``, which may fix the measures' times."""
    return {**system.values, **language.parse_values(system, as_typed(system, at), measures)}


def measure_texts(system: System, measures: str | Iterable[str] | None) -> list[str]:
    """Return the measures asked for, each once, or else the model's default ones."""
    asked = [measures] if isinstance(measures, str) else list(dict.fromkeys(measures or ()))
    return asked or defaults(system)


def listed(names: str | Iterable[str] | None) -> list[str]:
    """Return the names in ``"x, y"`` or ``["x", "y"]``."""
    lists = [names] if isinstance(names, str) else names or ()
    return [name.strip() for each in lists for name in each.split(",") if name.strip()]


def chosen(name: str, choices: Mapping[str, Choice], kind: str) -> Choice:
    if name not in choices:
        raise InputError(f'there is no {kind} "{name}". {suggestion(name, choices)}')
    return choices[name]
