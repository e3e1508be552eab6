"""The operators of an expression, from the loosest to the tightest."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection

from reliasym.algebra.expr import Expr, Label, Named, add, is_call, mul, power
from reliasym.algebra.functions import COMPARISONS, call
from reliasym.errors import suggestion
from reliasym.language.tokens import CLOSERS, ELSE_LEVELS, Cursor, Token, exact_number

_STARTS_FACTOR = frozenset(["name", "number", *CLOSERS])


class Grammar(Cursor, ABC):
    """Reads operators and brackets, and leaves the meaning of names to a subclass."""

    choices: Collection[str] = ()  # the named values that may stand here
    read_ahead: tuple[int, int, Expr] | None = None  # a bracket's start, end and value
    in_list = False  # whether ``[a]`` is a list of one, and not just brackets
    in_set = False  # whether a set of states is being read, where ``=`` compares

    @abstractmethod
    def name(self) -> Expr:
        """Read a name, with its index or its arguments."""

    @abstractmethod
    def values_of(self, expr: Expr) -> Collection[str]:
        """Return the named values that an expression can take; none if it is a number."""

    @abstractmethod
    def has_unknown(self, expr: Expr) -> bool:
        """Say whether an expression holds a name that will be reported as not declared."""

    def expression(self, levels: float = 1) -> Expr:
        self.descend(levels)
        value = self.either()
        if self.accept("if"):
            choices, self.choices = self.choices, ()
            test = self.operand(self.either())
            self.choices = choices
            self.expect("else")
            value = call("if", test, value, self.expression(ELSE_LEVELS))
        self.depth -= levels
        return value

    def either(self) -> Expr:
        groups = [[self.comparison()]]
        while (kind := self.tokens[self.at].kind) in ("and", "or"):
            self.at += 1
            if kind == "or":
                groups.append([])
            groups[-1].append(self.comparison())
        return self.joined("or", [self.joined("and", group) for group in groups])

    def joined(self, connective: str, parts: list[Expr]) -> Expr:
        return call(connective, *map(self.operand, parts)) if len(parts) > 1 else parts[0]

    def comparison(self) -> Expr:
        negations = 0
        while "not" not in self.choices and self.accept("not"):
            negations += 1
        left, tests = self.sum(), []
        while (sign := self.token).kind in COMPARISONS or (self.in_set and sign.kind == "="):
            self.at += 1
            right = self.value_for(left)
            tests.append(self.compared("==" if sign.kind == "=" else sign.kind, left, right, sign))
            left = right
        if sign.kind == "in" or (sign.kind == "not" and self.tokens[self.at + 1].kind == "in"):
            negations += self.accept("not")
            tests.append(self.membership(left, self.take()))
        value = self.joined("and", tests) if tests else left
        for _ in range(negations and 2 - negations % 2):
            value = call("not", self.operand(value))
        return value

    def value_for(self, left: Expr) -> Expr:
        """Read what something is compared with: ``idle`` after ``job ==`` is one of its values."""
        choices, self.choices = self.choices, self.values_of(left)
        value = self.sum()
        self.choices = choices
        return value

    def compared(self, sign: str, left: Expr, right: Expr, token: Token) -> Expr:
        ours, theirs = self.values_of(left), self.values_of(right)
        if sign not in ("==", "!=") or not (ours or theirs):
            return call(sign, self.operand(left), self.operand(right))
        if type(left) is Label or not ours:
            left, right, ours, theirs = right, left, theirs, ours
        is_possible = type(left) is Label or any(value in ours for value in theirs)
        if not (is_possible or self.has_unknown(left) or self.has_unknown(right)):
            remedy = suggestion(str(right), ours)
            raise self.fault(f"compares {left} with {right}, which it never is. {remedy}", token)
        return call(sign, left, right)

    def membership(self, item: Expr, token: Token) -> Expr:
        if not self.accept("["):
            low, high = self.bounds()
            return call(
                "and", *(self.compared("<=", *p, token) for p in [(low, item), (item, high)])
            )
        tests = [self.compared("==", item, self.value_for(item), token)]
        while self.accept(","):
            tests.append(self.compared("==", item, self.value_for(item), token))
        self.expect("]")
        return self.joined("or", tests)

    def bounds(self) -> tuple[Expr, Expr]:
        low = self.operand(self.sum())
        self.expect("..")
        return low, self.operand(self.sum())

    def sum(self) -> Expr:
        first = self.term()
        if self.tokens[self.at].kind not in ("+", "-"):
            return first
        terms = [self.operand(first)]
        while self.tokens[self.at].kind in ("+", "-"):
            terms.append(self.operand(self.term()))
        return add(*terms)

    def term(self) -> Expr:
        factors, dividing = [self.factor()], False
        while True:
            token = self.tokens[self.at]
            if token.kind in ("*", "/"):
                self.at += 1
                dividing = token.kind == "/"
            elif token.kind not in _STARTS_FACTOR:
                return mul(*map(self.operand, factors)) if len(factors) > 1 else factors[0]
            elif dividing:
                raise self.fault(
                    "is ambiguous: a/b c may mean (a/b) c or a/(b c). Add brackets.", token
                )
            elif token.kind == "number" and self.is_stray_number():
                raise self.fault(f'has no operator before "{token.text}". Add *, or close the gap.')
            factor = self.factor()
            factors.append(power(self.operand(factor), -1) if dividing else factor)

    def is_stray_number(self) -> bool:
        """``1 000`` and ``mu 2`` are slips more often than products, unlike ``mu 2^n``."""
        before, _, after = self.tokens[self.at - 1 : self.at + 2]
        return before.kind in ("number", "name") and after.kind != "^"

    def factor(self) -> Expr:
        negative = False
        while (kind := self.tokens[self.at].kind) in ("+", "-"):
            negative ^= kind == "-"
            self.at += 1
        value = self.atom()
        if self.tokens[self.at].kind == "raised":
            digits = self.take().text
            exponent = exact_number(digits.lstrip("-"))
            value = power(self.operand(value), -exponent if digits[0] == "-" else exponent)
        elif self.accept("^"):
            self.descend()
            value = power(self.operand(value), self.operand(self.factor()))
            self.depth -= 1
        return -self.operand(value) if negative else value

    def atom(self) -> Expr:
        token = self.tokens[self.at]
        if token.text in self.choices and self.tokens[self.at + 1].kind not in ("[", "==", "!="):
            return Label(self.take().text)
        if token.kind in ("name", "quoted"):
            return self.name()
        if token.kind == "number":
            return exact_number(self.take().text)
        if token.kind not in CLOSERS:
            raise self.unexpected("a number, a name or a bracket")
        if self.read_ahead and self.read_ahead[0] == self.at:
            (_, self.at, value), self.read_ahead = self.read_ahead, None
            return value
        is_row = self.at > 0 and self.tokens[self.at - 1].kind in ("[", ",")
        self.at += 1
        if token.kind == "[":
            self.refuse_decimal_comma()
        items = [self.expression()]
        while token.kind == "[" and self.accept(","):
            items.append(self.expression())
        self.expect(CLOSERS[token.kind])
        is_list = len(items) > 1 or is_call(items[0], "list")
        alone = self.token.kind in ("]", ",", ")", "end")
        is_list |= alone and (self.in_list or (is_row and self.token.kind == "]"))
        return call("list", *items) if token.kind == "[" and is_list else items[0]

    def operand(self, expr: Expr) -> Expr:
        """Return the expression if arithmetic and logic can use it."""
        if is_call(expr.definition if type(expr) is Named else expr, "list"):
            raise self.fault("uses a list as a number. Pick one item, or use round brackets.")
        if values := self.values_of(expr):
            raise self.fault(
                f"uses {expr} as a number or a condition, but its values are names. "
                f"Compare it, as in x == {next(iter(values))}.",
                self.tokens[self.at - 1],
            )
        return expr
