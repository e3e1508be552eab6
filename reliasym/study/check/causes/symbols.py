"""What the author of a formula had to hand, and so might have left out or mistaken."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import combinations_with_replacement

from reliasym import language
from reliasym.algebra.expr import ONE, Call, Expr, Name, Named, Sum, is_call, postorder, steps_of
from reliasym.algebra.functions import LAW_FUNCTIONS
from reliasym.algebra.ratio import as_ratio, is_arithmetic
from reliasym.algebra.signs import factored
from reliasym.algebra.symbols import name_order
from reliasym.errors import InputError
from reliasym.measures.table import calls
from reliasym.study.check.causes.places import Gauge
from reliasym.study.check.variants import with_other_states

_SHORT_TERMS = 4
_FACTORED_TERMS = 500
_STATES = 20
_TYPED = ("exp", "log", "sqrt", "integral", *LAW_FUNCTIONS)


class Symbols:
    """Each has a value at the search's point that is neither zero nor missing."""

    def __init__(self, gauge: Gauge) -> None:
        self.gauge, self.search, self.case = gauge, gauge.search, gauge.search.case
        self.parts = list(postorder(self.case.formula, _is_outer))

    @cached_property
    def names(self) -> list[Expr]:
        """Abbreviations, used or not, and then the model's names."""
        case = self.case
        found: list[Expr] = [*steps_of(case.formula)]
        used = {step.name for step in steps_of(case.formula)}
        for name in [*case.claim.where, *case.system.abbreviations]:
            if name not in used:
                self.search.spend(len(case.claim.where))
                with suppress(InputError):  # a step that holds a bound variable cannot stand alone
                    step = language.parse_formula(case.system, name, case.claim.where, case.measure)
                    found += [step] if type(step) is Named else []
        return self._usable([*found, *map(Name, sorted(case.names - case.laws, key=name_order))])

    @cached_property
    def single(self) -> list[Expr]:
        """The names, and the functions in the claim or in the truth."""
        own = [node for node in self.parts if type(node) is Call]
        true = (node for node in postorder(self.search.truth, _is_outer) if type(node) is Call)
        typed = [node for node in true if is_call(node, *_TYPED)]
        return self._usable([*self.names, *own, *typed, *self._of_other_states()])

    @cached_property
    def every(self) -> list[Expr]:
        """Those, the sums in the claim, and the short factors of the truth."""
        found = [*self.single, *(node for node in self.parts if type(node) is Sum)]
        truth = self.search.truth
        if not steps_of(truth) and (ratio := as_ratio(truth)) and len(ratio) < _FACTORED_TERMS:
            found += [f.expr() for f, _ in factored(ratio)[1] if 1 < len(f.top) <= _SHORT_TERMS]
        return self._usable(found)

    @cached_property
    def multipliers(self) -> list[tuple[float, Expr, Expr, int]]:
        """1, a, 1/b, a/b and a b: each is its value, a, b and the power of b."""
        values = {each: float(self.gauge(each)) for each in [ONE, *self.every]}
        found = [(x / y, a, b, -1) for a, x in values.items() for b, y in values.items() if y]
        pairs = combinations_with_replacement(self.every, 2)
        found += [(values[a] * values[b], a, b, 1) for a, b in pairs]
        return [each for each in found if each[0] and (each[0] != 1 or each[1] is ONE)]

    def _of_other_states(self) -> Iterator[Expr]:
        system, states = self.case.system, self.case.solved.states
        for measure in calls(self.case.formula) if states <= _STATES else ():
            for other in with_other_states(system, measure):
                if other not in self.gauge.known and (value := self.search.solve(system, other)):
                    self.gauge.remember(other, value)
                    yield other

    def _usable(self, exprs: list[Expr]) -> list[Expr]:
        return [each for each in dict.fromkeys(exprs) if self.gauge(each).is_normal()]


def _is_outer(node: Expr) -> bool:
    return is_arithmetic(node) or type(node) is Named
