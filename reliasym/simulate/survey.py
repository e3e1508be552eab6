"""A look at the states nearest the start, for what no number of paths can show.

Paths cannot tell an impossible event from a rare one, nor a state that is never left from one
that is left slowly. The moves can. A large model is seen in part, and then less is known.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property

from reliasym.algebra.expr import Expr
from reliasym.errors import InputError
from reliasym.model.classes import closed_classes, reach
from reliasym.model.reading import State
from reliasym.simulate.case import Case, Option
from reliasym.simulate.meters import Meter

STATES_SURVEYED = 3_000

States = frozenset[State]
Filter = Callable[[Option], bool]


class Survey:
    """``rows`` holds the moves of each state seen; the ``frontier`` is met but not looked into."""

    def __init__(self, case: Case, starts: Iterable[State], stop: Expr) -> None:
        self.case, self.starts = case, list(starts)
        self.rows, self.frontier = _explore(
            self.starts, lambda state: [] if case.read(stop, state) else _possible(case, state)
        )
        self.states = frozenset(self.rows)

    @cached_property
    def lasting(self) -> States:
        """The states in which time passes."""
        return frozenset(s for s, row in self.rows.items() if not self.case.at_once(row))

    @property
    def every_move_happens(self) -> bool:
        """False where a timer with a bounded time may always win or always lose a race."""
        clocks = self.case.clocks.values()
        return not any(c.mean and c.has_breaks for c in clocks)

    def by_chance(self, states: Collection[State]) -> bool:
        """Say whether luck has any part in the start, or in what happens in these states."""
        options = [option for state in states for option in self.rows[state]]
        return len(self.starts) > 1 or any(
            not (timer := option.action.timer)
            or option.weight < 1
            or not self.case.clocks[timer].fixed
            for option in options
        )

    def leading_to(self, goal: Iterable[State], through: Filter = lambda _: True) -> States:
        """Return the states from which the goal, or the frontier, can be reached."""
        before: dict[State, list[State]] = {}
        for state, row in self.rows.items():
            for option in filter(through, row):
                before.setdefault(option.target, []).append(state)
        return frozenset(reach([*goal, *self.frontier], lambda state: before.get(state, ())))

    def earns(self, meter: Meter, state: State) -> bool:
        if state in self.lasting and meter.level(self.case, state):
            return True
        return any(meter.jump(self.case, state, option) for option in self.rows[state])

    def at_time_zero(self) -> States:
        """Return the states in which the moves at time 0 can end."""
        rows, _ = _explore(self.starts, lambda s: [] if s in self.lasting else self.rows.get(s, []))
        return self.lasting.intersection(rows)

    def ageless(self, timer: str) -> States:
        """Return the states in which a paused timer's age can never matter again."""
        running = [s for s, row in self.rows.items() if any(o.action.timer == timer for o in row)]
        return self.states - self.leading_to(running, lambda o: timer not in o.action.restart)

    @cached_property
    def recurrent(self) -> States:
        """The states in closed classes. Empty where the frontier leaves that open."""
        return frozenset().union(*self._closed_classes(lambda _: True))

    @cached_property
    def settling_time(self) -> float:
        """The time scale of the slowest move that the long run cannot do without.

        Without the slower moves there are no more closed classes, and no state that is never left.
        """
        rows = [row for row in self.rows.values() if row]
        stay = max((min(map(self._time_scale, row)) for row in rows), default=0.0)
        scales = sorted({max(self._time_scale(option), stay) for row in rows for option in row})
        if self.frontier or not scales:
            return stay

        def classes(scale: float) -> int:
            return len(self._closed_classes(lambda option: self._time_scale(option) <= scale))

        fewest = classes(scales[-1])
        return scales[bisect_left(scales, True, key=lambda scale: classes(scale) == fewest)]

    def _time_scale(self, option: Option) -> float:
        timer = option.action.timer
        return (self.case.clocks[timer].mean if timer else 1) / option.weight

    def _closed_classes(self, through: Filter) -> list[list[State]]:
        def onward(state: State) -> list[State]:
            return [option.target for option in self.rows[state] if through(option)]

        return [] if self.frontier else closed_classes(self.rows, onward)


def require_time_to_pass(case: Case, state: State) -> None:
    """Refuse a state from which every way on is through states that take no time."""

    def at_once(state: State) -> list[Option]:
        options = case.options(state)
        timer = case.at_once(options)
        return [option for option in options if timer and option.action.timer == timer]

    rows, frontier = _explore([state], at_once)
    if all(rows.values()) and not frontier:
        timers = dict.fromkeys(f'"{row[0].action.timer}"' for row in rows.values())
        raise InputError(
            f'time stands still: from the state "{case.system.label(state)}", timers that take no '
            f"time ({', '.join(timers)}) fire for ever. Give one a duration, or add a way out."
        )


def _possible(case: Case, state: State) -> list[Option]:
    """Where a timer fires at once, only an earlier one that is due can come before it."""
    options = case.options(state)
    if not (first := case.at_once(options)):
        return options
    names = list(case.clocks)
    able = {name for name in names[: names.index(first) + 1] if case.clocks[name].fixed}
    return [option for option in options if option.action.timer in able]


def _explore(
    starts: Iterable[State], options: Callable[[State], list[Option]]
) -> tuple[Mapping[State, list[Option]], States]:
    waiting = list(starts)
    met, rows = set(waiting), dict[State, list[Option]]()
    for state in waiting:
        if len(rows) == STATES_SURVEYED:
            break
        rows[state] = options(state)
        for option in rows[state]:
            if option.target not in met:
                met.add(option.target)
                waiting.append(option.target)
    return rows, frozenset(waiting[len(rows) :])
