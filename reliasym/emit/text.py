"""Plain text: numbers, values, and formulas broken into lines."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import SupportsFloat

from reliasym.algebra.approximation import Approximation
from reliasym.algebra.expr import Expr, Named
from reliasym.algebra.text import PrettyPrinter, Printer, describe, plain
from reliasym.model.system import System

WIDTH = 100
DIGITS = 10
_TILDE = "\u0303"  # takes no room: it sits on the letter before it

# Where a line may end, from the best place to the worst.
_BREAK = re.compile(r"(?P<sum>(?= [-+] ))|(?P<list>(?<=,) )|(?<=[\w)])(?=[*(])|(?<=\)/)|(?<![-+]) ")
_CALL = re.compile(r"[A-Za-z\u0303′]")
_TERM = re.compile(r" (?:[-+]|if) ")
_SLASH_OR_BRACKET = re.compile(r"[()/]")


def number(value: SupportsFloat, digits: int = DIGITS) -> str:
    """Return at most that many digits, and no more than are known."""
    if isinstance(value, Approximation) and value.digits < digits:
        return str(value)
    return f"{float(value) + 0.0:.{digits}g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """Return the rows as lines, in columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def notation(system: System, greek: bool = True) -> Printer:
    """Return the printer for a reader of this model."""
    return PrettyPrinter(system.names) if greek else plain


def assignments(values: Mapping[str, Expr], printer: Printer) -> str:
    return ", ".join(f"{printer.name(name)} = {describe(value)}" for name, value in values.items())


def step(named: Named, printer: Printer, width: int = WIDTH) -> str:
    """Return one line of a "where" list: a definition, and what it means."""
    lines = wrapped(f"  {printer(named)} = ", printer(named.definition), width)
    if not named.meaning:
        return lines
    meaning, last = f"# {named.meaning}", lines.rpartition("\n")[2]
    used = len(last) - last.count(_TILDE)
    if used + 2 + len(meaning) <= width:
        return lines + " " * max(2, min(width // 2, width - len(meaning)) - used) + meaning
    return f"{lines}\n{' ' * max(6, min(width // 2, width - len(meaning)))}{meaning}"


def wrapped(left: str, formula: str, width: int = WIDTH) -> str:
    """Return ``left + formula``, broken where the formula binds least tightly."""
    if len(left) + len(formula) <= width:
        return left + formula
    margin = " " * (len(left) if len(left) <= width // 3 else 4)
    parts = _parts(formula)
    lines = [line for part in parts for line in _lines(part, width - len(margin))]
    first = left if len(left) == len(margin) else f"{left.rstrip()}\n{margin}"
    return first + f"\n{margin}".join(lines)


def _parts(formula: str) -> list[str]:
    """Cut a matrix into its rows, and a single fraction at its bar."""
    if formula.startswith("[["):
        return formula.replace("], [", "],\n [").split("\n")
    depth, start, bar = 0, 0, 0
    for mark in _SLASH_OR_BRACKET.finditer(formula + "("):
        if not depth and _TERM.search(formula, start, mark.start()):
            return [formula]
        if not depth and mark[0] == "/":
            bar = mark.start()
        depth += (mark[0] == "(") - (mark[0] == ")")
        start = mark.end()
    if not bar or len(formula) - bar < 12:
        return [formula]
    return [formula[:bar], "/ " + formula[bar + 1 :]]


def _lines(text: str, width: int) -> list[str]:
    lines, start, depth, indent = [], 0, 0, ""
    while len(text) - start > (room := width - len(indent)):
        window = text[start : start + room + 3]
        end = _best_break(window, room) or text.find(" ", start + room) - start
        if end <= 0:
            break
        line = text[start : start + end]
        lines.append(indent + (line.strip() if start else line.rstrip()))
        depth += line.count("(") - line.count(")")
        indent, start = " " * min(2 * depth, 12), start + end
    return [*lines, indent + text[start:].strip()] if lines else [text]


def _best_break(window: str, room: int) -> int:
    end = max(window.rfind(" + "), window.rfind(" - "))
    if end > 0 and "(" not in window and ")" not in window:  # as in most of a long polynomial
        return end

    def cost(place: re.Match[str]) -> float:
        end = place.start()
        depth = window.count("(", 0, end) - window.count(")", 0, end)
        return 2 * depth + {"sum": 0, "list": 0.5, None: 1.5}[place.lastgroup] - 3 * end / room

    places = [
        place
        for place in _BREAK.finditer(window, 2)
        if place.start() <= room and not _is_call(window, place.start())
    ]
    return min(places, key=cost).start() if places else 0


def _is_call(text: str, place: int) -> bool:
    return text[place : place + 1] == "(" and bool(_CALL.match(text, place - 1))
