"""Formulas as LaTeX. They need only amsmath, and ``language.latex`` reads them back."""

from __future__ import annotations

import copy
import re
from collections.abc import Iterable, Sequence
from itertools import count

from reliasym.algebra.expr import (
    INFINITY,
    Call,
    Expr,
    Label,
    Name,
    Named,
    Polynomial,
    fresh,
    is_call,
    is_integer,
    mul,
    named,
    postorder,
)
from reliasym.algebra.text import ATOM, COMPARISON, POWER, PRODUCT, SUM, Piece, Printer, respelt
from reliasym.emit.latex_width import (
    BETWEEN_DIGITS,
    BETWEEN_FACTORS,
    BETWEEN_TERMS,
    fill,
    unbroken,
    width,
)
from reliasym.language.latex_names import Spelling, accented, escape, word
from reliasym.model.system import STATE, System

__all__ = ["Latex", "align", "escape", "scientific"]

LINE = 40.0  # em: the text of an A4 or letter page at 11 pt, with a little to spare
_ROWS = 40  # of one align*, which TeX holds in memory as a whole

_RELATIONS = {"==": "=", "!=": r"\ne", "<=": r"\le", ">=": r"\ge", "<": "<", ">": ">"}
_CONNECTIVES = {"and": r"\land", "or": r"\lor"}
_OPERATORS = {"log": r"\ln", "min": r"\min", "max": r"\max", "exp": r"\exp"}
_TALL = re.compile(r"\\(frac|int|sum|prod|begin|binom)(?![a-z])")
_OPENING = re.compile(r"(\\left|\\[bB]igl)?\(")


Equation = tuple[str, Expr]  # the left side, in LaTeX, and the right


class Latex(Printer):
    """Prints in the symbols of a model."""

    def __init__(self, system: System | None = None) -> None:
        self.system, self.spelling = system, Spelling(system)
        self.sets = {condition: name for name, condition in system.sets.items()} if system else {}
        self.parts: dict[Expr, Named] = {}  # what displays had to name, in order to fit

    def measure(self, key: str, measure: Expr) -> str:
        """Return the symbol of a measure that was asked for as ``key``."""
        if not self.system:
            return self(measure)
        if key in self.system.measures:
            return self.name(key)
        words, as_asked = re.findall(r"\w+", key), copy.copy(self)
        as_asked.sets = {c: name for c, name in self.sets.items() if len(c.args) > 2}
        as_asked.sets |= {c: name for name, c in self.system.sets.items() if name in words}
        symbol = (not measure.args and self.spelling.measure(key)) or as_asked(measure)
        return symbol if width(symbol) < 0.7 * LINE else self(self.part(measure, "Y"))

    def part(self, expr: Expr, stem: str) -> Named:
        """Return a name for an expression that is too wide for its place."""
        if expr not in self.parts:
            start = 1 + sum(part.name[0] == stem for part in self.parts.values())
            index = next(i for i in count(start) if self.spelling.is_free(f"{stem}_{i}"))
            self.parts[expr] = named(fresh(f"{stem}{index}", self.spelling.symbols), expr)
            self(self.parts[expr])  # which takes the symbol
        return self.parts[expr]

    def display(
        self, left: str, expr: Expr, where: Iterable[Named] = (), line: float = LINE
    ) -> str:
        """Return ``left = expr`` and the steps under it, as ``align*`` broken to fit the line."""
        steps = [(self.name(step.name), step.definition) for step in where]
        return align(self.rows([(left, expr), *steps], line))

    def rows(self, equations: Sequence[Equation], line: float = LINE) -> list[str]:
        """Return the rows of an alignment. A part that cannot break is named, and follows."""
        for node in postorder(Call("list", tuple(expr for _, expr in equations))):
            if type(node) in (Name, Named):
                self(node)  # so that no part takes its symbol
        margin = max((w for left, _ in equations if (w := width(left)) < 0.42 * line), default=0)
        breaker = _Breaker(self, line - max(margin, 2) - 2)
        rows: list[str] = []
        waiting = list(equations)[::-1]
        while waiting:
            left, expr = waiting.pop()
            if width(left) > max(margin, 2):
                rows.append("&" + left)
                left = ""
            rows += breaker.equation(left, expr)
            waiting += breaker.new_parts()[::-1]
        return rows

    def name(self, name: str) -> str:
        return self.spelling(name)

    def label(self, text: str) -> str:
        return word(text, "mathsf")

    def bracket(self, text: str, pair: str = "()") -> str:
        if _TALL.search(text):
            return rf"\left{pair[0]}{text}\right{pair[1]}"
        return rf"\bigl{pair[0]}{text}\bigr{pair[1]}" if "(" in text else pair[0] + text + pair[1]

    def product(self, factors: Sequence[Expr]) -> str:
        texts = [self(factor, PRODUCT) for factor in factors]
        for i, factor in enumerate(factors[:-1]):
            if is_call(factor, "sum", "product", "root_sum", "diff"):  # they reach to the right
                texts[i] = self.bracket(texts[i])
        return self.juxtaposed(texts)

    def juxtaposed(self, texts: Sequence[str], gap: str = " ") -> str:
        joined = texts[0]
        for before, text in zip(texts, texts[1:], strict=False):
            if text[0].isdigit() or (before in ("A", "U") and _OPENING.match(text)):  # not A(t)
                joined += r" \cdot " + text
            else:
                joined += (r"\," if _is_word(before) or _is_word(text) else "") + gap + text
        return joined

    def fraction(self, above: Sequence[Expr], below: Sequence[Expr]) -> str:
        return rf"\frac{{{self.whole(above)}}}{{{self.whole(below)}}}"

    def whole(self, factors: Sequence[Expr]) -> str:
        """Return a product that stands alone, where a single sum needs no brackets."""
        return self.product(factors) if len(factors) > 1 else self(factors[0])

    def power(self, base: Expr, exponent: Expr) -> str:
        return f"{self.base(base)}^{{{self.enclosed(exponent)}}}"

    def base(self, expr: Expr) -> str:
        text = self(expr, ATOM)
        marked = type(expr) in (Name, Named) and ("^" in text or "'" in text)
        return self.bracket(text) if marked else text

    def enclosed(self, expr: Expr) -> str:
        """Return what stands in a script or under a root, where no line can break."""
        return self(expr)

    def polynomial(self, expr: Polynomial) -> str:
        return self.terms(expr.head.text.replace("*", " "), expr.args)

    def terms(self, flint_text: str, atoms: Sequence[Expr]) -> str:
        """Put the atoms in place of FLINT's generators."""

        def factor(i: int, exponent: str) -> str:
            text = f"{self.base(atoms[i])}^{{{exponent}}}" if exponent else self(atoms[i], POWER)
            text = self.bracket(text) if text[0].isdigit() else text
            return rf"\,{text}\," if _is_word(text) else text

        return respelt(flint_text, factor)

    def call(self, expr: Expr) -> Piece:
        function, args = expr.head, expr.args
        if function in _RELATIONS:
            return f"{self(args[0], SUM)} {_RELATIONS[function]} {self(args[1], SUM)}", COMPARISON
        if function in _CONNECTIVES:
            joint = f" {_CONNECTIVES[function]} "
            return joint.join(self(arg, COMPARISON) for arg in args), COMPARISON - 1
        if function == "not":
            return rf"\lnot {self(args[0], ATOM)}", COMPARISON
        if function == "if":
            test, yes, no = map(self.enclosed, args)
            cases = rf"{yes} & \text{{if }} {test} \\ {no} & \text{{otherwise}}"
            return rf"\left\{{\begin{{array}}{{ll}} {cases} \end{{array}}\right\}}", POWER
        if function == "exp" and width(self(args[0])) < 12:
            return rf"\mathrm{{e}}^{{{self.enclosed(args[0])}}}", POWER
        if function == "factorial":
            return self(args[0], ATOM) + "!", POWER
        if operator := self._operator(function, args):
            return operator, PRODUCT
        return self.function(function, args), ATOM

    def _operator(self, function: str, args: Sequence[Expr]) -> str | None:
        if function in ("sum", "product"):
            sign = r"\sum" if function == "sum" else r"\prod"
            index, low, high = map(self.enclosed, args[1:])
            return f"{sign}_{{{index}={low}}}^{{{high}}} {self(args[0], PRODUCT)}"
        if function == "root_sum":
            root, polynomial = map(self.enclosed, args[1:])
            return rf"\sum_{{{root}:\, {polynomial} = 0}} {self(args[0], PRODUCT)}"
        if function == "integral":
            variable, low, high = map(self.enclosed, args[1:])
            return rf"\int_{{{low}}}^{{{high}}} {self(args[0], PRODUCT)} \,\mathrm{{d}}{variable}"
        if function == "diff" and not args[0].args:
            return rf"\frac{{\partial {self(args[0])}}}{{\partial {self(args[1])}}}"
        if function == "diff":
            return rf"\frac{{\partial}}{{\partial {self(args[1])}}} {self.bracket(self(args[0]))}"
        return None

    def function(self, function: str, args: Sequence[Expr]) -> str:
        if function == INFINITY.head:
            return r"\infty"
        if function == "in" and args[0] is STATE:
            states = self.listed(map(self, args[1:]))
            return states if len(args) == 2 else rf"\{{{states}\}}"
        if function == "list":
            return self.array(args)
        if function == "sqrt":
            return rf"\sqrt{{{self.enclosed(args[0])}}}"
        if function == "binomial":
            return rf"\binom{{{self.enclosed(args[0])}}}{{{self.enclosed(args[1])}}}"
        if function == "entry":
            return f"{self.bracket(self(args[0]), '[]')}_{{{self(args[1])},{self(args[2])}}}"
        if function == "pick":
            return f"{self.name(args[1].head)}_{{{self(args[0])}}}"
        if function == "largest_root":
            return rf"\max\{{{self(args[1])} : {self(args[0])} = 0\}}"
        if function == "inverse_laplace":
            variables = rf"{self(args[1])} \to {self.enclosed(args[2])}"
            return rf"\mathcal{{L}}^{{-1}}_{{{variables}}}{self.bracket(self(args[0]), '[]')}"
        if args and type(args[0]) is Name and (of_law := self._of_law(function, args)):
            return of_law
        name = _OPERATORS.get(function) or self.spelling.measure(function)
        name = name or word(function, "operatorname")
        texts = [self.label(self.sets[a]) if a.args and a in self.sets else self(a) for a in args]
        return name + self.bracket(self.listed(texts)) if args else name

    def listed(self, texts: Iterable[str]) -> str:
        return ", ".join(texts)

    def array(self, items: Sequence[Expr]) -> str:
        if items and all(is_call(item, "list") for item in items):
            return matrix([[self(entry) for entry in row.args] for row in items])
        return self.bracket(self.listed(map(self, items)), "[]")

    def _of_law(self, function: str, args: Sequence[Expr]) -> str | None:
        law = self(args[0])
        if function == "mean":
            return rf"\mathrm{{E}}[{law}]"
        order = args[2] if len(args) > 2 else None
        if function not in ("lst", "pdf", "cdf", "sf") or (order and not is_integer(order)):
            return None
        symbol = {
            "lst": accented("tilde", law),
            "sf": accented("bar", law),
            "cdf": law,
            "pdf": self.spelling.densities.get(args[0].head, law + "'"),
        }[function]
        is_own = symbol in (law, *self.spelling.densities.values())
        if re.search(r"[\^']", law) or not (is_own or self.spelling.is_free(symbol)):
            return None
        if order:
            symbol += "'" * order.head if order.head < 3 else f"^{{({order.head})}}"
        return symbol + self.bracket(self(args[1]))


class _Breaker(Latex):
    """Marks where lines may break, and names whatever is too wide and cannot break."""

    def __init__(self, flat: Latex, room: float) -> None:
        self.spelling, self.sets, self.parts = flat.spelling, flat.sets, flat.parts
        self.flat, self.room = flat, room
        self.shown: set[Expr] = set()
        self.waiting: list[Equation] = []

    def equation(self, left: str, expr: Expr) -> list[str]:
        first, *rest = fill(self(expr), self.room)
        return [f"{left} &= {first}", *(rf"&\quad {{}}{line}" for line in rest)]

    def name(self, name: str) -> str:
        return self.flat.name(name)

    def new_parts(self) -> list[Equation]:
        found, self.waiting = self.waiting, []
        return found

    def _part(self, expr: Expr, stem: str, room: float) -> str:
        """Return the expression on one line, or else a new name for it."""
        text = self.flat(expr)
        if type(expr) in (Name, Named, Label) or width(text) <= room:
            return text
        text = self(self.part(expr, stem))
        if expr not in self.shown:
            self.shown.add(expr)
            self.waiting.append((text, expr))
        return text

    def enclosed(self, expr: Expr) -> str:
        return self._part(expr, "C", self.room / 2.5)

    def fraction(self, above: Sequence[Expr], below: Sequence[Expr]) -> str:
        top, bottom, room = mul(*above), mul(*below), self.room - 3
        if max(width(self.flat(top)), width(self.flat(bottom))) > room:
            room /= 3
        return rf"\frac{{{self._part(top, 'N', room)}}}{{{self._part(bottom, 'D', room)}}}"

    def array(self, items: Sequence[Expr]) -> str:
        text = self.flat.array(items)
        if len(items) <= 20 and width(text) < self.room - 3:
            return text
        return self.bracket(self.listed(map(self, items)), "[]")

    def listed(self, texts: Iterable[str]) -> str:
        return f", {BETWEEN_TERMS}".join(texts)

    def integer(self, value: int) -> str:
        return re.sub(r"(\d{20})(?=\d)", rf"\1{BETWEEN_DIGITS}", super().integer(value))

    def sum(self, terms: Sequence[str]) -> str:
        signed = (" - " + term[1:] if term[0] == "-" else " + " + term for term in terms[1:])
        return BETWEEN_TERMS.join([terms[0], *signed])

    def juxtaposed(self, texts: Sequence[str], gap: str = " ") -> str:
        return super().juxtaposed(texts, gap + BETWEEN_FACTORS)

    def polynomial(self, expr: Polynomial) -> str:
        marked = re.sub(r"(?= [-+] )", BETWEEN_TERMS, expr.head.text)
        marked = re.sub(r"(\d{20})(?=\d)", rf"\1{BETWEEN_DIGITS}", marked)
        return self.terms(marked.replace("*", " " + BETWEEN_FACTORS), expr.args)

    def bracket(self, text: str, pair: str = "()") -> str:
        if width(text) < self.room / 2:
            return super().bracket(unbroken(text), pair)
        size = "Big" if _TALL.search(text) else "big"
        return rf"\{size}l{pair[0]}{text}\{size}r{pair[1]}"


def _is_word(latex: str) -> bool:
    return latex.startswith((r"\mathrm", r"\text", r"\operatorname", r"\mathtt")) and not (
        latex.startswith((r"\mathrm{e}", r"\mathrm{E}"))
    )


def matrix(rows: Sequence[Sequence[str]]) -> str:
    body = r" \\ ".join(" & ".join(row) for row in rows)
    if len(rows[0]) <= 10:  # the most that pmatrix takes
        return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"
    return rf"\left(\begin{{array}}{{{'c' * len(rows[0])}}} {body} \end{{array}}\right)"


def align(rows: Sequence[str]) -> str:
    """Return rows such as ``x &= 1`` as displayed equations."""
    groups = (" \\\\\n".join(rows[i : i + _ROWS]) for i in range(0, len(rows), _ROWS))
    return "\n".join(f"\\begin{{align*}}\n{group}\n\\end{{align*}}" for group in groups)


def scientific(number: str) -> str:
    r"""Return a printed number for use in a formula: ``1e-06`` becomes ``1 \times 10^{-6}``."""
    powers = re.sub(r"(?<=[\d.])[eE]\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", number)
    return powers.replace("inf", r"\infty").replace("±", r"\pm")
