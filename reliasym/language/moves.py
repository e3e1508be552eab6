"""What transitions and rules share: a rate or a timer, a probability, events and restarts."""

from __future__ import annotations

from collections.abc import Mapping

from reliasym.algebra.expr import ONE, Expr, Label, is_call
from reliasym.algebra.functions import call
from reliasym.algebra.symbols import canonical
from reliasym.errors import Faults, InputError, Position
from reliasym.language.parser import Parser
from reliasym.language.scope import Bound, Scope
from reliasym.language.tree import Node, Text, as_items, as_text
from reliasym.model.dynamics import Rule

MOVE_KEYS = ("rate", "timer", "probability", "event", "restart")


def read_move(
    scope: Scope, record: Mapping[str, Node], title: str, position: Position, bound: Bound
) -> Rule:
    """Return a move as a rule that always applies and updates nothing."""
    faults = Faults()
    allowed = () if scope.states else ("state",)
    numbers: dict[str, Expr] = {"rate": ONE, "probability": ONE}
    timer, events, restart = None, [], []
    if ("rate" in record) == ("timer" in record):
        problem = "both a rate and a timer" if "rate" in record else "neither a rate nor a timer"
        faults.add(f"{title} has {problem}. Give it one of them.", position)
    for key, node in record.items():
        what = f"the {key} of {title}"
        with faults:
            if key in numbers:
                numbers[key] = scope.number(as_text(node, what), what, allowed, bound)
            elif key == "timer":
                timer = _timer(scope, as_text(node, what), what, bound)
            elif key == "event":
                events = [_event(scope, as_text(n, what), what, bound) for n in as_items(node)]
            elif key == "restart":
                for item in as_items(node):
                    restart += _restarted(scope, as_text(item, what), what, bound)
    faults.raise_any()
    rate, probability = numbers.values()
    return Rule(ONE, (), rate, probability, timer, (*dict.fromkeys(events),), (*restart,), position)


def _timer(scope: Scope, text: Text, what: str, bound: Bound) -> Expr:
    parser = scope.parser(text, what, () if scope.states else ("state",), bound)
    parser.timers_as_labels = True
    name = canonical(text)
    if not text.isidentifier():
        timer = parser.read(Parser.expression)
        if is_call(timer, "indexed", "if") or (type(timer) is Label and not scope.states):
            return timer
        name = timer.head if type(timer) is Label else name
    if name not in scope.entries or scope.entries[name].kind != "timer":
        remedy = scope.remedy(name, "timer", otherwise='Declare it under "timers".')
        raise InputError(f'{what} is "{name}", which is not a timer. {remedy}', text.position)
    return Label(str(name))


def _restarted(scope: Scope, text: Text, what: str, bound: Bound) -> list[Expr]:
    name = canonical(text)
    if name.lower() == "all" and name not in scope.entries:
        return [Label(timer) for timer in scope.names_of("timer")]
    if name in scope.families and name not in scope.entries:
        return [Label(f"{name}{i}") for i in scope.families[name]]
    return [_timer(scope, text, what, bound)]


def _event(scope: Scope, text: Text, what: str, bound: Bound) -> Expr:
    def indexed(parser: Parser) -> Expr:
        stem = parser.expect("name")
        return call("indexed", Label(stem.text), parser.one_index(stem))

    event: Expr = Label(str(text))
    if text.endswith("]"):
        event = scope.parser(text, what, () if scope.states else ("state",), bound).read(indexed)
    elif "," in text and "(" not in text:
        raise InputError(f"{what} has a comma. For several events, write [{text}].", text.position)
    if type(event) is Label:
        scope.events[event.head] = None
    elif event.names and event.names <= scope.variables.keys():
        scope.event_stems.add(event.args[0].head)
    else:
        raise InputError(f"{what} needs a whole number as its index. Mend it.", text.position)
    return event
