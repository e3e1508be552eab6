"""What a claim that is not exact comes to when failure is rare."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from reliasym.algebra.effort import within
from reliasym.algebra.expr import INFINITY, ONE, ZERO, Expr, steps_of
from reliasym.algebra.functions import unfold
from reliasym.algebra.identities import provably_equal
from reliasym.algebra.laws import phases_of
from reliasym.algebra.ratio import as_ratio
from reliasym.algebra.signs import Ranges, sign
from reliasym.algebra.symbols import name_order
from reliasym.errors import LimitError
from reliasym.model.graph import Graph, graph_of
from reliasym.model.system import Action
from reliasym.study.check.case import Case
from reliasym.study.check.dimensions import Dimensions
from reliasym.study.check.identity import readings
from reliasym.study.check.points import Points
from reliasym.study.check.verdict import Limit
from reliasym.study.series import NoExpansion, Scales, Term, leading

_STEPS = 12  # a formula with more is not expanded to find its side
_WORK = 2e6  # an error term that takes more would be too long to read
_SHRUNK = (Fraction(1, 10**4), Fraction(1, 10**7))


def limit_of(case: Case) -> Limit | None:
    """Return the limit in which the claim is right, or else how it fails in the likeliest one."""
    found = []
    for small in [case.small] if case.small is not None else default_small(case):
        if small and (limit := _by_series(case, small) or _by_numbers(case, small)):
            if limit.ratio is ONE:
                return limit
            found.append(limit)
    return found[0] if found else None


def default_small(case: Case) -> list[dict[str, int]]:
    """Return the rates of the moves that lead away from the start, towards failure.

    A move away that leaves failure as near may be a failure or a phase of a repair. It is not a
    failure if it goes on while the system is down; otherwise a second reading has it.
    """
    graph = graph_of(case.system)
    down = graph.nodes(case.system.sets["down"])
    arcs = [(i, j, a) for i, row in enumerate(graph.arcs) if i not in down for j, a in row]
    depth = _distances(set(graph.initial), [(i, j) for i, j, _ in arcs])
    danger = _distances(set(down), [(j, i) for i, j, _ in arcs])
    failures: set[Action] = set()
    first: set[Action] = set()
    away: set[Action] = set()
    back = {action for i in down for j, action in graph.arcs[i] if j not in down}
    for i, j, action in arcs:
        if i not in depth or j not in danger:
            continue
        if j in down or (depth[j] > depth[i] and danger[j] < danger[i]):
            failures.add(action)
        elif depth[j] < depth[i]:
            back.add(action)
        elif depth[j] > depth[i] and danger[j] == danger[i]:
            (away if depth[i] else first).add(action)
    dimensions = Dimensions(case.system, case.measure).of_name

    def rates(actions: set[Action]) -> set[str]:
        return {name for action in actions for name in _rate(graph, action).names}

    def scales(names: set[str]) -> dict[str, int]:
        powers = {name: dimensions.get(name, -1) for name in sorted(names, key=name_order)}
        return {
            n: 1 if power < 0 else -1 for n, power in powers.items() if power and n in case.names
        }

    # In mu + lambda, which leads back, lambda may still be a failure rate. Alone, it is not.
    sure = rates(failures) - {n for a in back if len(names := rates({a})) == 1 for n in names}
    repairs = rates(back | {action for i in down for _, action in graph.arcs[i]})
    narrow = scales(sure | (rates(first) - repairs))
    broad = scales(sure | (rates(first | away) - repairs))
    return [narrow] if narrow == broad else [narrow, broad]


def _rate(graph: Graph, action: Action) -> Expr:
    """Return a move's rate; for a timer, its law if that is made of exponential phases."""
    if action.timer is None:
        return action.weight
    law = graph.system.timers[action.timer].law
    return law if phases_of(law) else ONE


def _distances(sources: set[int], arcs: list[tuple[int, int]]) -> dict[int, int]:
    after: dict[int, list[int]] = {}
    for i, j in arcs:
        after.setdefault(i, []).append(j)
    distance = dict.fromkeys(sources, 0)
    for node in (order := list(sources)):
        for other in after.get(node, ()):
            if other not in distance:
                distance[other] = distance[node] + 1
                order.append(other)
    return distance


def _by_series(case: Case, small: Scales) -> Limit | None:
    claimed, truth, ranges = case.claimed, case.truth, case.system.ranges
    if claimed is None or truth is None or {claimed, truth} & {ZERO, INFINITY}:
        return None
    try:
        first = leading(truth, small, ranges)
        ratio = _ratio(leading(claimed, small, ranges), first, ranges)
        if ratio is not ONE:
            return Limit(small, ratio)
    except (NoExpansion, LimitError):
        return None
    limit = Limit(small, ONE)
    with suppress(NoExpansion, LimitError), within(_WORK):
        if case.kind and case.kind.range == "probability" and first.coefficient.number() == 1:
            own = None if claimed is ONE else leading(1 - claimed, small, ranges)
            true = leading(1 - truth, small, ranges)
            limit = limit._replace(complement=ZERO if own is None else _ratio(own, true, ranges))
        gap = leading(claimed - truth, small, ranges)
        side = _side_everywhere(claimed - truth, ranges)
        limit = limit._replace(
            error=(gap.coefficient / first.coefficient).expr(),
            side=side or sign(gap.coefficient, ranges),
            always=side is not None,
            truncated=_is_truncated(claimed, gap.order, small, ranges),
        )
    return limit


def _ratio(top: Term, bottom: Term, ranges: Ranges) -> Expr:
    if top.order != bottom.order:
        return ZERO if top.order > bottom.order else INFINITY
    ratio = (top.coefficient / bottom.coefficient).expr()
    return ONE if provably_equal(ratio, ONE, ranges) else ratio


def _side_everywhere(difference: Expr, ranges: Ranges) -> int | None:
    return (
        None if len(steps_of(difference)) > _STEPS else sign(as_ratio(unfold(difference)), ranges)
    )


def _is_truncated(claimed: Expr, first_wrong: int, small: Scales, ranges: Ranges) -> bool:
    """Say whether the claim is just a few terms, all of them before the first wrong one."""
    for _ in range(3):
        term = leading(claimed, small, ranges)
        if term.order >= first_wrong:
            return False
        if provably_equal(claimed, term.coefficient.expr(), ranges):
            return True
        claimed -= term.coefficient.expr()
    return False


def _by_numbers(case: Case, small: Scales) -> Limit | None:
    """Where there is no series, watch the ratio settle at two unrelated points."""
    if not case.laws.isdisjoint(small):
        return None
    points, sides = Points(case), set()
    for _ in range(2):
        errors = list(_shrinking_errors(case, points.generic(), small))
        if len(errors) < 2 or abs(errors[1]) > min(abs(errors[0]) / 20, Fraction(1, 1000)):
            return None
        sides.add((errors[0] > 0) - (errors[0] < 0))
    return Limit(small, ONE, side=sides.pop() or None if len(sides) == 1 else None, proved=False)


def _shrinking_errors(case: Case, point: dict[str, Expr], small: Scales) -> Iterator[Fraction]:
    for factor in _SHRUNK:
        near = {n: x * factor ** small[n] if n in small else x for n, x in point.items()}
        if (both := readings(case, near)) is None:
            return
        claimed, true = both[0].value, both[1].value
        if isinstance(claimed, float) or isinstance(true, float) or not true:
            return
        yield Fraction(0) if both[0].matches(both[1]) else claimed / true - 1
