"""Which name, or which function of a timer's law, a symbol in a LaTeX formula stands for."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from reliasym.algebra.expr import fresh
from reliasym.language.latex_atoms import Atom, Row, atoms, flat
from reliasym.language.latex_names import MEASURES_OF_TIME, PLAIN_MEASURES, Spelling
from reliasym.model.system import System

_LONGEST = 40  # letters in a name that is typed without \mathrm


class Match(NamedTuple):
    """A name, the number of atoms that spell it, and the exponent that the last one carries."""

    name: str
    length: int
    exponent: Row | None


class LawFunction(NamedTuple):
    """``pattern`` is the call in the model language, with ``{0}`` for its argument."""

    pattern: str
    exponent: Row | None


class Symbols:
    """Knows each name as reliasym prints it, and as an author would: ``C_p`` for ``Cp``."""

    def __init__(self, system: System, known: Iterable[str]) -> None:
        spelling = Spelling(system)
        self.names = {*system.names, *known}
        printed = {name: atoms(spelling(name)) for name in sorted(self.names)}
        self.exact = {flat(row): name for name, row in printed.items() if row[0].font != "mathtt"}
        self.loose: dict[str, str | None] = {}
        for name in self.names:
            key = re.sub(r"\B_(?=[^\W_])", "", name)
            self.loose[key] = None if key in self.loose else name
        self.timers, self.constants = system.timers, set(system.constants)
        self.plain_measures, self.measures_of_time = (
            {flat(atoms(symbol)): name for name in group if (symbol := spelling.measure(name))}
            for group in (PLAIN_MEASURES, MEASURES_OF_TIME)
        )
        own = {name: atoms(spelling(name)) for name, p in system.parameters.items() if p.latex}
        self.own = {flat(symbol): name for name, symbol in own.items() if symbol[1:]}
        self.longest_own = max(map(len, own.values()), default=0)

    def define(self, symbol: Row) -> str:
        """Return the name for the left side of a definition that follows the formula."""
        key = flat(symbol)
        if key not in self.exact:
            self.exact[key] = fresh(identifier(symbol), self.names)
            self.names.add(self.exact[key])
        return self.exact[key]

    def match(self, row: Row, at: int) -> Match | None:
        """Return the longest name that starts here."""
        for length in range(min(self.longest_own, len(row) - at), 1, -1):  # such as \Delta t
            *first, last = row[at : at + length]
            if name := self.own.get(flat([*first, replace(last, sup=None)])):
                return Match(name, length, last.sup)
        for length in range(self.run(row, at), 0, -1):
            *first, last = row[at : at + length]
            if name := self._name([*first, last]):
                return Match(name, length, None)
            if last.sup and (name := self._name([*first, replace(last, sup=None)])):
                return Match(name, length, last.sup)
        return None

    def run(self, row: Row, at: int) -> int:
        """Count the atoms that may be one name: letters that touch."""
        end = at + 1
        while end < min(len(row), at + _LONGEST) and _touch(row[end - 1], row[end]):
            end += 1
        return end - at

    def _name(self, symbol: Row) -> str | None:
        key = flat(symbol)
        if symbol[0].font in ("mathtt", "text") and symbol[0].is_bare and key in self.names:
            return key
        if symbol[0].font == "mathtt":  # printed because another name has its usual symbol
            return None
        if key in self.exact or symbol[-1].sup or symbol[-1].primes:
            return self.exact.get(key)
        return self.loose.get(identifier(symbol).replace("_", ""))

    def timer(self, symbol: Row) -> str | None:
        name = self._name(symbol) if symbol else None
        return name if name in self.timers else None

    def law_function(self, atom: Atom) -> LawFunction | None:
        r"""Read ``G``, ``g``, ``\bar G``, ``\tilde G``, ``g^*``, ``\bar G^*`` and derivatives."""
        plain = replace(atom, primes=0, sup=None, accents=atom.accents[:-1])
        accent = atom.accents[-1] if atom.accents else ""
        timer = self.timer([plain])
        density = timer is None and len(atom.text) == 1
        timer = timer or (self.timer([replace(plain, text=atom.text.upper())]) if density else None)
        script = list(atom.sup or ())
        stars = len(list(takewhile(lambda mark: mark.text == "*", script[:2])))
        starred = stars > 0
        if timer is None or (density and not (accent or starred) and self._name([plain])):
            return None
        order = atom.primes + sum(mark.text == "'" for mark in script)
        script = [mark for mark in script[stars:] if mark.text != "'"]
        if script and re.fullmatch(r"\(\d{1,4}\)", flat(script)):
            order, script = order + int(flat(script)[1:-1]), []
        if (accent, starred) in (("tilde", False), ("hat", False), ("", True)):
            pattern = f"lst({timer}, {{0}}, {order})" if order else f"lst({timer}, {{0}})"
        elif accent == "bar" and not density and not order and stars < 2:
            pattern = f"((1 - lst({timer}, {{0}}))/({{0}}))" if starred else f"sf({timer}, {{0}})"
        elif not accent and order + density < 2:
            pattern = f"{'pdf' if order + density else 'cdf'}({timer}, {{0}})"
        else:
            return None
        return LawFunction(pattern, script or None)


def _touch(left: Atom, right: Atom) -> bool:
    return (
        left.end == right.start
        and left.is_bare
        and not (left.font or right.font or right.accents)
        and left.end - left.start == right.end - right.start == 1
        and (left.text + right.text).isalnum()
    )


def identifier(symbol: Row) -> str:
    r"""Return a symbol as a name: ``\hat{N}_{1}`` is ``N1_hat``."""
    parts = []
    for atom in symbol:
        index = flat(atom.sub)
        parts += [atom.text, *map(flat, atom.rows), index if index.isdigit() else "_" + index]
        parts += ["_" + accent for accent in atom.accents] + ["_prime"] * atom.primes
        parts.append("_" + flat(atom.sup).replace("*", "star"))
        parts[-1] = parts[-1].rstrip("_")
    return re.sub(r"[\W_]+", "_", "".join(parts)).strip("_")
