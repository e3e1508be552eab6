"""The JSON outline that ``derive``, ``check``, ``evaluate`` and ``simulate`` share."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat

Json = dict[str, Any]


def outline(
    name: str,
    *,
    states: int | None = None,
    method: str | None = None,
    measures: Mapping[str, Json] | None = None,
    published: Iterable[Json] = (),
) -> Json:
    return {
        "name": name,
        "states": states,
        "method": method,
        "measures": dict(measures or {}),
        "published": list(published),
    }


def entry(
    *,
    formula: str | None = None,
    where: Mapping[str, str] | None = None,
    latex: str | None = None,
    value: SupportsFloat | None = None,
    half_width: SupportsFloat | None = None,
    **more: Any,
) -> Json:
    """Return one measure's part of the outline. ``more`` holds what only one command knows."""
    return {
        "formula": formula,
        "where": dict(where or {}),
        "latex": latex,
        "value": json_number(value),
        "half_width": json_number(half_width),
        **more,
    }


def json_number(value: SupportsFloat | None) -> float | str | None:
    """JSON has neither infinity nor nan: they become ``"inf"`` and null."""
    if value is None or math.isnan(number := float(value)):
        return None
    return str(number) if math.isinf(number) else number


def dumps(data: Any) -> str:
    return json.dumps(data, indent=2, allow_nan=False) + "\n"
