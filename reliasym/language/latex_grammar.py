"""The meaning of a row of LaTeX atoms, as text in the model language."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise

from reliasym import limits
from reliasym.algebra.expr import BINDERS
from reliasym.algebra.functions import ARITY
from reliasym.algebra.text import ATOM, CONDITIONAL, POWER, PRODUCT, SUM, Piece, plain
from reliasym.language.latex_atoms import Atom, Row, Unreadable, flat, split, too_deep
from reliasym.language.latex_symbols import Match, Symbols, identifier

_BRACKETS = ("(", "[", r"\{", "{")
_RELATIONS = {
    "=": "==", r"\ne": "!=", "<": "<", r"\le": "<=", ">": ">", r"\ge": ">=",
    r"\land": "and", r"\lor": "or",
}  # fmt: skip
_SIGNS = {"+", "-", *_RELATIONS}
_FUNCTIONS = {"ln": "log"} | {name: name for name in ARITY}


def _within(piece: Piece, context: int) -> str:
    return piece[0] if piece[1] >= context else f"({piece[0]})"


class Grammar:
    """Reads rows. It notes the names that they use, and those that nobody has declared."""

    def __init__(self, symbols: Symbols) -> None:
        self.symbols = symbols
        self.used: set[str] = set()
        self.unknown: list[tuple[str, int]] = []
        self.bound: set[str] = set()
        self.depth = 0

    def formula(self, row: Row, near: int) -> str:
        return self.piece(row, near)[0]

    def piece(self, row: Row, near: int) -> Piece:
        return _Row(self, [atom for atom in row if atom.text != "\\\\"], near).sum()

    def bind(self, variable: Row, near: int) -> str:
        """Return the name of a bound variable, which needs no declaration."""
        name = self.formula(variable, near)
        if not name.isidentifier():
            raise Unreadable("one variable must stand here", near)
        self.bound.add(name)
        return name


class _Row:
    """Recursive descent along one row."""

    def __init__(self, grammar: Grammar, row: Row, near: int) -> None:
        self.grammar, self.symbols, self.row, self.near = grammar, grammar.symbols, row, near
        self.at = 0

    def peek(self) -> str | None:
        """Return the next sign, command or bracket; words and the end give ``""`` and None."""
        if self.at == len(self.row):
            return None
        return "" if self.row[self.at].font else self.row[self.at].text

    def take(self) -> Atom:
        if self.at == len(self.row):
            near = self.row[-1].start if self.row else self.near
            raise Unreadable("something is missing here", near)
        self.at += 1
        return self.row[self.at - 1]

    def sign(self) -> Atom:
        if not (atom := self.take()).is_bare:
            raise Unreadable("a sign cannot carry a script or an accent", atom.start)
        return atom

    def text(self, row: Row | None, near: Atom, context: int = CONDITIONAL) -> str:
        return _within(self.grammar.piece(row or [], near.start), context)

    def sum(self) -> Piece:
        texts, binding, may_be_signed = [], ATOM, True
        while True:
            if may_be_signed and self.peek() in ("+", "-"):
                texts.append(self.sign().text.strip("+"))
                binding = min(binding, SUM)
            term = self.product()
            if self.peek() is None:
                return ("".join([*texts, _within(term, PRODUCT)]), binding) if texts else term
            sign = self.sign().text
            texts += [_within(term, PRODUCT), f" {_RELATIONS.get(sign, sign)} "]
            may_be_signed = sign in _RELATIONS
            binding = min(binding, CONDITIONAL if may_be_signed else SUM)

    def product(self) -> Piece:
        first = self.factor()
        texts, divided = [_within(first, PRODUCT)], False
        while self.peek() is not None and self.peek() not in _SIGNS:
            sign = self.sign().text if self.peek() in ("*", "/") else ""
            if divided and not sign:
                raise Unreadable(
                    r"is this above or below the line? Add brackets, or use \frac",
                    self.row[self.at].start,
                )
            divided = sign == "/"
            texts += [sign or "*", _within(self.factor(), POWER if divided else PRODUCT)]
        return ("".join(texts), PRODUCT) if texts[1:] else first

    def factor(self) -> Piece:
        self.grammar.depth += 1
        if self.grammar.depth > limits.NESTING:
            raise too_deep()
        piece, exponent = self.primary()
        if exponent:
            piece = f"{_within(piece, ATOM)}^{self.text(exponent, exponent[0], ATOM)}", POWER
        if self.peek() == "!":
            piece = f"factorial({piece[0]})", ATOM
            self.sign()
        self.grammar.depth -= 1
        return piece

    def primary(self) -> tuple[Piece, Row | None]:
        """Return what stands here, and the exponent on it."""
        sign, atom = self.peek(), self.take()
        if sign and sign in "0123456789.":
            return self.number(atom)
        if sign in (r"\sum", r"\prod", r"\int"):
            return (self.integral(atom) if sign == r"\int" else self.series(atom), ATOM), None
        if atom.font or atom.text.lstrip("\\").isalpha() and not atom.rows or atom.accents:
            return self.symbol(atom)
        if not atom.rows:
            remedy = ". Write decimals with a point" if sign == "," else ""
            raise Unreadable(f'"{atom.text}" cannot stand here{remedy}', atom.start)
        if atom.primes or (atom.sub and sign != "["):
            raise Unreadable("a bracket cannot carry a prime or a subscript", atom.start)
        return self.construct(atom), atom.sup

    def number(self, atom: Atom) -> tuple[Piece, Row | None]:
        start, digits = atom.start, [atom.text]
        while atom.is_bare and (sign := self.peek()) and sign in "0123456789.":
            digits.append((atom := self.take()).text)
        if not re.fullmatch(r"\d*\.?\d+", "".join(digits)) or not replace(atom, sup=None).is_bare:
            raise Unreadable(r"this is not a number. For a product, write \cdot", start)
        return ("".join(digits), ATOM), atom.sup

    def construct(self, atom: Atom) -> Piece:
        rows = atom.rows
        if atom.text == r"\frac":
            sign = flat(rows[0][:1])
            if sign in {r"\partial", "d"} - self.symbols.names and rows[1][0].text == sign:
                body = self.text(rows[0][1:], atom) if rows[0][1:] else self.product()[0]
                return f"diff({body}, {self.text(rows[1][1:], atom)})", ATOM
            return f"{self.text(rows[0], atom, PRODUCT)}/{self.text(rows[1], atom, POWER)}", PRODUCT
        if atom.text == r"\binom":
            return f"binomial({self.text(rows[0], atom)}, {self.text(rows[1], atom)})", ATOM
        if atom.text == r"\sqrt" and rows[1:]:
            return f"{self.text(rows[1], atom, ATOM)}^(1/{self.text(rows[0], atom, ATOM)})", POWER
        if atom.text == r"\sqrt":
            return f"sqrt({self.text(rows[0], atom)})", ATOM
        if atom.text == r"\begin":
            return self.table(atom)
        if atom.sub:
            indices = ", ".join(self.text(index, atom) for index in split(atom.sub, ","))
            return f"{self.text(rows[0], atom, ATOM)}[{indices}]", ATOM
        items = split(rows[0], ",")
        if atom.text in ("[", r"\{") and items[1:]:
            return f"[{', '.join(self.text(item, atom) for item in items)}]", ATOM
        return self.grammar.piece(rows[0], atom.start)

    def table(self, atom: Atom) -> Piece:
        """Read a matrix, or cases."""
        lines = [split(line, "&") for line in split(atom.rows[0], "\\\\") if line]
        if not lines or not flat(lines[-1][-1]).startswith(("otherwise", "else")):
            rows = (", ".join(self.text(cell, atom) for cell in line) for line in lines)
            return f"[[{'], ['.join(rows)}]]", ATOM
        values = [self.text(split(line[0], ",")[0], atom, SUM) for line in lines]
        tests = [[a for a in line[-1] if a.text not in ("if", "for", ",")] for line in lines[:-1]]
        cases = zip(values, tests, strict=False)
        texts = [f"{value} if {self.text(test, atom)} else " for value, test in cases]
        return f"({''.join(texts)}{values[-1]})", ATOM

    def series(self, atom: Atom) -> str:
        below = atom.sub or []
        if atom.text == r"\sum" and len(split(below, ":")) == 2:
            root, polynomial = self.roots(below, atom)
            return f"root_sum({self.product()[0]}, {root}, {polynomial})"
        if len(bounds := split(below, "=")) != 2 or not atom.sup:
            raise Unreadable("this needs its range, as in _{i=1}^{n}", atom.start)
        index = self.grammar.bind(bounds[0], atom.start)
        low, high = self.text(bounds[1], atom, SUM), self.text(atom.sup, atom, SUM)
        function = "sum" if atom.text == r"\sum" else "product"
        return f"{function}({self.product()[0]} for {index} in {low}..{high})"

    def roots(self, row: Row, near: Atom) -> tuple[str, str]:
        """Read ``r : p(r) = 0``."""
        variable, equation = split(row, ":")
        sides = split(equation, "=")
        if len(sides) != 2 or flat(sides[1]) != "0":
            raise Unreadable("this needs an equation such as r : r^3 - 2 = 0", near.start)
        polynomial = self.text(sides[0], near)
        return self.grammar.bind(variable, near.start), polynomial

    def integral(self, atom: Atom) -> str:
        """Read up to the differential: ``dx``, or ``dG(x)``. Without limits it is over all time."""
        start, open_ = self.at, 1
        while open_:
            if self.at + 1 >= len(self.row):
                raise Unreadable(r"this integral needs its differential, \mathrm{d}x", atom.start)
            mark = self.take()
            upright = mark.font or "d" not in self.symbols.names
            open_ += (mark.text == r"\int") - bool(mark.text == "d" and mark.is_bare and upright)
        inside = self.row[start : self.at - 1]
        body, variable = self.text(inside, atom, PRODUCT) if inside else "1", [self.take()]
        if (timer := self.symbols.timer(variable)) and self.peek() == "(":
            variable = self.take().rows[0]
            body += f"*pdf({timer}, {self.text(variable, atom)})"
        name = self.grammar.bind(variable, atom.start)
        ends = [self.text(end, atom) for end in (atom.sub, atom.sup) if not atom.is_bare]
        return f"integral({body}, {name}, {', '.join(ends or ['0', 'inf'])})"

    def symbol(self, atom: Atom) -> tuple[Piece, Row | None]:
        match = self.symbols.match(self.row, self.at - 1)
        bracket = self.row[self.at] if self.peek() in _BRACKETS else None
        if bracket and (call := self.applied(atom, bracket, match)):
            return call
        is_e = flat([replace(atom, sup=None)]) == "e" and (atom.font == "mathrm" or not match)
        if is_e and atom.sup:
            return (f"exp({self.text(atom.sup, atom)})", ATOM), None
        function = self.function_name(atom)
        if match and (not function or match.length >= function[1]) and atom.font != "mathsf":
            self.at += match.length - 1
            self.grammar.used.add(match.name)
            return (match.name, ATOM), match.exponent
        if function:
            self.at += function[1] - 1
            return self.call(function[0], self.row[self.at - 1])
        return (self.undeclared(atom), ATOM), atom.sup

    def applied(
        self, atom: Atom, bracket: Atom, match: Match | None
    ) -> tuple[Piece, Row | None] | None:
        """Read what only a following bracket makes a function: ``g^*(x)``, ``E[G]``, ``R(t)``."""
        inside = bracket.rows[0]
        is_name = match and not match.exponent and match.name not in self.symbols.timers
        law = None if is_name else self.symbols.law_function(atom)
        exponent = bracket.sup
        if not replace(bracket, sup=None).is_bare:
            return None
        if law and not (law.exponent and exponent):
            text, exponent = law.pattern.format(self.text(inside, atom)), law.exponent or exponent
        elif flat([atom]) == "E" and (timer := self.symbols.timer(inside)):
            text = f"mean({timer})"
        elif flat([atom]) == "Gamma" and not match:
            text = f"factorial({self.text(inside, atom, SUM)} - 1)"
        elif atom.text == "L" and flat(atom.sup) == "-1" and r"\to" in flat(atom.sub):
            variable, *times = split(atom.sub or [], r"\to")
            transform, time = self.text(inside, atom), self.text(times[0] if times else [], atom)
            name = self.grammar.bind(variable, atom.start)
            text = f"inverse_laplace({transform}, {name}, {time})"
        elif atom.text == r"\max" and len(split(inside, ":")) == 2:
            text = "largest_root({1}, {0})".format(*self.roots(inside, atom))
        elif not match and (measure := self.symbols.measures_of_time.get(flat([atom]))):
            text = f"{measure}({self.text(inside, atom)})"
        else:
            return None
        self.take()
        return (text, ATOM), exponent

    def function_name(self, atom: Atom) -> tuple[str, int] | None:
        """Return the function or measure that is named here, and how many atoms spell it."""
        if atom.font == "operatorname":
            return _FUNCTIONS.get(atom.text, atom.text), 1
        for length in range(self.symbols.run(self.row, self.at - 1), 0, -1):
            name = "".join(letter.text for letter in self.row[self.at - 1 : self.at - 1 + length])
            name = name.lstrip("\\")
            found = _FUNCTIONS.get(name) or self.symbols.plain_measures.get(name)
            if found and not atom.accents:
                return found, length
        return None

    def call(self, function: str, last: Atom) -> tuple[Piece, Row | None]:
        if last.sub or last.primes:
            raise Unreadable(f"{function} cannot carry a subscript or a prime", last.start)
        if function in self.symbols.plain_measures.values():
            return (function, ATOM), last.sup
        if self.peek() not in _BRACKETS:
            if function not in _FUNCTIONS:
                return (function, ATOM), last.sup
            argument = self.factor()[0]
            if self.peek() not in (None, "*", "/", *_SIGNS):
                raise Unreadable("where does its argument end? Add brackets", last.start)
            return (f"{function}({argument})", ATOM), last.sup
        bracket, since = self.take(), len(self.grammar.unknown)
        if (last.sup and bracket.sup) or not replace(bracket, sup=None).is_bare:
            raise Unreadable("this bracket has a script too many", bracket.start)
        rows = split(bracket.rows[0], ",")
        texts = [self.text(row, bracket) for row in rows]
        if function in BINDERS and rows[1:]:
            self.grammar.bind(rows[1], bracket.start)
        elif function not in _FUNCTIONS:  # a measure: its arguments may be states, events, times
            del self.grammar.unknown[since:]
        # A comma keeps its spacing, by which the parser tells a decimal comma.
        commas = ("," if a[-1].end + 1 == b[0].start else ", " for a, b in pairwise(rows))
        inside = texts[0] + "".join(map(str.__add__, commas, texts[1:]))
        return (f"{function}({inside})", ATOM), last.sup or bracket.sup

    def undeclared(self, atom: Atom) -> str:
        if atom.text == r"\infty":
            return "inf"
        if atom.text == r"\lnot":
            return f"(not {_within(self.factor(), ATOM)})"
        if atom.text[0] == "\\" and not atom.font:
            raise Unreadable(f"{atom.text} is not a command that a formula can hold", atom.start)
        if any(part.text in self.grammar.bound | self.symbols.constants for part in atom.sub or ()):
            return f"{identifier([replace(atom, sub=None, sup=None)])}[{self.text(atom.sub, atom)}]"
        if atom.font in ("mathsf", "text") and atom.is_bare:
            name = plain.label(atom.text.replace('"', ""))
        else:
            name = identifier([replace(atom, sup=None)])
        self.grammar.unknown.append((name, atom.start))
        return name
