"""The words of an expression, typed or pasted, and a cursor that walks over them."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from flint import fmpz

from reliasym import limits
from reliasym.algebra.expr import Expr, number
from reliasym.errors import InputError, LimitError, Position
from reliasym.language.numerals import MINUSES, TIMES, decimal_comma, has_comma
from reliasym.language.tree import Text, part_of

KEYWORDS = frozenset(["and", "or", "not", "if", "else", "for", "in"])
CLOSERS = {"(": ")", "[": "]", "{": "}"}
ELSE_LEVELS = 0.5  # a long chain of cases is a table, and costs less stack than brackets
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = rf"[^\W\d{_RAISED}](?:[^\W{_RAISED}]|[\u0300-\u036f])*"
NUMBER = rf"(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][-+{MINUSES}]?[0-9]+)?"

_TOKEN = re.compile(
    rf"(?P<number>{NUMBER})|(?P<name>{NAME})|(?P<raised>⁻?[{_RAISED}]+)"
    r"""|(?P<quoted>"[^"]*"|“[^”]*”|(?<![\w'])'[^']*')"""
    r"|(?P<sign>\.\.|\*\*|[-−–+<>=!]=|\S)"
)
_LOWERED = str.maketrans("⁻" + _RAISED, "-0123456789")
_SAME_SIGN = {
    **dict.fromkeys(MINUSES, "-"), **dict.fromkeys(TIMES, "*"), **dict.fromkeys("÷⁄∕", "/"),
    "**": "^", "ˆ": "^", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "!=",
    "−=": "-=", "–=": "-=", "'": "′", "’": "′",
}  # fmt: skip
_SAME_NAME = {"∞": "inf", "√": "sqrt"}
_HINTS = {
    "=": "Compare with ==.", "&": 'Write "and".', "|": 'Write "or".',
    "!": 'Write "not", or factorial(n).', "%": "Write a fraction, or mod(a, b).",
    "?": 'Write "a if condition else b".', ";": "Separate with a comma.",
    "\\": "LaTeX is read only in a published formula.",
}  # fmt: skip


class Token(NamedTuple):
    """``kind`` is number, name, raised, quoted or end; a sign or a keyword is its own kind."""

    kind: str
    text: str
    start: int
    end: int


def tokenize(text: str) -> tuple[Token, ...]:
    return _remembered(str(text)) if len(text) < 1000 else _tokenize(text)


def _tokenize(text: str) -> tuple[Token, ...]:
    tokens = []
    for match in _TOKEN.finditer(text):
        kind, word = str(match.lastgroup), match[0]
        if kind == "name":
            word = plain_letters(word)
            kind = word if word in KEYWORDS else kind
        elif word in _SAME_NAME:
            kind, word = "name", _SAME_NAME[word]
        elif kind == "sign":
            kind = word = _SAME_SIGN.get(word, word)
        elif kind == "raised":
            word = word.translate(_LOWERED)
        elif kind == "quoted":
            word = word[1:-1]
        tokens.append(Token(kind, word, *match.span()))
    return (*tokens, Token("end", "", len(text), len(text)))


_remembered = lru_cache(maxsize=1024)(_tokenize)


def plain_letters(name: str) -> str:
    """Undo what typesetting does to a name: italic letters, ligatures, subscript digits."""
    return name if name.isascii() else unicodedata.normalize("NFKC", name)


def exact_number(text: str) -> Expr:
    """Return a decimal exactly: 0.1 is 1/10."""
    if len(text) < 18 and text.isdigit():
        return number(int(text))
    digits, _, exponent = re.sub(f"[{MINUSES}]", "-", text.lower()).partition("e")
    whole, _, decimals = digits.partition(".")
    if len(exponent) > 9 or abs(int(exponent or 0)) > limits.EXPONENT:
        raise LimitError(f"an exponent is above the limit of {limits.EXPONENT:,}.")
    if 3 * len(digits) > limits.NUMBER_BITS:
        raise LimitError(f"a number is longer than the limit of {limits.NUMBER_BITS:,} bits.")
    scale = Fraction(10) ** (int(exponent or 0) - len(decimals))
    return number(int(fmpz(whole + decimals)) * scale)


class Cursor:
    """A place among the tokens of a text. ``what`` names the text in messages."""

    hints = _HINTS

    def __init__(self, text: Text, what: str, tokens: tuple[Token, ...] = ()) -> None:
        self.text, self.what = text, what
        self.tokens = tokens or tokenize(text)
        self.at = 0
        self.depth = 0.0
        self.has_comma = has_comma(text)

    def descend(self, levels: float = 1) -> None:
        self.depth += levels
        if self.depth > limits.NESTING:
            raise LimitError(f"brackets are nested past the limit of {limits.NESTING} levels.")

    @property
    def token(self) -> Token:
        return self.tokens[self.at]

    def take(self) -> Token:
        token = self.tokens[self.at]
        self.at += token.kind != "end"
        return token

    def accept(self, kind: str) -> bool:
        found = self.tokens[self.at].kind == kind
        self.at += found
        return found

    def expect(self, kind: str) -> Token:
        if self.token.kind != kind:
            words = {"name": "a name", "end": "an operator or the end"}
            raise self.unexpected(words.get(kind, f'"{kind}"'))
        return self.take()

    def stop_of(self, start: int, *stops: str) -> int:
        """Return where the first of ``stops`` stands outside brackets, or where the group ends."""
        depth = 0
        for at in range(start, len(self.tokens) - 1):
            kind = self.tokens[at].kind
            if kind in CLOSERS:
                depth += 1
            elif depth and kind in (")", "]", "}"):
                depth -= 1
            elif not depth and (kind in stops or kind in (")", "]", "}")):
                return at
        return len(self.tokens) - 1

    def typed(self, stop: int) -> Text:
        """Return the text as it was typed, from here to a later token."""
        return part_of(self.text, self.token.start, self.tokens[stop].start)

    def refuse_decimal_comma(self) -> None:
        """Look over the list that starts here."""
        if self.has_comma:
            cuts = [self.at - 1]
            while len(cuts) == 1 or self.tokens[cuts[-1]].kind == ",":
                cuts.append(self.stop_of(cuts[-1] + 1, ","))
            ends = pairwise(self.tokens[cut] for cut in cuts)
            if reason := decimal_comma([self.text[a.end : b.start] for a, b in ends]):
                raise self.fault(reason)

    def fault(self, message: str, token: Token | None = None) -> InputError:
        return InputError(f"{self.what} {message}", self.place(token))

    def place(self, token: Token | None = None) -> Position:
        return self.text.position_of((token or self.token).start)

    def unexpected(self, wanted: str) -> InputError:
        token = self.token
        if len(self.tokens) == 1:
            return self.fault("is empty. Fill it in.")
        if token.kind == "end":
            return self.fault(f"ends where {wanted} should follow. Complete it.")
        if token.kind == "," and re.fullmatch(r"\d,\d", self.text[token.start - 1 : token.end + 1]):
            return self.fault("has a comma in a number. Write decimals with a point, as in 0.5.")
        hint = self.hints.get(token.kind, "Check the operators and brackets.")
        typed = self.text[token.start : token.end][:40]
        return self.fault(f'has "{typed}" where {wanted} should be. {hint}')
