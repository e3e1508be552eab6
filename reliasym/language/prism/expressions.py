"""PRISM's words and expressions. Truth values become 0 and 1."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable
from fractions import Fraction

from reliasym.algebra.expr import ONE, UNDEFINED, ZERO, Expr, Name, add, mul, postorder, power
from reliasym.algebra.functions import call
from reliasym.errors import Position, suggestion
from reliasym.language.tokens import ELSE_LEVELS, KEYWORDS, Cursor, Token, exact_number
from reliasym.language.tree import Text

OTHER_TYPES = frozenset([
    "dtmc", "probabilistic", "mdp", "nondeterministic", "pta", "pomdp", "popta", "ma", "smg", "csg",
    "tptg", "ctmdp", "idtmc", "imdp", "lts",
])  # fmt: skip
RESERVED = frozenset([
    "bool", "clock", "const", "ctmc", "double", "endinit", "endinvariant", "endmodule",
    "endobservables", "endrewards", "endsystem", "false", "formula", "global", "init", "int",
    "invariant", "label", "module", "observable", "observables", "rewards", "stochastic", "system",
    "true",
])  # fmt: skip
_TOKEN = re.compile(
    r"//.*|(?P<number>(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r'|(?P<name>[A-Za-z_][A-Za-z0-9_]*)|"(?P<quoted>[^"\n]*)"'
    r"|(?P<sign><=>|=>|->|\.\.|[<>!]=|\S)"
)
# A translation writes these itself, so a model's own names must keep clear of them.
_OURS = KEYWORDS | {"average", "floor", "ceil", "log", "mod", "min", "max"}
_FUNCTIONS: dict[str, tuple[int, Callable[..., Expr]]] = {
    "min": (0, lambda *items: call("min", *items)),
    "max": (0, lambda *items: call("max", *items)),
    "floor": (1, lambda x: call("floor", x)),
    "ceil": (1, lambda x: call("ceil", x)),
    "round": (1, lambda x: call("floor", x + Fraction(1, 2))),
    "pow": (2, power),
    "mod": (2, lambda x, y: call("mod", x, y)),
    "log": (2, lambda x, base: call("log", x) / call("log", base)),
}
_RELATIONS = {"=": "==", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}


def _tokenize(text: str) -> tuple[Token, ...]:
    tokens = []
    for match in _TOKEN.finditer(text):
        if kind := match.lastgroup:
            word = match[kind]
            is_own_kind = kind == "sign" or (kind == "name" and word in RESERVED)
            tokens.append(Token(word if is_own_kind else kind, word, *match.span()))
    return (*tokens, Token("end", "", len(text), len(text)))


class ExpressionReader(Cursor):
    """Reads expressions, and remembers where each name is first used."""

    hints = {"=": "Compare with one =.", "'": "An update is written (x'=1), in brackets."}

    def __init__(self, text: Text) -> None:
        super().__init__(text, "the PRISM model", _tokenize(text))
        self.line_starts = [0, *(match.end() for match in re.finditer("\n", text))]
        self.uses: dict[str, Position] = {}

    def place(self, token: Token | None = None) -> Position:
        offset = (token or self.token).start
        line = bisect_right(self.line_starts, offset)
        return Position(self.text.position.file, line, offset - self.line_starts[line - 1] + 1)

    def identifier(self) -> str:
        name = self.expect("name").text
        return name + "_" if name.rstrip("_") in _OURS else name

    def value(self) -> Expr:
        start, value = self.token, self.expression()
        if UNDEFINED in postorder(value):
            raise self.fault("has an expression without a value, such as 1/0. Mend it.", start)
        return value

    def expression(self, levels: float = 1) -> Expr:
        self.descend(levels)
        value = self.implication()
        if self.accept("?"):
            chosen = self.expression()
            self.expect(":")
            value = call("if", value, chosen, self.expression(ELSE_LEVELS))
        self.depth -= levels
        return value

    def implication(self) -> Expr:
        value = self.equivalence()
        if self.accept("=>"):
            value = joined("or", [call("not", value), self.equivalence()])
        if self.token.kind == "=>":
            raise self.fault("has a => b => c, which tools group differently. Add brackets.")
        return value

    def equivalence(self) -> Expr:
        depth, value = self.depth, self.either()
        while self.accept("<=>"):
            self.descend()
            value = call("==", value, self.either())
        self.depth = depth
        return value

    def either(self) -> Expr:
        groups = [[self.relation()]]
        while self.token.kind in ("&", "|"):
            if self.take().kind == "|":
                groups.append([])
            groups[-1].append(self.relation())
        return joined("or", [joined("and", group) for group in groups])

    def relation(self) -> Expr:
        """Read ``!a < b = c``, which is ``!((a < b) = c)``."""
        depth, negations = self.depth, 0
        while self.accept("!"):
            negations += 1
        sides, signs = [self.sum()], []
        while self.token.kind in _RELATIONS:
            self.descend()
            sign = _RELATIONS[self.take().kind]
            if sign in ("==", "!="):
                signs.append(sign)
                sides.append(self.relation() if self.token.kind == "!" else self.sum())
            else:
                sides[-1] = call(sign, sides[-1], self.sum())
        value, self.depth = sides[0], depth
        for sign, side in zip(signs, sides[1:], strict=True):
            value = call(sign, value, side)
        return call("not", value) if negations % 2 else value

    def sum(self) -> Expr:
        terms = [[self.factor()]]
        while (sign := self.token.kind) in ("+", "-", "*", "/"):
            self.at += 1
            factor = self.factor()
            if sign in ("+", "-"):
                terms.append([factor if sign == "+" else -factor])
            else:
                terms[-1].append(factor if sign == "*" else power(factor, -1))
        products = [mul(*term) if len(term) > 1 else term[0] for term in terms]
        return add(*products) if len(products) > 1 else products[0]

    def factor(self) -> Expr:
        is_signed, value = self.token.kind == "-", self.signed()
        if not is_signed and self.accept("^"):
            value = power(value, self.signed())
        if self.token.kind == "^":
            raise self.fault("has -a^b or a^b^c, which tools group differently. Add brackets.")
        return value

    def signed(self) -> Expr:
        negative = False
        while self.accept("-"):
            negative = not negative
        return -self.atom() if negative else self.atom()

    def atom(self) -> Expr:
        token = self.token
        if token.kind == "number":
            return exact_number(self.take().text)
        if token.kind in ("true", "false"):
            return ONE if self.take().kind == "true" else ZERO
        if self.accept("("):
            value = self.expression()
            self.expect(")")
            return value
        if token.kind != "name":
            raise self.unexpected("a number, a name or a bracket")
        if self.tokens[self.at + 1].kind == "(":
            return self.function()
        name = self.identifier()
        if name not in self.uses:
            self.uses[name] = self.place(token)
        return Name(name)

    def function(self) -> Expr:
        token = self.take()
        self.expect("(")
        if token.text == "func":
            token = self.expect("name")
            self.expect(",")
        if token.text not in _FUNCTIONS:
            remedy = suggestion(token.text, _FUNCTIONS)
            raise self.fault(f'calls "{token.text}", which is not a function. {remedy}', token)
        args = [self.expression()]
        while self.accept(","):
            args.append(self.expression())
        self.expect(")")
        count, function = _FUNCTIONS[token.text]
        if count and len(args) != count:
            raise self.fault(f"gives {token.text} {len(args)} arguments. It takes {count}.", token)
        return function(*args)


def joined(connective: str, parts: list[Expr]) -> Expr:
    """Return one flat conjunction or disjunction."""
    flat = [x for part in parts for x in (part.args if part.head == connective else [part])]
    value = call(connective, *flat) if len(parts) > 1 else parts[0]
    return value.args[0] if value.head == connective and len(value.args) == 1 else value
