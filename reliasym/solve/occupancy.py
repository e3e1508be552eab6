"""Where a period is at each age, and so what flows out of it.

With v_i(x) the probability of being in stage i at age x, given that its own timers have not
fired, and A the sub-generator of the exponential moves between stages,

    v' = v A + (what arrives when another timer fires).

The time in stage i is the integral of v_i times its timers' survival functions. For one timer of
transform g this gives v(0) (I - g(-A)) (-A)^-1, and the firings are v(0) g(-A).
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from reliasym.algebra.calculus import explicit
from reliasym.algebra.curves import (
    Curve,
    Moment,
    Term,
    density,
    exponential,
    survival,
    until,
    weighted,
)
from reliasym.algebra.expr import ONE, ZERO, Expr, Name, add, fresh, is_call, named
from reliasym.algebra.functions import call, matrix, substitute, transform
from reliasym.algebra.ratio import Ratio, as_ratio, is_arithmetic, normal
from reliasym.algebra.steps import length
from reliasym.model.classes import components, reach
from reliasym.solve.elimination import EXIT, TOP, Arithmetic, eliminate
from reliasym.solve.inversion import inverse, poles, residues

Entries = tuple[tuple[int, Expr], ...]
Visit = tuple[int, int | None]  # a stage, and the rank of the timer that fires there, if one does
Linear = dict[Expr, Ratio]  # the coefficient of 1 and of each value of a law's transform
_Z = Name("the age's transform")  # no user can spell it
_LARGEST_SOLVED_CYCLE = 6


class Flows(NamedTuple):
    """What a timer's firing in a stage leads to and earns."""

    rank: int
    law: Expr
    entries: Entries


class Place(NamedTuple):
    """A stage: its exponential moves and reward rates by column, and its timers."""

    column: int
    label: str
    rates: Entries
    timers: tuple[Flows, ...]


class _Move(NamedTuple):
    source: int
    target: int
    weight: Expr
    rank: int | None  # of the timer that fires, if one does


class _Shape(NamedTuple):
    """All that the occupancies depend on; measures that differ in their rewards share it."""

    exits: Entries
    timers: tuple[tuple[int, tuple[tuple[int, Expr], ...]], ...]  # by stage: ranks and laws
    moves: tuple[_Move, ...]
    age: Expr


def flows_of(places: Sequence[Place], age: Expr) -> dict[int, list[Expr]] | None:
    """Return the terms of what flows into each column that is not a stage; None if only
    ``matrix_flows`` can.
    """
    stages = {place.column for place in places}
    sources = [
        (place.column, rank, entries)
        for place in places
        for rank, entries in [(None, place.rates), *((f.rank, f.entries) for f in place.timers)]
    ]
    shape = _Shape(
        tuple((p.column, normal(add(*(x for j, x in p.rates if j >= 0)))) for p in places),
        tuple((p.column, tuple((f.rank, f.law) for f in p.timers)) for p in places),
        tuple(_Move(i, j, x, rank) for i, rank, row in sources for j, x in row if j in stages),
        age,
    )
    visits = _visits(shape)
    if visits is None:
        return None
    flows: dict[int, Linear] = {}
    for stage, rank, entries in sources:
        for column, amount in entries:
            if column not in stages:
                _add_to(flows.setdefault(column, {}), visits[stage, rank], as_ratio(amount))
    return {
        column: [coefficient.expr() * _explicit(part) for part, coefficient in flow.items()]
        for column, flow in flows.items()
    }


_explicit = lru_cache(maxsize=4096)(explicit)


def _add_to(total: Linear, more: Linear, scale: Ratio) -> None:
    for part, coefficient in more.items():
        scaled = coefficient * scale
        total[part] = total[part] + scaled if part in total else scaled


@lru_cache(maxsize=512)
def _visits(shape: _Shape) -> Mapping[Visit, Linear] | None:
    """Return each stage's mean time (rank None) and its timers' firings; None to use a matrix."""
    period = _Ageing(shape)
    for members in reversed(components(period.exits, lambda i: [m.target for m in period.out[i]])):
        if not period.solve(sorted(members)):
            return None
    keys = [(stage, rank) for stage, timers in period.timers.items() for rank in (None, *timers)]
    if period.racing:
        totals = _with_certain_end({key: period.total(*key) for key in keys}, shape)
        return {key: {total: Ratio.constant(1)} for key, total in totals.items()}
    (law,) = period.timers[0].values()
    visits: dict[Visit, Linear] = {key: {} for key in keys}
    for (stage, rank), total in visits.items():
        for term, coefficient in period.curves[stage].terms.items():
            _add_to(total, _weighted(law, term, rank is None), coefficient)
    return visits


@lru_cache(maxsize=4096)
def _weighted(law: Expr, term: Term, surviving: bool) -> Linear:
    """Integrate a term against one timer's survival function, or against its density."""
    return {part: as_ratio(c) for part, c in weighted(law, term.rate, term.power, surviving)}


def _with_certain_end(visits: dict[Visit, Expr], shape: _Shape) -> dict[Visit, Expr]:
    """The first stage is surely left, so one of its integrals is 1 less the other ways out."""
    if any(move.target == 0 for move in shape.moves):
        return visits
    *others, last = (rank for stage, rank in visits if stage == 0 and rank is not None)
    rest = 1 - add(*(visits[0, rank] for rank in others)) - shape.exits[0][1] * visits[0, None]
    if is_call(visits[0, last], "integral"):
        return {
            key: normal(transform(x, lambda n: rest if n is visits[0, last] else n, is_arithmetic))
            for key, x in visits.items()
        }
    longest = max([*others, last], key=lambda rank: length(visits[0, rank]))
    instead = normal(rest - visits[0, last] + visits[0, longest])
    return visits | {(0, longest): min(visits[0, longest], instead, key=length)}


class _Ageing:
    """The curves v_i, found one strongly connected set of stages after another."""

    def __init__(self, shape: _Shape) -> None:
        self.x, self.exits = shape.age, dict(shape.exits)
        self.timers = {stage: dict(timers) for stage, timers in shape.timers}
        self.racing = len(self.timers[0]) > 1
        self.out: dict[int, list[_Move]] = {stage: [] for stage in self.exits}
        for move in shape.moves:
            self.out[move.source].append(move)
        self.curves = {stage: Curve(self.x) for stage in self.exits}
        self.inflow = dict(self.curves)
        self.jumps: dict[int, list[tuple[Moment, Expr]]] = {stage: [] for stage in self.exits}
        self.jumps[0].append((Moment(ZERO), ONE))

    def solve(self, members: list[int]) -> bool:
        for entry in members:
            if self.jumps[entry] or self.inflow[entry].terms:
                responses = self._responses(members, entry)
                if responses is None:
                    return False
                for stage, response in responses.items():
                    self.curves[stage] += self._driven(entry, response)
        for stage in members:
            for move in self.out[stage]:
                if move.target not in members:
                    self._pass_on(move)
        return True

    def total(self, stage: int, rank: int | None) -> Expr:
        flow = self._flow(stage, rank, self.timers[stage])
        return normal(explicit(flow.total() if isinstance(flow, Curve) else flow[1]))

    def _flow(
        self, stage: int, rank: int | None, surviving: Mapping[int, Expr]
    ) -> Curve | tuple[Moment, Expr]:
        """Return the density of moves at unit weight, or their mass if the time is fixed."""
        curve = self.curves[stage]
        for other, law in surviving.items():
            if other != rank:
                curve *= survival(law, self.x, other)
        if rank is None:
            return curve
        if is_call(law := self.timers[stage][rank], "deterministic"):
            return Moment(law.args[0], rank), curve.at(Moment(law.args[0], rank))
        return curve * density(law, self.x)

    def _pass_on(self, move: _Move) -> None:
        kept = self.timers[move.target]
        dropped = {rank: law for rank, law in self.timers[move.source].items() if rank not in kept}
        flow = self._flow(move.source, move.rank, dropped)
        if isinstance(flow, Curve):
            self.inflow[move.target] += flow.scaled(as_ratio(move.weight))
        else:
            self.jumps[move.target].append((flow[0], flow[1] * move.weight))

    def _responses(self, members: list[int], entry: int) -> dict[int, Curve] | None:
        """Return the row of exp(A x) for one entry into a strongly connected set of stages."""
        if len(members) == 1:
            return {entry: Curve.of(self.x, Term(self.exits[entry]))}
        if len(members) > _LARGEST_SOLVED_CYCLE and not self.racing:
            return None
        rows = {}
        for i in members:
            row = {TOP - i: Ratio.constant(1), EXIT: as_ratio(self.exits[i] + _Z)}
            for move in self.out[i]:
                if move.target in members:
                    row[move.target] = as_ratio(move.weight)
                    row[EXIT] -= row[move.target]
            rows[i] = row
        last = eliminate(rows, [entry], Arithmetic())[entry]
        responses = {i: self._inverse(last[TOP - i] / last[EXIT]) for i in members}
        plain = all(term.rest is ONE for curve in responses.values() for term in curve.terms)
        return responses if plain or self.racing else None

    def _inverse(self, function: Ratio) -> Curve:
        found = poles(function, _Z)
        if any(len(pole.coefficients) > 2 for pole in found):
            taken = frozenset().union(*(atom.names for atom in function.atoms))
            return Curve.of(self.x, Term(rest=inverse(function, _Z, self.x, taken)))
        terms = []
        for pole in found:
            rate = pole.coefficients[0] / pole.coefficients[1]
            terms += [(Term(rate.expr(), k), c) for k, c in residues(function, pole, _Z, -rate)]
        return Curve(self.x, terms)

    def _driven(self, entry: int, response: Curve) -> Curve:
        """Convolve what arrives in a stage with the response to one arrival."""
        x, whole = self.x, Curve(self.x)
        for moment, mass in self.jumps[entry]:
            after = Curve.of(x, Term()) + until(x, moment).scaled(-1)
            whole += (_delayed(response, moment.time) * after).scaled(as_ratio(mass))
        if not (inflow := self.inflow[entry]).terms:
            return whole
        for term, coefficient in response.terms.items():
            if term.rest is ONE:
                curve = inflow
                for _ in range(term.power + 1):
                    curve = curve.decayed(term.rate)
                whole += curve.scaled(coefficient * math.factorial(term.power))
            else:
                arriving = inflow.expr()
                y = Name(fresh("y", arriving.names | term.rest.names))
                body = substitute(arriving, {x.head: y}) * substitute(term.rest, {x.head: x - y})
                whole += Curve(x, [(Term(rest=call("integral", body, y, 0, x)), coefficient)])
        return whole


def _delayed(curve: Curve, delay: Expr) -> Curve:
    """Return f(x - delay), for a curve with no cutoff."""
    if delay is ZERO:
        return curve
    x, parts = curve.x, []
    for (rate, power, _, rest), coefficient in curve.terms.items():
        for k in range(power + 1):
            factor = math.comb(power, k) * (-delay) ** (power - k) * exponential(rate * delay)
            term = Term(rate, k, rest=substitute(rest, {x.head: x - delay}))
            parts.append((term, coefficient * as_ratio(factor)))
    return Curve(x, parts)


def matrix_flows(places: Sequence[Place]) -> list[dict[int, list[Expr]]]:
    """Return the flows from each stage as a start, by g(M) = E[exp(-M X)] with M = -A.

    Each vector r of rates out of the stages is one more column -r of M, over a row of zeros; its
    entry in g(M) is then the mean of the integral of v r until the timer fires.
    """
    index = {place.column: i for i, place in enumerate(places)}
    size, law = len(places), places[0].timers[0].law
    vectors: dict[int, list[Expr]] = {}
    rows: list[list[Expr]] = [[ZERO] * size for _ in places]
    for i, place in enumerate(places):
        rows[i][i] = normal(add(*(rate for column, rate in place.rates if column >= 0)))
        for column, rate in place.rates:
            if column in index:
                rows[i][index[column]] = -rate
            else:
                vectors.setdefault(column, [ZERO] * size)[i] = -rate
    extra = list(dict.fromkeys(map(tuple, vectors.values())))
    wide = [[*row, *(vector[i] for vector in extra)] for i, row in enumerate(rows)]
    meaning = f"minus the generator over {', '.join(place.label for place in places)}"
    meaning += "; the last columns gather exits and rewards" if extra else ""
    whole = named("M", matrix([*wide, *([ZERO] * (size + len(extra)) for _ in extra)]), meaning)

    def flows_from(start: int) -> dict[int, list[Expr]]:
        def entry(column: int) -> Expr:
            return call("entry", call("lst", law, whole), start + 1, column + 1)

        # An entry that is zero must not look like an arc.
        reached = reach([start], lambda i: [index[j] for j, _ in places[i].rates if j in index])
        flows = {
            column: [entry(size + extra.index(tuple(vector)))]
            for column, vector in vectors.items()
            if any(vector[i] is not ZERO for i in reached)
        }
        for i in reached:
            for column, amount in places[i].timers[0].entries:
                flows.setdefault(column, []).append(amount * entry(i))
        return flows

    return [flows_from(start) for start in range(size)]
