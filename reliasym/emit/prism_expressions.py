"""Expressions in PRISM's notation, which keeps numbers and truth values apart."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

from reliasym.algebra.expr import Expr, Label, Number, is_call
from reliasym.algebra.functions import COMPARISONS, call
from reliasym.algebra.symbols import canonical
from reliasym.algebra.text import ATOM, BOTH, COMPARISON, EITHER, SUM, Piece, Printer
from reliasym.errors import InputError
from reliasym.language.prism.expressions import OTHER_TYPES, RESERVED

# Besides those of its models, the words of PRISM's properties and of Storm's dialect.
_TAKEN = {*RESERVED, *OTHER_TYPES, *"ACEFGIPRSUWX"} | set(
    "ceil deadlock endplayer filter floor func log max min mod of player pow Pmax Pmin prob "  # noqa: SIM905
    "rate Rmax Rmin round LRA T".split()
)
_LOGIC = (*COMPARISONS, "and", "or", "not")


class Inexpressible(InputError):
    """PRISM's language has no way to say this."""


class Identifiers:
    """Gives names a spelling that PRISM takes, and keeps different ones apart."""

    def __init__(self, first: Iterable[str] = ()) -> None:
        self.spellings: dict[object, str] = {}
        self.taken = set(_TAKEN)
        for name in sorted(first, key=lambda name: _ascii(name) != name or name in _TAKEN):
            self(name)

    def __call__(self, name: str, key: object = None) -> str:
        """Return the spelling. ``key`` tells apart two things that have one name."""
        key = name if key is None else key
        if key not in self.spellings:
            stem = _ascii(name)
            spelt, count = stem + "_" * (stem in _TAKEN), 1
            while spelt in self.taken:
                count += 1
                spelt = f"{stem}_{count}"
            self.spellings[key] = spelt
            self.taken.add(spelt)
        return self.spellings[key]


def _ascii(name: str) -> str:
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name))
    spelt = re.sub("[^A-Za-z0-9_]", "_", canonical(bare))
    return spelt if spelt[:1].isalpha() else "x" + spelt


class PrismPrinter(Printer):
    """Calling it prints a number; ``test`` prints a condition."""

    def __init__(self, identifiers: Identifiers) -> None:
        self.identifiers = identifiers

    def name(self, name: str) -> str:
        return self.identifiers(name)

    def label(self, text: str) -> str:
        return self.identifiers(text, Label(text))

    def integer(self, value: int) -> str:
        return super().integer(value) + ".0" * (value >= 2**31)  # PRISM's integers have 32 bits

    def power(self, base: Expr, exponent: Expr) -> str:
        return f"pow({self(base)}, {self(exponent)})"

    def whole(self, expr: Expr) -> str:
        """Print a value that is whole, so that PRISM's types say so too."""
        text = self(expr)
        return f"floor({text})" if "/" in text or "." in text or "pow(" in text else text

    def test(self, expr: Expr, context: int = EITHER) -> str:
        function, args = expr.head, expr.args
        if type(expr) is Number:
            return "true" if expr.head else "false"
        if is_call(expr, "not"):
            return f"!({self.test(args[0])})"
        if is_call(expr, "and", "or"):
            sign, binding = (" & ", BOTH) if function == "and" else (" | ", EITHER)
            text = sign.join(self.test(arg, binding) for arg in args)
        elif is_call(expr, *COMPARISONS):
            sign, binding = function.replace("==", "="), COMPARISON
            text = f"{self(args[0], SUM)} {sign} {self(args[1], SUM)}"
        else:
            text, binding = f"{self(expr, SUM)} != 0", COMPARISON
        return text if binding >= context else f"({text})"

    def call(self, expr: Expr) -> Piece:
        function, args = expr.head, expr.args
        if function in _LOGIC:
            return f"({self.test(expr)} ? 1 : 0)", ATOM
        if function == "if":
            return f"({self.test(args[0])} ? {self(args[1])} : {self(args[2])})", ATOM
        if function == "pick":
            index, _, low, *members = args
            cases = [
                f"{self.test(call('==', index, low + i))} ? {self(member)} : "
                for i, member in enumerate(members[:-1])
            ]
            if members:
                return f"({''.join(cases)}{self(members[-1])})", ATOM
        return self.function(function, args), ATOM

    def function(self, function: str, args: Sequence[Expr]) -> str:
        if function == "mod":
            return f"mod({self.whole(args[0])}, {self.whole(args[1])})"
        if function in ("min", "max", "floor", "ceil"):
            return super().function(function, args)
        forms = {
            "sqrt": "pow({}, 0.5)",
            "exp": f"pow({math.e}, {{}})",
            "log": f"log({{}}, {math.e})",
        }
        if function not in forms:
            raise Inexpressible(
                f'PRISM has no function "{function}". Fix its arguments with --set, or avoid it.'
            )
        return forms[function].format(self(args[0]))
