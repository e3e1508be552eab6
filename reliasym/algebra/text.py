"""Expressions as text in the model language. Both styles read back as the same expression."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from fractions import Fraction

from flint import fmpz

from reliasym.algebra.expr import (
    Call,
    Expr,
    Label,
    Name,
    Named,
    Number,
    Polynomial,
    Power,
    Product,
    Sum,
    factors_of,
    is_call,
    is_integer,
    number,
    power,
    split_coefficient,
    split_exponent,
    steps_of,
)
from reliasym.algebra.functions import COMPARISONS, matrix_rows
from reliasym.algebra.symbols import GREEK_NAMES, display, split_name

# How tightly each form binds.
CONDITIONAL, EITHER, BOTH, NEGATION, COMPARISON, SUM, PRODUCT, POWER, ATOM = range(9)

Piece = tuple[str, int]

_UNDIVIDED = frozenset([Name, Named, Sum, Call, Polynomial])  # factors that stay above the line
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_FLINT_FACTOR = re.compile(r"x(\d+(?:\^\d+)?)")


def split_fraction(expr: Expr) -> tuple[bool, list[Expr], list[Expr]]:
    """Return whether a product is negative, its factors above the line, and those below."""
    coefficient, rest = split_coefficient(expr)
    top = [number(abs(coefficient.numerator))] if abs(coefficient.numerator) != 1 else []
    bottom = [number(coefficient.denominator)] if coefficient.denominator != 1 else []
    above: list[Expr] = [*top]
    below: list[Expr] = [*bottom]
    for factor in () if type(rest) is Number else factors_of(rest):
        base, exponent = split_exponent(factor)
        if exponent > 0:
            above.append(factor)
        else:
            below.append(power(base, -exponent))
    return coefficient < 0, above or [number(1)], below


def respelt(flint_text: str, factor: Callable[[int, str], str]) -> str:
    """Put ``factor(index, exponent)`` for each power of a generator, printing each only once."""
    parts = _FLINT_FACTOR.split(flint_text)
    powers = {text: text.partition("^") for text in set(parts[1::2])}
    shown = {text: factor(int(index), exponent) for text, (index, _, exponent) in powers.items()}
    parts[1::2] = map(shown.__getitem__, parts[1::2])
    return "".join(parts)


class Printer:
    """Prints ASCII with explicit operators. Other notations override the parts that differ."""

    power_sign = "^"

    def __call__(self, expr: Expr, context: int = CONDITIONAL) -> str:
        """Return the text, in brackets if it binds less tightly than the context needs."""
        text, binding = self.piece(expr)
        return text if binding >= context else self.bracket(text)

    def piece(self, expr: Expr) -> Piece:
        kind = type(expr)
        if kind is Name:
            return self.name(expr.head), ATOM
        if kind is Named:
            return self.name(expr.head[0]), ATOM
        if kind is Number and type(expr.head) is int and expr.head >= 0:
            return self.integer(expr.head), ATOM
        if kind is Sum:
            return self.sum([self(term, SUM) for term in expr.args]), SUM
        if kind is Product and _UNDIVIDED.issuperset(map(type, expr.args)):
            return self.product(expr.args), PRODUCT
        if kind in (Number, Product) or split_exponent(expr)[1] < 0:
            negative, above, below = split_fraction(expr)
            text = self.fraction(above, below) if below else self.product(above)
            return ("-" + text, SUM) if negative else (text, PRODUCT)
        if kind is Power:
            return self.power(*expr.args), POWER
        if type(expr) is Polynomial:
            return self.polynomial(expr), SUM
        return (self.label(expr.head), ATOM) if kind is Label else self.call(expr)

    def name(self, name: str) -> str:
        return name

    def label(self, text: str) -> str:
        return text if re.fullmatch(r"\w+", text) else f'"{text}"'

    def integer(self, value: int) -> str:
        return str(fmpz(value))  # Python refuses to print more than 4,300 digits

    def bracket(self, text: str) -> str:
        return f"({text})"

    def sum(self, terms: Sequence[str]) -> str:
        signed = (" - " + term[1:] if term[0] == "-" else " + " + term for term in terms[1:])
        return terms[0] + "".join(signed)

    def product(self, factors: Sequence[Expr]) -> str:
        return "*".join(self(factor, PRODUCT) for factor in factors)

    def fraction(self, above: Sequence[Expr], below: Sequence[Expr]) -> str:
        bottom = self.bracket(self.product(below)) if len(below) > 1 else self(below[0], POWER)
        return f"{self.product(above)}/{bottom}"

    def power(self, base: Expr, exponent: Expr) -> str:
        return self(base, ATOM) + self.power_sign + self(exponent, ATOM)

    def polynomial(self, expr: Polynomial) -> str:
        names = [self(atom, ATOM) for atom in expr.args]
        return respelt(expr.head.text, lambda i, exponent: names[i] + (exponent and f"^{exponent}"))

    def call(self, expr: Expr) -> Piece:
        function, args = expr.head, expr.args
        if function in COMPARISONS:
            return f"{self(args[0], SUM)} {function} {self(args[1], SUM)}", COMPARISON
        if function in ("and", "or"):
            binding = BOTH if function == "and" else EITHER
            return f" {function} ".join(self(arg, binding + 1) for arg in args), binding
        if function == "not":
            return f"not {self(args[0], NEGATION)}", NEGATION
        if function == "if":
            test, yes, no = args
            return f"{self(yes, EITHER)} if {self(test, EITHER)} else {self(no)}", CONDITIONAL
        return self.function(function, args), ATOM

    def function(self, function: str, args: Sequence[Expr]) -> str:
        if function == "pick":
            return f"{self.name(args[1].head)}[{self(args[0])}]"
        texts = [self(arg) for arg in args]
        if function == "list":
            return f"[{', '.join(texts)}]"
        if function in ("entry", "indexed"):
            return f"{texts[0]}[{', '.join(texts[1:])}]"
        if function in ("sum", "product"):
            return "{}({} for {} in {}..{})".format(function, *texts)
        return f"{function}({', '.join(texts)})" if args else function


class PrettyPrinter(Printer):
    """Prints for a reader: ``(3λ + μ)/(2λ²)``. ``others`` are the names in use beside it."""

    def __init__(self, others: frozenset[str] = frozenset()) -> None:
        self.others = others
        self.shown: dict[str, str] = {}

    def name(self, name: str) -> str:
        return self.shown.get(name) or self.shown.setdefault(name, display(name, self.others))

    def product(self, factors: Sequence[Expr]) -> str:
        return self._juxtaposed([self(factor, PRODUCT) for factor in factors])

    def power(self, base: Expr, exponent: Expr) -> str:
        if is_integer(exponent):
            return self(base, ATOM) + str(exponent.head).translate(_SUPERSCRIPTS)
        return super().power(base, exponent)

    def polynomial(self, expr: Polynomial) -> str:
        names = [self(atom, ATOM) for atom in expr.args]
        gap = "" if all(_is_greek(name) for name in names) else " "
        text = expr.head.text.replace("*", gap)
        return respelt(text, lambda i, exponent: names[i] + exponent.translate(_SUPERSCRIPTS))

    def function(self, function: str, args: Sequence[Expr]) -> str:
        if function == "lst" and type(args[0]) is Name and not matrix_rows(args[1]):
            stem, rest = split_name(args[0].head)
            order = args[2].head if len(args) > 2 else 0
            if len(stem) == 1 and order in (0, 1, 2) and not (order and args[1] is number(0)):
                return f"{stem}\u0303{rest}{'′' * order}({self(args[1])})"
        return super().function(function, args)

    @staticmethod
    def _juxtaposed(texts: Sequence[str]) -> str:
        joined = texts[0]
        for before, text in zip(texts, texts[1:], strict=False):
            if before.isdigit():
                tight = text[0] == "(" or text[0] in GREEK_NAMES or _is_letter(text)
            elif text[0] == "(":
                tight = before[-1] == ")" or _is_greek(before)
            else:
                tight = _is_greek(before) and _is_greek(text)
            joined += text if tight else " " + text
        return joined


def _is_greek(text: str) -> bool:
    return text.rstrip("₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹") in GREEK_NAMES


def _is_letter(text: str) -> bool:
    """A lone ``e`` would join the number before it, as in ``2e - 3``."""
    return len(text.rstrip("⁰¹²³⁴⁵⁶⁷⁸⁹")) == 1 and text[0].isalpha() and text[0] not in "eE"


plain = Printer()
pretty = PrettyPrinter()


def definitions(expr: Expr) -> dict[str, str]:
    """Return a formula's named steps in the model language, each after those that it uses."""
    return {step.name: plain(step.definition) for step in steps_of(expr)}


def decimal(value: Fraction | int) -> str:
    """Return a number as a short decimal if it is one, else as a fraction."""
    if -(10**15) < value < 10**15 and Fraction(text := f"{float(value):.12g}") == value:
        return text
    return plain(number(value))


def describe(expr: Expr) -> str:
    """Return a short value as users type it: ``0.01``, ``erlang(2, 0.5)``."""
    if type(expr) is Number:
        return decimal(expr.head)
    if type(expr) is Call and expr.args and all(a.names == set() for a in expr.args):
        inner = ", ".join(map(describe, expr.args))
        if is_call(expr, "list"):
            return f"[{inner}]"
        if expr.head.isidentifier() and not is_call(expr, "if", "and", "or", "not", "entry"):
            return f"{expr.head}({inner})"
    return pretty(expr)
