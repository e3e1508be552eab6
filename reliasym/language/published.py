"""The claims that a model records from the literature, as typed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from reliasym.errors import Faults, Position
from reliasym.language.tree import (
    Node,
    Text,
    as_choice,
    as_expression,
    as_items,
    as_pairs,
    as_record,
    as_text,
    part_of,
)

CLAIM_KEYS = (
    "source", "measure", "formula", "value", "where", "set", "at", "start", "small", "note",
    "expect",
)  # fmt: skip
VERDICTS = ("agrees", "approximates", "differs")


class Claim(NamedTuple):
    """A published formula or value. Its texts know their places, so faults in them do too."""

    source: str
    measure: Text
    formula: Text | None
    value: Text | None
    where: Mapping[str, Text]
    set: Mapping[str, Text]
    at: Mapping[str, Text]
    start: Node | None
    small: tuple[Text, ...] | None
    note: str
    expect: str
    position: Position


def read_claims(node: Node | None, faults: Faults) -> list[Claim]:
    claims = []
    for item in as_items(node):
        with faults:
            record = as_record(item, "a published claim", CLAIM_KEYS, faults)
            lacking = [f'"{key}"' for key in ("source", "measure") if not record.get(key)]
            if bool(record.get("formula")) == bool(record.get("value")):
                lacking.append('either "formula" or "value"')
            if not lacking:
                claims.append(_claim(record, item.position))
            elif len(record) == len(item):  # or else the misspelt key is reported already
                faults.add(f"this claim needs {' and '.join(lacking)}.", item.position)
    return claims


def _claim(record: Mapping[str, Node], position: Position) -> Claim:
    def text(key: str) -> Text | None:
        return as_text(record[key], f'"{key}"') if record.get(key) else None

    def table(key: str) -> dict[str, Text]:
        pairs = as_pairs(record.get(key), f'"{key}"')
        return {name: as_expression(value, f'"{name}"') for name, value in pairs}

    lists = [as_text(item, '"small"') for item in as_items(record.get("small"))]
    small = [part_of(each, *word.span()) for each in lists for word in re.finditer(r"[^,]+", each)]
    return Claim(
        source=str(text("source")),
        measure=as_text(record["measure"], '"measure"'),
        formula=text("formula"),
        value=text("value"),
        where=table("where"),
        set=table("set"),
        at=table("at"),
        start=record.get("start") or None,
        small=tuple(small) if "small" in record else None,
        note=str(text("note") or ""),
        expect=as_choice(record["expect"], '"expect"', VERDICTS)
        if "expect" in record
        else "agrees",
        position=position,
    )
