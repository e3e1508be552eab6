"""Calls in an expression: ordinary functions, sums over an index, laws and measures."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from itertools import chain
from typing import TYPE_CHECKING

from reliasym import limits
from reliasym.algebra.expr import (
    BINDERS,
    ONE,
    ZERO,
    Call,
    Expr,
    Label,
    Name,
    Named,
    Number,
    add,
    is_call,
    is_integer,
    mul,
    number,
    postorder,
)
from reliasym.algebra.functions import ARITY, LAW_FUNCTIONS, call, index_range, matrix_rows
from reliasym.algebra.laws import LAWS
from reliasym.algebra.symbols import canonical
from reliasym.errors import InputError, LimitError
from reliasym.language.numerals import comma_hint
from reliasym.language.tokens import Token
from reliasym.language.tree import part_of
from reliasym.language.variance import delta_variance

if TYPE_CHECKING:
    from reliasym.language.parser import Parser

_OVER_INDEX: dict[str, tuple[Callable[..., Expr], Expr | None]] = {
    "sum": (add, ZERO),
    "product": (mul, ONE),
    "any": (lambda *tests: call("or", *tests), ZERO),
    "all": (lambda *tests: call("and", *tests), ONE),
    "min": (lambda *items: call("min", *items), None),
    "max": (lambda *items: call("max", *items), None),
}
_SHORTHANDS: dict[str, Callable[..., Expr]] = {
    "ln": lambda x: call("log", x),
    "abs": lambda x: call("max", x, -x),
    "elasticity": lambda measure, x: x * call("diff", measure, x) / measure,
}
_ARITY = ARITY | {"ln": (1, 1), "abs": (1, 1), "elasticity": (2, 2), "entry": (3, 3)}
NAMES = dict.fromkeys([*_ARITY, *_OVER_INDEX, "delta_variance"])


def is_surely_call(parser: Parser, name: str) -> bool:
    """Say whether a function is meant though the name is declared: no product has a comma."""
    if parser.token.kind != "(" or not (name in NAMES or name in parser.scope.vocabulary):
        return False
    first = parser.scope.entries.get(canonical(parser.tokens[parser.at + 1].text))
    of_timer = name in LAW_FUNCTIONS and first is not None and first.kind == "timer"
    return of_timer or parser.tokens[parser.stop_of(parser.at + 1, ",", "for")].kind in (",", "for")


def function(parser: Parser, name: str, token: Token) -> Expr | None:
    """Read the call of a function or a standard measure; None if the name is neither."""
    if name in NAMES and parser.accept("("):
        outer = parser.choices, parser.in_list
        parser.choices, parser.in_list = (), False
        is_loop = parser.tokens[parser.stop_of(parser.at, ",", "for")].kind == "for"
        if name in _OVER_INDEX and (is_loop or name not in ("min", "max")):
            value = _over_index(parser, name, token)
        elif name == "delta_variance":
            value = delta_variance(parser, token)
        else:
            value = _ordinary(parser, name, token)
        parser.choices, parser.in_list = outer
        parser.expect(")")
        return parser.item_of(value, token) if name == "lst" else value
    if name.lower() in parser.scope.vocabulary:
        return _measure(parser, name.lower(), token)
    return None


def _ordinary(parser: Parser, name: str, token: Token) -> Expr:
    parser.refuse_decimal_comma()
    outer = parser.bound
    args: list[Expr] = []
    variable = None
    if name in BINDERS and (comma := parser.stop_of(parser.at, ",")) + 1 < len(parser.tokens):
        variable = canonical(parser.tokens[comma + 1].text)
        parser.binders.add(variable)
    while not args or parser.accept(","):
        if variable is not None and len(args) in (1, *BINDERS[name]):
            parser.bound = {**outer, variable: Name(variable)}
        if not args and name in LAW_FUNCTIONS:
            args.append(law(parser))
        else:
            args.append(parser.expression() if name == "lst" else parser.number())
        parser.bound = outer
    least, most = _ARITY[name]
    if not least <= len(args) <= most:
        wanted = str(least) if least == most else f"{least} or {most}"
        message = f"gives {name} {len(args)} arguments. It takes {wanted}."
        raise parser.fault(message + comma_hint(parser.text), token)
    numbers = sum(type(arg) is Number for arg in args)
    if name in ("min", "max") and 1 < numbers < len(args) and (hint := comma_hint(parser.text)):
        raise parser.fault(f"gives {name} several numbers.{hint} If not, add a space.", token)
    if (name in BINDERS or name in ("diff", "elasticity")) and type(args[1]) is not Name:
        raise parser.fault(
            f"needs a symbol as the second argument of {name}, not {args[1]}. "
            "To give a parameter a number afterwards, use --at in place of --set.",
            token,
        )
    if name in ("diff", "elasticity") and (timer := parser.scope.valued_timers.get(args[1].head)):
        raise parser.fault(
            f'varies "{args[1]}", which acts through the value of the general timer "{timer}". '
            f"Give {timer} that law with --set.",
            token,
        )
    if name == "lst" and len(args) == 3 and not (is_integer(args[2]) and args[2].head >= 0):
        raise parser.fault("needs a whole number as the order of lst's derivative.", token)
    if name == "lst" and len(args) == 3 and args[2].head > limits.DEGREE:
        raise LimitError(f"the order of a derivative is above the limit of {limits.DEGREE:,}.")
    if name == "entry":
        return entry(parser, args[0], args[1:])
    return _SHORTHANDS[name](*args) if name in _SHORTHANDS else call(name, *args)


def entry(parser: Parser, transform: Expr, indices: list[Expr]) -> Expr:
    """Return ``lst(G, M)[i, j]``."""
    content = transform.definition if type(transform) is Named else transform
    rows = (matrix_rows(content.args[1]) if is_call(content, "lst") else None) or []
    if {len(row) for row in rows} != {len(rows)} or not all(
        is_integer(index) and 1 <= index.head <= len(rows) for index in indices
    ):
        raise parser.fault("needs a square matrix M in lst(G, M)[i, j], and i and j inside it.")
    return call("entry", transform, *indices)


def _over_index(parser: Parser, name: str, token: Token) -> Expr:
    """Read ``f(i) for i in 1..n if test``: once for each i, or with i a symbol if n is one."""
    start, outer, repeats = parser.at, parser.bound, parser.repeats
    parser.at = parser.stop_of(start, "for")
    if not parser.accept("for"):
        raise parser.fault(f"needs the form {name}(expression for i in 1..n).", token)
    index = canonical(parser.expect("name").text)
    parser.expect("in")
    parser.descend()
    low, high = parser.bounds()
    after_range = parser.at
    combine, neutral = _OVER_INDEX[name]

    def body(value: Expr) -> tuple[Expr, Expr]:
        parser.bound, parser.at = {**outer, index: value}, start
        item = parser.number()
        parser.expect("for")
        parser.at = after_range
        return item, parser.number() if parser.accept("if") else ONE

    is_fixed = is_integer(low) and is_integer(high)
    indices = index_range(low.head, high.head) if is_fixed else range(0)
    parser.repeats *= max(len(indices), 1)
    length = parser.stop_of(after_range) - start
    if parser.repeats * length > limits.EXPRESSION_NODES:
        raise LimitError(f"a sum has more than the limit of {limits.EXPRESSION_NODES:,} parts.")
    parser.scope.spend(len(indices) * length, parser.place(token))
    pairs = [body(number(i)) for i in indices] or [body(Name(index))]
    parser.bound, parser.repeats, parser.depth = outer, repeats, parser.depth - 1
    pairs = [(item, test) for item, test in pairs if test is not ZERO]
    if neutral is None and not (indices and pairs and all(test is ONE for _, test in pairs)):
        raise parser.fault(f"needs a fixed range for {name} that is not empty.", token)
    items = [call("if", test, item, neutral or ZERO) for item, test in pairs]
    if is_fixed:
        return combine(*items[: len(indices)])
    if name not in ("sum", "product") or any(
        type(b) is Number and not is_integer(b) for b in (low, high)
    ):
        raise parser.fault(f"needs whole numbers as the ends of the range of {name}.", token)
    return call(name, combine(*items), Name(index), low, high)


def law(parser: Parser) -> Expr:
    """Read a law: ``erlang(2, rate=mu)``, or the name of a timer that has it."""
    token, scope = parser.token, parser.scope
    if token.kind != "name":
        raise parser.fault("needs a law or a timer's name. A fixed time is deterministic(...).")
    name = scope.spelling(canonical(parser.take().text))
    if (
        parser.token.kind == "("
        and (kind := name.lower().replace("phasetype", "phase_type")) in LAWS
    ):
        return _named_law(parser, kind, token)
    if parser.token.kind == "[":
        name += str(parser.one_index(token))
    if timer := scope.timer(name):
        return timer
    if name.lower() in LAWS:
        example = f"{name.lower()}({', '.join(LAWS[name.lower()].parameters)})"
        raise parser.fault(f"names a law without its arguments. Write {example}.", token)
    remedy = scope.remedy(name, "timer", [*LAWS, *["general"] * (name != "general")])
    message = f'uses "{name}", which is neither a law nor a timer. {remedy}'
    raise parser.fault(message, token)


def _named_law(parser: Parser, kind: str, token: Token) -> Expr:
    wanted = LAWS[kind].parameters
    usage = f"Write {kind}({', '.join(wanted)}).{comma_hint(parser.text)}"
    given: dict[str, Expr] = {}
    outer, parser.in_list = parser.in_list, True
    parser.expect("(")
    parser.refuse_decimal_comma()
    while not given or parser.accept(","):
        key = next((name for name in wanted if name not in given), "")
        if parser.token.kind == "name" and parser.tokens[parser.at + 1].kind == "=":
            key = canonical(parser.take().text).lower()
            parser.take()
        if key not in wanted or key in given:
            extra = (
                f'"{key}" twice' if key in given else f'"{key}"' if key else "too many arguments"
            )
            raise parser.fault(f"gives {kind} {extra}. {usage}", token)
        given[key] = parser.expression()
    parser.expect(")")
    parser.in_list = outer
    if missing := [name for name in wanted if name not in given]:
        raise parser.fault(f"gives {kind} no {missing[0]}. {usage}", token)
    args = tuple(given[name] for name in wanted)
    parser.scope.require_complete(Call("list", args), parser.what, parser.text)
    if reasons := list(LAWS[kind](*args).faults()):
        faults = [parser.fault(f"is impossible: in {kind}, {r}", token) for r in reasons]
        raise InputError(fault.faults[0] for fault in faults)
    return Call(kind, args)


def refuse_arguments(parser: Parser, token: Token) -> None:
    """Refuse ``availability(100)``, which as a product would be 100 times too large."""
    if parser.token.kind == "(" and parser.token.start == token.end:
        timed = f"point_{token.text}"
        remedy = f"At a time, it is {timed}(t). " * (timed in parser.scope.vocabulary)
        message = f'gives "{token.text}" arguments, but it takes none. {remedy}To multiply, add *.'
        raise parser.fault(message, token)


def _measure(parser: Parser, name: str, token: Token) -> Expr:
    parser.require("measure", token)
    kinds = parser.scope.vocabulary[name]
    if parser.token.kind == "(" and parser.tokens[parser.at + 1].kind == ")":
        parser.at += 2
    args: list[Expr] = []
    usage = f"Write {name}({', '.join(kind.rstrip('?') for kind in kinds)})."
    if not kinds:
        refuse_arguments(parser, token)
    elif parser.accept("("):
        while not args or parser.accept(","):
            if len(args) == len(kinds):
                raise parser.fault(
                    f"gives {name} too many arguments. {usage}{comma_hint(parser.text)}", token
                )
            stops = () if len(args) + 1 == len(kinds) else (",",)
            args.append(_argument(parser, kinds[len(args)].rstrip("?"), stops))
        parser.expect(")")
    if len(args) < sum(not kind.endswith("?") for kind in kinds):
        raise parser.fault(f"gives {name} too few arguments. {usage}", token)
    return Call(name, tuple(args))


def _argument(parser: Parser, kind: str, stops: tuple[str, ...]) -> Expr:
    if kind == "event":
        return _event(parser, parser.stop_of(parser.at, *stops))
    if kind in ("measure", "value"):
        return parser.number()
    outer = parser.allowed, parser.needs
    parser.allowed, parser.needs = ("state",) * (kind in ("set", "state", "level")), set()
    if kind in ("set", "state"):
        value = states(parser, parser.stop_of(parser.at, *stops), prefer_state=kind == "state")
    else:
        if kind != "level":
            parser.allowed = [need for need in outer[0] if need == "measure"]
        parser.in_level = kind == "level"
        token, value = parser.token, parser.number()
        parser.in_level = False
    if kind in ("time", "transform"):
        parser.variables |= value.names & parser.unknown.keys()
        if kind == "time" and type(value) is Number and value.head < 0:
            raise parser.fault(f"has the time {value}. A time is zero or more.", token)
    parser.allowed, parser.needs = outer
    return value


def states(parser: Parser, stop: int, prefer_state: bool = False) -> Expr:
    """Read a set of states: a name as typed, a list of such, or a condition."""
    scope, token, typed = parser.scope, parser.token, parser.typed(stop)
    is_quoted = token.kind == "quoted" and stop == parser.at + 1
    typed = part_of(typed, 1, -1) if is_quoted else typed
    if condition := scope.condition(typed, prefer_state or is_quoted):
        parser.at = stop
        return condition
    if token.kind == "[" and parser.stop_of(parser.at + 1) == stop - 1:
        parser.descend()
        parts: list[Expr] = []
        while parser.accept("," if parts else "["):
            parts.append(states(parser, parser.stop_of(parser.at, ",")))
        parser.expect("]")
        parser.depth -= 1
        return call("or", *parts)
    if is_quoted and not scope.states:
        parser.at = stop
        inner = scope.parser(typed, parser.what, ("state",), parser.bound)
        return inner.read(lambda inner: states(inner, len(inner.tokens) - 1))
    kinds = {token.kind for token in parser.tokens[parser.at : stop]}
    is_word = stop == parser.at + 1 and not parser.knows(typed)
    if is_word or (scope.states and kinds.isdisjoint(["and", "or", "not"])):
        remedy = scope.remedy(typed, among=chain(scope.sets, scope.states))
        if "," in kinds and not comma_hint(typed):
            remedy = f"For several, write [{typed}]."
        raise parser.fault(f'uses "{typed}", which is neither a state nor a set. {remedy}', token)
    outer, parser.in_set = parser.in_set, True
    parts = [parser.number()]
    while parser.at < stop and parser.accept(","):
        parts.append(parser.number())
    parser.in_set = outer
    condition = parser.joined("and", parts)
    if not parser.has_unknown(condition):
        scope.require_condition(condition, parser.what, typed)
    return condition


def _event(parser: Parser, stop: int) -> Expr:
    scope, token, name = parser.scope, parser.token, str(parser.typed(stop))
    if token.kind == "quoted" and stop == parser.at + 1:
        name = token.text
    if (
        name not in scope.events
        and token.kind == "name"
        and parser.tokens[parser.at + 1].kind == "["
    ):
        name = f"{parser.take().text}{parser.one_index(token)}"
    else:
        parser.at = stop
    if name not in scope.events and re.sub(r"-?\d+$", "", name) not in scope.event_stems:
        remedy = (
            scope.remedy(name, among=scope.events) if scope.events else 'Add "event:" to a move.'
        )
        raise parser.fault(f'uses the event "{name}", which no move has. {remedy}', token)
    return Label(name)


def time_variables(
    expr: Expr,
    vocabulary: Mapping[str, tuple[str, ...]],
    kinds: tuple[str, ...] = ("time", "transform"),
) -> set[str]:
    """Return the names in the time and transform arguments of a measure."""
    return {
        name
        for node in postorder(expr)
        if is_call(node, *vocabulary)
        for kind, arg in zip(vocabulary[node.head], node.args, strict=False)
        if kind.rstrip("?") in kinds
        for name in arg.names
    }
