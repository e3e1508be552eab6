"""A model whose states are the values of variables, and whose moves are rules."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice

from reliasym import limits
from reliasym.algebra.expr import ONE, ZERO, Expr, Label, Number, number
from reliasym.algebra.functions import call
from reliasym.algebra.symbols import canonical
from reliasym.errors import Faults, InputError, LimitError, Position, suggestion
from reliasym.language.declarations import limited_range, members, stem_of
from reliasym.language.moves import MOVE_KEYS, read_move
from reliasym.language.parser import Parser
from reliasym.language.scope import Bound, Entry, Scope
from reliasym.language.tokens import Cursor
from reliasym.language.tree import Fields, Items, Node, Text, as_items, as_record, as_text, part_of
from reliasym.model.dynamics import Rule, Rules, describe_domain
from reliasym.model.reading import State, Value, as_value
from reliasym.model.system import Parameter

RULE_KEYS = ("for", "when", "do", *MOVE_KEYS)


class Ruled:
    """Reads the sections "states", "rules" and "initial"."""

    def __init__(self, scope: Scope, faults: Faults) -> None:
        self.scope, self.faults = scope, faults
        self.misfit: tuple[Expr, Position] | None = None

    def declare_sets(self, sets: Mapping[str, Node], position: Position) -> None:
        scope = self.scope
        for name, node in sets.items():
            scope.sets[name] = entry = Entry("set", name)
            if isinstance(node, Text):
                entry.text = node
            else:
                message = f'with variables, the set "{name}" is a condition. Write one, like x < n.'
                entry.error = InputError(message, node.position)
        if "up" not in sets and "down" not in sets:
            scope.knows_up = False
            scope.sets["up"] = Entry("set", "up", value=ONE)
        for name, other in ("up", "down"), ("down", "up"):
            if name not in scope.sets:
                entry = Entry("set", name)
                try:
                    entry.value = call("not", scope.value(scope.sets[other]))
                except InputError as error:
                    entry.error = error
                scope.sets[name] = entry

    def require_opposite(self, position: Position) -> None:
        """Have each state checked for being in just one of "up" and "down"."""
        with self.faults:
            sets = (self.scope.value(self.scope.sets[name]) for name in ("up", "down"))
            self.misfit = call("==", *(call("not", each) for each in sets)), position

    def is_distribution(self, node: Node) -> bool:
        return isinstance(node, Fields) and any("=" in key for key in node)

    def start(self, node: Node, default: State | None = None) -> State:
        """Read ``failed=1, job=idle``, or the same as a mapping."""
        scope, faults = self.scope, Faults()
        given: dict[str, Value] = {}
        for key, value in node.items() if isinstance(node, Fields) else _assignments(node):
            with faults:
                stem = scope.spelling(stem_of(key))
                whole = None if stem in scope.variables else scope.families.get(stem)
                family = members(scope, key, whole)
                names = {stem: {}} if family is None else {f"{stem}{i}": family[i] for i in family}
                for place, (name, bound) in enumerate(names.items()):
                    given[name] = None
                    each = isinstance(value, Items) and len(value) == len(names)
                    item = value[place] if each and isinstance(value, Items) else value
                    given[name] = self.start_value(name, key, item, bound)
        faults.raise_any()
        if default is not None:
            given = dict(zip(scope.variables, default, strict=True)) | given
        if missing := [name for name in scope.variables if name not in given]:
            message = f"the start gives no value to {', '.join(missing[:8])}. Give each one."
            raise InputError(message, node.position)
        return tuple(given[name] for name in scope.variables)

    def start_value(self, name: str, key: Text, node: Node, bound: Bound) -> Value:
        scope, what = self.scope, f'the start of "{name}"'
        if name not in scope.variables:
            remedy = scope.remedy(name, "variable")
            raise InputError(f'"{name}" is not a variable. {remedy}', key.position)
        scope.value(scope.entries[name])
        text, domain = as_text(node, what), scope.variables[name]
        if text in scope.named_values.get(name, ()):
            return str(text)
        parser = scope.parser(text, what, bound=bound)
        parser.choices = scope.named_values.get(name, ())
        value = as_value(parser.read(Parser.expression))
        if (
            not isinstance(value, int | str)
            or (type(value) is not type(domain[0]))
            or value not in domain
        ):
            message = f"{what} is {value}, outside {describe_domain(domain)}. Choose one of these."
            raise InputError(message, text.position)
        return value

    def dynamics(self, node: Node | None, parameters: Mapping[str, Parameter]) -> Rules:
        rules: list[Rule] = []
        for item in as_items(node):
            with self.faults:
                record = as_record(item, "a rule", RULE_KEYS, self.faults)
                if len(record) < len(item) and record.keys().isdisjoint(["rate", "timer"]):
                    continue  # the misspelt key is reported already
                loops = [loop for n in as_items(record.get("for")) for loop in _pieces(n, '"for"')]
                size = 20 + sum(len(value) for value in record.values()) // 2
                if len(loops) > limits.NESTING:
                    raise LimitError(
                        f'{item.position}: "for" passes the limit of {limits.NESTING} indices.'
                    )
                bindings = list(islice(self.bindings(loops, {}), limits.RULES + 1 - len(rules)))
                if len(rules) + len(bindings) > limits.RULES:
                    raise LimitError(
                        f"{item.position}: with this one, the rules pass the limit of "
                        f"{limits.RULES:,}. Make the ranges shorter."
                    )
                self.scope.spend(size * len(bindings) * bool(loops), item.position)
                rules += [self.rule(record, item.position, bound) for bound in bindings]
        live = [rule for rule in rules if rule.when is not ZERO]
        timers = self.scope.names_of("timer")
        return Rules(live, self.scope.variables, parameters, timers, self.misfit)

    def bindings(self, loops: list[Text], bound: Bound) -> Iterator[Bound]:
        """Yield each choice of the indices in ``i in 1..n, j in 1..i``."""
        if not loops:
            yield bound
            return

        def read(parser: Parser) -> tuple[str, tuple[Expr, Expr]]:
            index = canonical(parser.expect("name").text)
            parser.expect("in")
            return index, parser.bounds()

        text, what = loops[0], 'the range under "for"'
        index, ends = self.scope.parser(text, what, bound=bound).read(read)
        low, high = (self.scope.whole_number(end, f"each end of {what}", text) for end in ends)
        for i in limited_range(low, high, text.position):
            self.scope.spend(20, text.position)
            yield from self.bindings(loops[1:], {**bound, index: number(i)})

    def rule(self, record: Mapping[str, Node], position: Position, bound: Bound) -> Rule:
        scope, faults = self.scope, Faults()
        tests, updates = [], []
        for item in as_items(record.get("when")):
            with faults:
                what = "this rule's condition"
                text = as_text(item, what)
                tests.append(scope.number(text, what, ("state",), bound))
                scope.require_condition(tests[-1], what, text)
        for item in as_items(record.get("do")):
            with faults:
                what = "this rule's update"
                if isinstance(item, Fields):
                    raise InputError(f"{what} has a colon. Write x = 1 or x += 1.", item.position)
                text = as_text(item, what)
                found = scope.parser(text, what, ("state",), bound).read(_updates)
                for _, value in found:
                    scope.require_condition(value, what, text)
                updates += found
        with faults:
            move = read_move(scope, record, "this rule", position, bound)
        faults.raise_any()
        when = tests[0] if len(tests) == 1 else call("and", *tests)
        return move._replace(when=when, updates=tuple(updates))


def _updates(parser: Parser) -> list[tuple[Expr, Expr]]:
    updates = [_update(parser)]
    while parser.accept(","):
        updates.append(_update(parser))
    return updates


def _update(parser: Parser) -> tuple[Expr, Expr]:
    scope, token = parser.scope, parser.expect("name")
    name, start = scope.spelling(canonical(token.text)), parser.at
    family = scope.family(name) if parser.token.kind == "[" else None
    example = name if family is None else f"{name}{family.start}"
    if example not in scope.variables and family != range(0):
        if (entry := scope.entries.get(name)) and entry.error:
            raise entry.error
        remedy = scope.remedy(name, "variable")
        raise parser.fault(f'sets "{token.text}", which is not a variable. {remedy}', token)
    label: Expr
    if family is None:
        label, old = Label(name), parser.declared(name, token)
    else:
        label, parser.at = call("indexed", Label(name), parser.one_index(token)), start
        old = parser.member(name, family, token)
    sign = parser.token
    if sign.kind not in ("=", "+=", "-="):
        raise parser.fault("needs the form x = value, x += 1 or x -= 1.")
    parser.take()
    if sign.kind != "=":
        step = parser.number()
        return label, parser.operand(old) + (step if sign.kind == "+=" else -step)
    parser.choices = parser.values_of(old)
    new = parser.expression() if parser.choices else parser.number()
    if type(new) in (Label, Number) and parser.choices and new.head not in parser.choices:
        remedy = suggestion(str(new), parser.choices)
        raise parser.fault(f"sets {name} to {new}, which is not one of its values. {remedy}", sign)
    parser.choices = ()
    return label, new


def _pieces(node: Node, what: str) -> list[Text]:
    """Split a text at the commas that stand outside brackets."""
    cursor = Cursor(as_text(node, what), what)
    pieces: list[Text] = []
    while not pieces or cursor.accept(","):
        stop = cursor.stop_of(cursor.at, ",")
        pieces.append(cursor.typed(stop))
        cursor.at = stop
    cursor.expect("end")
    return pieces


def _assignments(node: Node) -> Iterator[tuple[Text, Node]]:
    for item in as_items(node):
        for piece in _pieces(item, "the start"):
            if (at := piece.find("=")) < 0:
                message = f'"{piece}" is not a state. Give the variables\' values, as in x=0, y=1.'
                raise InputError(message, piece.position)
            yield part_of(piece, 0, at), part_of(piece, at + 1 + piece.startswith("==", at))
