"""The row of each regeneration point: where the next one is, and what is earned on the way.

A node with no timer has its rates and reward rates. A period has probabilities and mean rewards.
Elimination uses only the ratios within a row, so the two kinds mix freely.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from reliasym.algebra.expr import ZERO, Expr, Name, add, fresh
from reliasym.algebra.ratio import as_ratio
from reliasym.model.graph import Arc, Graph, Reward
from reliasym.solve.elimination import TOP, Arithmetic, Row, Rows, eliminate
from reliasym.solve.occupancy import Flows, Place, flows_of
from reliasym.solve.periods import Period, periods


def kernel(graph: Graph, rewards: Sequence[Reward], loops: bool = False) -> Rows:
    """Return the rows that can be reached. Reward k is in column ``TOP - k``.

    A period's return to its own start is left out unless ``loops`` is set.
    """
    earnings: dict[tuple[int, str | None], Row] = {}
    for k, reward in enumerate(rewards):
        for key, amount in reward.items():
            earnings.setdefault(key, {})[TOP - k] = amount
    rows: Rows = {}
    found: Mapping[int, Period] = dict.fromkeys(graph.reachable(), ())
    if graph.system.timers:
        found = periods(graph)
        age = Name(fresh("x", graph.system.names.union(*(w.names for w in graph.weights()))))
    for start, period in found.items():
        if period and period[0].timers:
            row = _period_row(graph, period, earnings, age)
        else:
            row = _summed(graph.arcs[start]) | earnings.get((start, None), {})
        if not loops:
            row.pop(start, None)
        rows[start] = row
    return rows


def _summed(arcs: Iterable[Arc]) -> Row:
    row: Row = {}
    for target, action in arcs:
        row[target] = row[target] + action.weight if target in row else action.weight
    return row


def _period_row(
    graph: Graph, period: Period, earnings: dict[tuple[int, str | None], Row], age: Expr
) -> Row:
    """Columns below ``len(period)`` are stages; those above are the nodes that end the period."""
    size = len(period)

    def flows(place: int, timer: str | None) -> Row:
        stage = period[place]
        arcs = [*stage.inner, *((size + node, action) for node, action in stage.leaving)]
        row = _summed(arc for arc in arcs if arc[1].timer == timer)
        if timer is None:
            row.pop(place, None)
        return row | earnings.get((stage.node, timer), {})

    rates = _without_pauses(period, {place: flows(place, None) for place in range(size)})
    ranks = {name: rank for rank, name in enumerate(graph.system.timers)}
    places = tuple(
        Place(
            place,
            graph.label(period[place].node),
            tuple(rates[place].items()),
            tuple(
                Flows(ranks[name], graph.system.timers[name].law, tuple(flows(place, name).items()))
                for name in period[place].timers
            ),
        )
        for place in rates
    )
    row = {j - size if j >= 0 else j: add(*parts) for j, parts in flows_of(places, age).items()}
    return {column: entry for column, entry in row.items() if entry is not ZERO}


def _without_pauses(period: Period, rates: Rows) -> Rows:
    """A paused timer does not age, so on its clock the stages in which it waits take no time."""
    running = [place for place, stage in enumerate(period) if stage.timers]
    if len(running) == len(period):
        return rates
    exact = {i: {j: as_ratio(x) for j, x in row.items()} for i, row in rates.items()}
    left = eliminate(exact, running, Arithmetic())
    return {i: {j: x.expr() for j, x in row.items()} for i, row in left.items()}
