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
from reliasym.solve.occupancy import Flows, Place, flows_of, matrix_flows
from reliasym.solve.periods import Period, periods

Earnings = dict[tuple[int, str | None], Row]  # the reward columns, per unit time or per firing


def kernel(graph: Graph, rewards: Sequence[Reward], loops: bool = False) -> Rows:
    """Return the rows that can be reached. Reward k is in column ``TOP - k``.

    A period's return to its own start is left out unless ``loops`` is set.
    """
    earnings: Earnings = {}
    for k, reward in enumerate(rewards):
        for key, amount in reward.items():
            earnings.setdefault(key, {})[TOP - k] = amount
    if not graph.system.timers:
        rows = {node: _rates(graph, node, earnings) for node in graph.reachable()}
    else:
        rows = _regenerative_rows(graph, earnings)
    for start, row in rows.items() if not loops else ():
        row.pop(start, None)
    return rows


def _rates(graph: Graph, node: int, earnings: Earnings) -> Row:
    return _summed(graph.arcs[node]) | earnings.get((node, None), {})


def _regenerative_rows(graph: Graph, earnings: Earnings) -> Rows:
    found = periods(graph)
    age = Name(fresh("x", graph.system.names.union(*(w.names for w in graph.weights()))))
    rows: Rows = {}
    cyclic: dict[tuple[str, ...], list[int]] = {}
    for start, period in found.items():
        if not period[0].timers:
            rows[start] = _rates(graph, start, earnings)
        elif (flows := flows_of(_places(graph, period, earnings), age)) is not None:
            rows[start] = _row(flows, len(period))
        else:
            cyclic.setdefault(period[0].timers, []).append(start)
    for starts in cyclic.values():  # a timer's periods share one matrix
        joined = _joined([found[start] for start in starts])
        places = _places(graph, joined, earnings)
        by_node = dict(
            zip((joined[p.column].node for p in places), matrix_flows(places), strict=True)
        )
        rows |= {start: _row(by_node[start], len(joined)) for start in starts}
    return {start: rows[start] for start in found}


def _row(flows: Mapping[int, Sequence[Expr]], stages: int) -> Row:
    row = {j - stages if j >= 0 else j: add(*parts) for j, parts in flows.items()}
    return {column: entry for column, entry in row.items() if entry is not ZERO}


def _joined(several: Sequence[Period]) -> Period:
    """Return all the stages of one timer's periods, each node once."""
    stages = {stage.node: (stage, period) for period in several for stage in period}
    place = {node: i for i, node in enumerate(stages)}
    return [
        stage._replace(inner=[(place[period[j].node], action) for j, action in stage.inner])
        for stage, period in stages.values()
    ]


def _summed(arcs: Iterable[Arc]) -> Row:
    row: Row = {}
    for target, action in arcs:
        row[target] = row[target] + action.weight if target in row else action.weight
    return row


def _places(graph: Graph, period: Period, earnings: Earnings) -> list[Place]:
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
    return [
        Place(
            place,
            bracketed(graph.label(period[place].node)),
            tuple(rates[place].items()),
            tuple(
                Flows(ranks[name], graph.system.timers[name].law, tuple(flows(place, name).items()))
                for name in period[place].timers
            ),
        )
        for place in rates
    ]


def bracketed(label: str) -> str:
    """Keep a state's label together where it stands in a list or a sentence."""
    return f"({label})" if "," in label else label


def _without_pauses(period: Period, rates: Rows) -> Rows:
    """A paused timer does not age, so on its clock the stages in which it waits take no time."""
    running = [place for place, stage in enumerate(period) if stage.timers]
    if len(running) == len(period):
        return rates
    exact = {i: {j: as_ratio(x) for j, x in row.items()} for i, row in rates.items()}
    left = eliminate(exact, running, Arithmetic())
    return {i: {j: x.expr() for j, x in row.items()} for i, row in left.items()}
