"""The solver that answers in formulas."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from reliasym.algebra.effort import OverBudget, within
from reliasym.algebra.expr import INFINITY, ONE, ZERO, Expr, Name, add, fresh, named
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.ratio import Ratio, as_ratio, normal
from reliasym.errors import InputError, LimitError, NoClosedForm
from reliasym.model.graph import Graph, Reward, graph_of
from reliasym.solve.chains import Chain
from reliasym.solve.elimination import BOTTOM, TOP, Rows
from reliasym.solve.expansion import expanded
from reliasym.solve.inversion import (
    inverse,
    inverse_of_one_duration,
    is_rational,
    poles,
    quadratic_roots,
)
from reliasym.solve.reduction import reduced
from reliasym.solve.solver import Count, Nodes
from reliasym.solve.staging import Wording, staged
from reliasym.solve.views import Tapped, killed, settled, tapped, taps_in, taps_on

_BEFORE_PROBING = 3e7
_INVERTED_TERMS = 3_000  # the residues of a longer transform would fill a book


class Symbolic:
    """Expands each quotient, within whatever budget the caller has set, or else stages it.

    With ``probing``, the size of a long expansion is predicted first. ``notes`` gathers what a
    reader should know, such as why a mean is infinite.
    """

    def __init__(self, taken: frozenset[str], expanding: bool, probing: bool = False) -> None:
        self.taken, self.expanding, self.probing = taken, expanding, probing
        self.s = Name(fresh("s", taken))
        self.notes: list[str] = []

    def constant(self, expr: Expr) -> Expr:
        return expr

    def long_run(self, graph: Graph, reward: Reward) -> Expr:
        chain = self._chain(graph, reward, _all_time(graph))
        if reward and graph is graph_of(graph.system) and not chain.earning_class(TOP):
            trap = chain.graph.label(chain.classes[0][0])
            self.notes.append(
                f'Once in "{trap}", the system never returns to what is counted here, so in the '
                "long run that comes to 0."
            )
        return chain.rate()

    def long_run_ratio(self, graph: Graph, top: Reward, bottom: Reward) -> Expr:
        chain = self._chain(graph, top, bottom)
        if chain.earning_class(BOTTOM):
            if len(chain.classes) == 1:
                return chain.rate()
            return self.long_run(graph, top) / self.long_run(graph, bottom)
        above, below = self.total(graph, top), chain.total(BOTTOM)
        if below is ZERO and above is ZERO:
            raise InputError("this mean is over stays that never happen. Check the sets of states.")
        return INFINITY if above is INFINITY or below is ZERO else above / below

    def total(self, graph: Graph, reward: Reward) -> Expr:
        chain = self._chain(graph, reward)
        if members := chain.earning_class(TOP):
            trap = chain.graph.label(members[0])
            self.notes.append(f'It is infinite: once in "{trap}", the system can go on for ever.')
        return chain.total()

    def transform(self, graph: Graph, reward: Reward, s: Expr) -> Expr:
        return self.total(killed(graph, s), reward)

    def at(self, graph: Graph, reward: Reward, t: Expr) -> Expr:
        return self._inverse(self.transform(graph, reward, self.s), t)

    def until(self, graph: Graph, reward: Reward, t: Expr) -> Expr:
        return self._inverse(self.transform(graph, reward, self.s) / self.s, t)

    def window(self, graph: Graph, inside: Nodes, throughout: bool, t: Expr, tau: Expr) -> Expr:
        """Tap the process at rate 1 while it is inside, and follow each copy for a time tau."""
        outside = frozenset(range(len(graph.states))) - inside
        later, reward = graph.stopped(outside) if throughout else graph, graph.time_in(inside)
        if tau is INFINITY:
            return self._endless_window(graph, later, inside, t)
        taps = taps_in(graph, inside)
        if t is INFINITY:
            both = tapped(graph, taps, killed(later, self.s))
            return self._inverse(self._steady(both, reward), tau)
        if self.expanding and _is_markov(graph):
            return self._markov_window(tapped(graph, taps, later), reward, t, tau)
        u = Name(fresh("u", self.taken | self.s.names))
        both = tapped(killed(graph, self.s), taps, killed(later, u))
        double = self.total(both.graph, both.later(reward))
        self._note_inversion()
        return call("inverse_laplace", call("inverse_laplace", double, u, tau), self.s, t)

    def covariance(self, graph: Graph, one: Count, other: Count, t: Expr, stationary: bool) -> Expr:
        """E[N1 N2] adds the moves that count for both, and the pairs of moves in either order."""
        if t is INFINITY:
            raise InputError("the variance of a count needs a finite time.")
        s, start = self.s, settled(graph)
        first, second = graph.firings(one), graph.firings(other)
        shared = graph.firings(lambda *move: one(*move) * other(*move))

        def pairs(earlier: Count, reward: Reward) -> Expr:
            watched = start if stationary else killed(start, s)
            both = tapped(watched, taps_on(graph, earlier), killed(graph, s))
            if stationary:
                return self._steady(both, reward) / s
            return self.total(both.graph, both.later(reward))

        forward = pairs(one, second)
        ordered = forward + (forward if first == second else pairs(other, first))
        if stationary:
            means = self.long_run(graph, first) * self.long_run(graph, second)
            steady = self.long_run(graph, shared) / s + ordered - 2 * means / s**2
            return self._inverse(steady / s, t)
        moment = self._inverse((self.transform(graph, shared, s) + ordered) / s, t)
        return moment - self.until(graph, first, t) * self.until(graph, second, t)

    def passage_variance(self, graph: Graph, alive: Nodes) -> Expr:
        """E[T^2] is twice the integral, over the time alive, of the time that is still to come."""
        mean = self.total(graph, graph.time_in(alive))
        if mean is INFINITY:
            return mean
        both = tapped(graph, taps_in(graph, alive), graph)
        return 2 * self.total(both.graph, both.later(graph.time_in(alive))) - mean**2

    def decay_rate(self, graph: Graph, alive: Nodes) -> Expr:
        """Minus the pole of the reliability's transform that lies furthest to the right."""
        s = self.s
        transform = self.transform(graph, graph.time_in(alive), s)
        if (function := self._rational(transform)) is None:
            never_fails = self._chain(graph, graph.time_in(alive)).earning_class(TOP)
            return ZERO if never_fails else -call("dominant_pole", transform, s)
        found = poles(function, s)
        if all(len(pole.coefficients) == 2 for pole in found):
            rates = [(pole.coefficients[0] / pole.coefficients[1]).expr() for pole in found]
            return ZERO if ZERO in rates else call("min", INFINITY, *rates)
        if any(not pole.coefficients[0] for pole in found):
            return ZERO
        c, *higher = found[0].coefficients
        if len(found) == 1 and len(higher) == 2 and higher[1].number():
            return -quadratic_roots([c, *higher])[0 if higher[1].top.coeffs()[0] > 0 else 1]
        whole = found[0].factor
        for pole in found[1:]:
            whole *= pole.factor
        return -call("largest_root", whole.expr(), s)

    def quasi_stationary(self, graph: Graph, alive: Nodes, inside: Nodes) -> Expr:
        """The ratio of the two transforms at the dominant pole, which cancels from it."""
        if not self.expanding:
            raise LimitError("the pole cancels only in an expanded formula. Use evaluate.")
        s = self.s
        part, whole = (self.transform(graph, graph.time_in(each), s) for each in (inside, alive))
        if whole is ZERO:
            raise InputError("the system starts down, so it never survives. Choose another start.")
        rate = self.decay_rate(graph, alive)
        rate = named("theta", rate, "the decay rate") if rate.args else rate
        return substitute(normal(part / whole), {s.head: -rate})

    def _chain(self, graph: Graph, *rewards: Reward) -> Chain:
        return Chain(graph, rewards, self._quotient)

    def _quotient(self, rows: Rows, keep: int, bottom: int, wording: Wording) -> Expr:
        if not self.expanding:
            return staged(rows, keep, bottom, wording)
        if self.probing:
            with suppress(OverBudget), within(_BEFORE_PROBING):
                return expanded(rows, keep, bottom)
            from reliasym.solve.probe import require_expandable

            require_expandable(rows, keep, bottom)
        return expanded(rows, keep, bottom)

    def _rational(self, transform: Expr) -> Ratio | None:
        """Return the transform as a rational function of s, if it is one and is expanded."""
        if not self.expanding or not is_rational(function := as_ratio(transform), self.s):
            return None
        if len(function) > _INVERTED_TERMS and not self._is_worth_inverting(function):
            raise LimitError(
                f"the transform has {len(function):,} terms, too many to find its poles. "
                "Use --form staged for the transform, or evaluate for numbers."
            )
        return function

    def _is_worth_inverting(self, function: Ratio) -> bool:
        """With no repair the poles are plain rates, and the terms come to a few exponentials."""
        if len(function) > 10 * _INVERTED_TERMS:
            return False
        return self.probing or all(len(pole.coefficients) == 2 for pole in poles(function, self.s))

    def _inverse(self, transform: Expr, t: Expr) -> Expr:
        if (function := self._rational(transform)) is not None:
            return inverse(function, self.s, t, self.taken)
        if self.expanding:
            found = inverse_of_one_duration(as_ratio(transform), self.s, t, self.taken)
            if found is not None:
                return found
        self._note_inversion()
        return ZERO if transform is ZERO else call("inverse_laplace", transform, self.s, t)

    def _note_inversion(self) -> None:
        self.notes.append("The formula gives the Laplace transform; values come from inverting it.")

    def _steady(self, both: Tapped, reward: Reward) -> Expr:
        """The long-run rate of taps, each weighed by all that its copy goes on to earn."""
        rewards = both.later(reward), both.graph.time_in(range(both.offset))
        return Chain(both.graph, rewards, self._quotient, both.offset).rate()

    def _markov_window(self, both: Tapped, reward: Reward, t: Expr, tau: Expr) -> Expr:
        """The sum over the nodes j inside of P(X(t) = j) P(the window is good | it opens in j)."""
        simple = reduced(both.graph)
        graph, carried = simple.graph, simple.carry(both.later(reward))
        later = range(both.offset, len(both.graph.states) - 1)
        return add(
            *(
                self.at(graph, graph.time_in([node]), t)
                * self.at(replace(graph, initial={target: ONE}), carried, tau)
                for node in graph.reachable()
                for target, _ in graph.arcs[node]
                if simple.origin[node] < both.offset and simple.origin[target] in later
            )
        )

    def _endless_window(self, graph: Graph, later: Graph, inside: Nodes, t: Expr) -> Expr:
        """The far future does not depend on the state at t, if all closed classes are alike."""
        reward = graph.time_in(inside)
        anywhere = replace(later, initial=dict.fromkeys(inside & set(graph.reachable()), ONE))
        ends = set(self._chain(anywhere, reward, _all_time(graph)).class_rates()) or {ZERO}
        if len(ends) > 1:
            raise NoClosedForm("a window of infinite length has no formula here. Give it a length.")
        now = self.long_run(graph, reward) if t is INFINITY else self.at(graph, reward, t)
        return now * ends.pop()


def _all_time(graph: Graph) -> Reward:
    return graph.time_in(range(len(graph.states)))


def _is_markov(graph: Graph) -> bool:
    return not any(action.timer for action in reduced(graph).graph.actions)
