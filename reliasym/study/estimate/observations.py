"""Observed times from a CSV file: one column for each name, or one row for each time."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from reliasym.algebra.symbols import canonical
from reliasym.errors import Faults, InputError, Position, closest, suggestion
from reliasym.language.decoding import read_text
from reliasym.study.estimate.figures import Figures, Unreadable, readings

_NAME_HEADINGS = ("name", "parameter", "timer", "variable", "quantity", "kind", "type", "event")
_TIME_HEADINGS = ("time", "times", "duration", "value", "hours", "days")
_ROW_NUMBERS = ("id", "no", "nr", "n", "i", "row", "unit")
# What "yes" means under each heading: whether the time is censored.
_FLAG_HEADINGS = dict.fromkeys(["censored", "censor", "cens", "right_censored", "suspended"], True)
_FLAG_HEADINGS |= dict.fromkeys(["status", "event", "failed", "observed", "complete"], False)
_YES = dict.fromkeys(["1", "1.0", "1,0", "yes", "y", "true", "x"], True)
_YES |= dict.fromkeys(["0", "0.0", "0,0", "no", "n", "false"], False)
_CENSORED = dict.fromkeys(["censored", "suspended", "running", "s", "+"], True)
_CENSORED |= dict.fromkeys(["failed", "observed", "complete", "f"], False)
_UNIT = re.compile(r"\s*[(\[]\s*([^\W\d][^()\[\]]*)[)\]]$")
_TITLE_ROWS = 50
_MOST_FAULTS = 20


Body = Sequence[tuple[int, list[str]]]  # the rows under the headings, each with its line


class Sample(NamedTuple):
    """Times that ended, and times that were still running when observation stopped."""

    ended: list[float]
    censored: list[float]
    zero: Position | None = None  # where a time of 0 ended, which most laws rule out


class Data(NamedTuple):
    samples: dict[str, Sample]
    notes: list[str]


class _Cell(NamedTuple):
    """One observation as it is written."""

    name: str
    text: str
    flag: tuple[str, str] | None  # a heading, and what stands under it
    position: Position
    name_position: Position | None = None  # where the name has a cell of its own


class _Column(NamedTuple):
    """Where observations stand. Their name is fixed, or stands in another column."""

    time: int
    name: str | int
    flag: int | None


def read_csv(path: Path, names: Collection[str]) -> Data:
    """Return the times in a file, under the names that they are times of."""
    text, file = read_text(path), str(path)
    separator, header = _header(text, names, file)
    rows = list(_rows(text, separator, file))
    line, headings = rows[header]
    place, body = Position(file, line, 1), rows[header + 1 :]
    for number, row in rows[:header]:
        if all(readings(cell) for cell in row if cell):
            raise InputError(
                "has numbers above the headings. Move them.", Position(file, number, 1)
            )
    columns = _long(headings, body) or _wide(headings, body, names, place)
    used = {i for column in columns for i in column if isinstance(i, int)}
    ignored = [f'"{heading}"' for i, heading in enumerate(headings) if heading and i not in used]
    if flags := [heading for heading in ignored if "cens" in heading.lower()]:
        raise InputError(f'cannot tell what {flags[0]} marks. Head it "censored".', place)
    faults = Faults()
    cells = list(_cells(headings, columns, body, file, faults))
    data, notes = _collect(cells, names, separator, faults, place)
    notes += [f"Columns not used: {', '.join(ignored)}."] if ignored else []
    if separator == "," and not any("." in cell.text for cell in cells):
        unused = [c.time + 1 for c in columns if c.time + 1 not in used]
        notes += islice(_cut_decimals(headings, unused, body), 1)
    for column in columns:
        filled = {cell.position.line for cell in cells if cell.position.column == column.time + 1}
        last = max(filled, default=0)
        if gaps := [str(line) for line, _ in body if line < last and line not in filled]:
            lines = ", ".join([*gaps[:5], "..."] if gaps[5:] else gaps)
            notes.append(f'"{headings[column.time]}" has no time on line {lines}.')
    return Data(data, notes)


def from_mapping(given: Mapping[str, Iterable[Any]], names: Collection[str]) -> Data:
    """Return times given in Python: numbers, and text such as ``"120+"`` for a censored one."""
    if any(isinstance(x, str) or not isinstance(x, Iterable) for x in given.values()):
        raise InputError("data must give a list of times for each name.")
    cells = [
        _Cell(str(name).rstrip("_"), str(time), None, Position(f"data[{name!r}][{i}]"))
        for name, times in given.items()
        for i, time in enumerate(times)
    ]
    return Data(_collect(cells, names, ",", Faults(), Position("data")).samples, [])


def _rows(text: str, separator: str, file: str) -> Iterator[tuple[int, list[str]]]:
    """Yield the rows that hold something, with their lines."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        line = 1
        for row in reader:
            cells = [cell.strip() for cell in row]
            if any(cells) and not cells[0].startswith("# "):
                yield line, cells
            if any(cell.count("\n") > 1 and readings(cell.split()[-1]) for cell in cells):
                raise csv.Error("a quotation mark is not closed")
            line = reader.line_num + 1
    except csv.Error as error:
        message = f"cannot be read as CSV ({error}). Save it again from the spreadsheet."
        raise InputError(message, Position(file, line, 1)) from None


def _key(heading: str) -> str:
    return re.sub(
        r"[\s-]+", "_", canonical(_UNIT.sub("", heading)).casefold().rstrip("?")
    ).removeprefix("is_")


def name_in(text: str, names: Collection[str]) -> str | None:
    """Return the name that a text spells: exactly, or else in another letter case."""
    bare = re.sub(r"\[(\d+)\]$", r"\1", _UNIT.sub("", text))
    for spelt in (text, canonical(bare)):
        if spelt in names:
            return spelt
    alike = [name for name in names if _key(name) == _key(bare)]
    return alike[0] if len(alike) == 1 else None


def _header(text: str, names: Collection[str], file: str) -> tuple[str, int]:
    """Return the separator, and which row has the headings. Titles may come before it."""
    found = []
    for separator in "\t;,|":
        for i, (_, row) in enumerate(islice(_rows(text, separator, file), _TITLE_ROWS)):
            keys = set(map(_key, row))
            is_long = keys.intersection(_NAME_HEADINGS) and keys.intersection(_TIME_HEADINGS)
            has_times = any(readings(cell.strip("+> ")) for cell in row)
            if is_long or (not has_times and any(name_in(cell, names) for cell in row)):
                found.append((bool(is_long), len(row), -i, separator))
    if not found:
        raise InputError(
            'has no row of headings that says what the times are of. Give the columns "name" '
            'and "time", or one column for each thing observed, headed with its name. '
            + suggestion("", names),
            Position(file),
        )
    *_, earliness, separator = max(found, key=lambda each: each[:3])
    return separator, -earliness


def _long(headings: Sequence[str], body: Body) -> list[_Column]:
    keys = list(map(_key, headings))
    time = next((keys.index(key) for key in _TIME_HEADINGS if key in keys), None)
    name = next((keys.index(key) for key in _NAME_HEADINGS if key in keys), None)
    if time is None or name is None:
        return []
    flags = [keys.index(key) for key in _FLAG_HEADINGS if key in keys and keys.index(key) != name]
    answers = {cell.casefold() for cell in _column(body, name)}
    if keys[name] in _FLAG_HEADINGS and answers <= _YES.keys():
        return []
    return [_Column(time, name, flags[0] if flags else None)]


def _wide(
    headings: Sequence[str], body: Body, names: Collection[str], place: Position
) -> list[_Column]:
    named = {i: name for i, text in enumerate(headings) if (name := name_in(text, names))}
    units = {unit[1].casefold() for i in named if (unit := _UNIT.search(headings[i]))}
    if len(units) > 1:
        raise InputError(f"mixes the units {' and '.join(sorted(units))}. Use the model's.", place)
    flags: dict[int, int] = {}
    for i, heading in enumerate(headings):
        if i in named or not heading:
            continue
        if split := _flag_heading(heading):
            owner = name_in(split[0], names)
            owners = [j for j, name in named.items() if name == owner or not split[0]]
            if not split[0] and [_key(h) for h in headings].count(_key(heading)) > 1:
                owners = [j for j in owners if j == i - 1]
            if len(owners) != 1:
                example = f"{next(iter(named.values()))}_{split[1]}"
                raise InputError(
                    f'does not say whose column "{heading}" is. Write "{example}".', place
                )
            flags[owners[0]] = i
        elif _key(heading) not in _ROW_NUMBERS and any(map(readings, _column(body, i))):
            likely = closest(heading, names)
            if likely and likely not in named.values():
                raise InputError(f'the model has no "{heading}". Did you mean "{likely}"?', place)
    if not named:
        raise InputError('does not say what the times are of. Add a column "name".', place)
    return [_Column(i, name, flags.get(i)) for i, name in named.items()]


def _column(body: Body, place: int) -> list[str]:
    return [row[place] for _, row in body if place < len(row)]


def _flag_heading(heading: str) -> tuple[str, str] | None:
    """Split ``lambda_censored`` into whose flags they are, and their kind."""
    key = _key(heading)
    kind = max(
        (k for k in _FLAG_HEADINGS if key == k or key.endswith(f"_{k}")), key=len, default=""
    )
    owner = "" if key == kind else _UNIT.sub("", heading).rstrip("?")[: -len(kind)]
    return (owner.rstrip(" _-"), kind) if kind else None


def _cells(
    headings: Sequence[str],
    columns: Sequence[_Column],
    body: Body,
    file: str,
    faults: Faults,
) -> Iterator[_Cell]:
    width = max(i for i, heading in enumerate(headings) if heading) + 1
    kinds = {c.flag: _flag_heading(headings[c.flag]) for c in columns if c.flag is not None}
    for line, row in body:
        if any(row[width:]):
            faults.add(
                "the row has more cells than there are headings. If a number has a decimal comma, "
                "separate the cells with semicolons.",
                Position(file, line, width + 1),
            )
            continue
        row = row + [""] * (width - len(row))
        for time, name, flag in columns:
            answer = (kind[1], row[flag]) if flag is not None and (kind := kinds[flag]) else None
            place = Position(file, line, time + 1)
            if isinstance(name, int):
                yield _Cell(row[name], row[time], answer, place, Position(file, line, name + 1))
            elif row[time] or (answer and answer[1]):  # columns may differ in length
                yield _Cell(name, row[time], answer, place)


def _cut_decimals(headings: Sequence[str], unused: Sequence[int], body: Body) -> Iterator[str]:
    """Yield a note wherever a decimal comma may have pushed digits into an unused column."""
    for line, row in body:
        for i in unused:
            is_cut = re.fullmatch(r"\d+,\d+\+?", pair := ",".join(row[i - 1 : i + 1]))
            if is_cut and _key(headings[i]) not in _ROW_NUMBERS:
                yield (
                    f'"{pair}" on line {line} is read as two cells. If it is one number, write it '
                    "with a decimal point."
                )


def _collect(
    cells: Sequence[_Cell], names: Collection[str], separator: str, faults: Faults, place: Position
) -> Data:
    bare = [cell.text.removeprefix(">").removesuffix("+").strip() for cell in cells]
    figures = Figures(bare, separator)
    samples: dict[str, Sample] = {}
    known = {text: name_in(text, names) for text in {cell.name for cell in cells}}
    for cell, text in zip(cells, bare, strict=True):
        if len(faults.found) >= _MOST_FAULTS:
            faults.add("more rows may be at fault from here on.", cell.position)
            break
        if (name := known[cell.name]) is None:
            problem = f'the model has no "{cell.name}"' if cell.name else "the row has no name"
            remedy = suggestion(cell.name, names)
            faults.add(f"{problem}. {remedy}", cell.name_position or cell.position)
            continue
        try:
            time, censored = figures.time(text), _is_censored(cell.flag) or text != cell.text
        except Unreadable as reason:
            shown = f' "{cell.text[:40]}"' if cell.text else ""
            faults.add(f"the time{shown} of {name} {reason}", cell.position)
            continue
        sample = samples.setdefault(name, Sample([], []))
        (sample.censored if censored else sample.ended).append(time)
        if not (time or censored or sample.zero):
            samples[name] = sample._replace(zero=cell.position)
    faults.raise_any()
    if not samples:
        raise InputError("holds no times. Put them under the headings.", place)
    return Data(samples, [figures.guess] if figures.guess else [])


def _is_censored(flag: tuple[str, str] | None) -> bool:
    if flag is None:
        return False
    heading, answer = flag[0], flag[1].casefold()
    yes_is_censored = _FLAG_HEADINGS[heading]
    if answer in _YES:
        return _YES[answer] == yes_is_censored
    if answer in _CENSORED or (not answer and yes_is_censored):
        return _CENSORED.get(answer, False)
    raise Unreadable(f'has "{flag[1][:40]}" under "{heading}". Write 1 or 0, or yes or no.')
