"""Closed-form reliability and availability of repairable systems, derived and checked.

>>> import reliasym
>>> print(reliasym.load("cold-standby").derive("mtsf"))
(2λ + μ)/λ²
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reliasym import examples
from reliasym.errors import InputError, LimitError, NoClosedForm, ReliasymError

if TYPE_CHECKING:
    from reliasym.api.model import Model, load
    from reliasym.api.result import Result

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "LimitError",
    "Model",
    "NoClosedForm",
    "ReliasymError",
    "Result",
    "examples",
    "load",
]

# Imported at first use, so that a command loads only what it needs.
_HOMES = {"load": "model", "Model": "model", "Result": "result"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"reliasym.api.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
