"""LaTeX as authors write it, translated into the model language."""

from __future__ import annotations

import re
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

from reliasym.errors import InputError, LimitError, Position, suggestion
from reliasym.language.latex_atoms import Row, Unreadable, atoms, flat
from reliasym.language.latex_grammar import Grammar
from reliasym.language.latex_symbols import Symbols
from reliasym.language.numerals import pasted_number
from reliasym.model.system import System

_SEPARATORS = {",", ";", ".", "\\\\", "where", "and", "with"}
_FREE = ("t", "tau", "s")  # the arguments of measures need no declaration


def is_latex(text: str) -> bool:
    """Say whether the text has a mark that LaTeX uses and the model language does not."""
    return bool(re.search(r"[\\$]|[_^]\{|\^\*", text))


def translate(
    text: str, system: System, known: Iterable[str] = (), position: Position | None = None
) -> tuple[str, dict[str, str]]:
    r"""Return the formula, and the definitions that follow it, each after those that it uses.

    ``known`` are names that the formula may use besides the model's. The left side of the first
    equation is dropped, so ``\mathrm{MTSF} = N/D, \quad N = 1, \quad D = \lambda`` is read whole.
    """
    try:
        if found := pasted_number(text):
            raise Unreadable(f"it {found[1]}", found[0])
        symbols = Symbols(system, known)
        (_, formula), *definitions = _equations(atoms(text))
        names = [symbols.define(left) for left, _ in definitions]
        grammar = Grammar(symbols)
        result, uses = grammar.formula(formula, len(text)), {}
        where: dict[str, str] = {}
        for name, (left, right) in zip(names, definitions, strict=True):
            grammar.used = set()
            definition = grammar.formula(right, left[-1].end)
            if where.setdefault(name, definition) != definition:
                raise Unreadable("this is defined twice. Keep one definition", left[0].start)
            uses[name] = grammar.used.intersection(names)
        for name, offset in grammar.unknown:
            if name not in _FREE and name not in grammar.bound:
                letters = re.match("[A-Za-z]*", text[offset:])
                shown = max(name, letters[0] if letters else "", key=len)
                otherwise = "Declare it, or define it after the formula, as in , N = ..."
                remedy = suggestion(
                    shown, sorted(filter(str.isidentifier, symbols.names)), otherwise
                )
                raise Unreadable(f'"{shown}" is not declared. {remedy}', offset)
        try:
            return result, {name: where[name] for name in TopologicalSorter(uses).static_order()}
        except CycleError as cycle:
            start = definitions[names.index(cycle.args[1][0])][0][0].start
            raise Unreadable("this is defined in terms of itself", start) from None
    except Unreadable as fault:
        raise InputError(_pointing(text, fault), position) from None
    except LimitError as error:
        raise error.at(position or Position("formula")) from None


def _equations(row: Row) -> list[tuple[Row, Row]]:
    """Split at each ``=``. A definition's symbol follows a comma, a new line or "where"."""
    equations: list[tuple[Row, Row]] = [([], [])]
    for atom in row:
        left, right = equations[-1]
        if atom.text != "=" or atom.font:
            right += [atom] if right or atom.text != "\\\\" else []
            continue
        start = len(_trimmed(right))
        while start and right[start - 1].text not in _SEPARATORS:
            start -= 1
        if not (start or left):
            equations[0] = ([atom], [])
        elif start and re.fullmatch(r"[^\W\d][\w,^*']*", flat(right[start:])):
            equations.append((right[start:], []))
            del right[start:]
        else:
            raise Unreadable(
                "this = does not define one symbol. Give one formula, and after commas the "
                "definitions of its symbols, such as N = ...",
                atom.start,
            )
    return [(left, _trimmed(right)) for left, right in equations]


def _trimmed(row: Row) -> Row:
    while row and row[-1].text in _SEPARATORS:
        row.pop()
    return row


def _pointing(text: str, fault: Unreadable) -> str:
    line = re.sub(r"[\s\x00-\x1f]", " ", text)
    before, after = line[: fault.offset], line[fault.offset :]
    before = "..." + before[-40:] if len(before) > 43 else before
    after = after[:30] + "..." if len(after) > 33 else after
    stop = "" if fault.reason.endswith(("?", ".")) else "."
    return (
        f"the LaTeX cannot be read at character {fault.offset + 1}: {fault.reason}{stop}\n"
        f"    {before}{after}\n    {' ' * len(before)}^"
    )
