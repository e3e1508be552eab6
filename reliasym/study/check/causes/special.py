"""A claim that is right in a special case: exponential laws, p = 1, two equal parameters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, combinations, islice, permutations

from reliasym.algebra.calculus import explicit
from reliasym.algebra.expr import ONE, ZERO, Expr, Name, contains
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.symbols import name_order
from reliasym.errors import listing
from reliasym.study.check.causes.search import Search
from reliasym.study.check.dimensions import Dimensions
from reliasym.study.check.solved import Solved
from reliasym.study.check.variants import specialised
from reliasym.study.check.verdict import Cause

Special = tuple[str, dict[str, Expr]]  # in words, and as a substitution

_ASSIGNMENTS = 24


def exponential(search: Search) -> Cause | None:
    return _first(search, _with_laws(search, "exponential"))


def left_out(search: Search) -> Cause | None:
    """The claim lacks a name, because it was derived with that name fixed."""
    lacking = search.truth.names - search.claimed.names
    cases = (each for each in _with_parameters(search) if each[1].keys() <= lacking)
    races = contains(search.truth, "integral")  # fixed times have no density
    return _first(search, chain(cases, () if races else _with_laws(search, "deterministic")))


def coincidence(search: Search) -> Cause | None:
    """The claim has every name, and its error vanishes where one of them is special."""
    cases = (
        (words, values)
        for words, values in _with_parameters(search)
        for name, value in values.items()
        if name in search.claimed.names
        and (value is not ZERO or search.case.system.ranges[name] == "probability")
    )
    return _first(search, cases)


def _with_laws(search: Search, family: str) -> Iterator[Special]:
    """Yield each general law as one of a family, then all. A stray name may be its argument."""
    laws = sorted(search.truth.names & search.case.laws, key=name_order)
    stray = sorted(search.claimed.names - search.truth.names - search.case.laws, key=name_order)
    for group in [*([law] for law in laws), *([laws] if len(laws) > 1 else [])]:
        words = f"{listing(group)} {'is' if len(group) == 1 else 'are'} {family}"
        if not stray:
            yield words, {law: call(family, Name(f"the argument of {law}")) for law in group}
        for names in islice(permutations(stray, len(group)), _ASSIGNMENTS):
            for power in 1, -1:
                given = [call(family, Name(name) ** power) for name in names]
                values = dict(zip(group, given, strict=True))
                yield f"{words} ({_listed(values)})", values


def _with_parameters(search: Search) -> Iterator[Special]:
    case = search.case
    dimensions = Dimensions(case.system, case.measure).of_name
    known = case.system.parameters.keys() | case.laws
    names = sorted(search.truth.names & known, key=name_order)
    numbers = [name for name in names if name not in case.laws]
    cases: list[dict[str, Expr]] = [{name: ONE} for name in numbers if not dimensions.get(name)]
    cases += [{name: ZERO} for name in numbers]
    for first, second in combinations(names, 2):
        if (first in case.laws, dimensions.get(first)) == (
            second in case.laws,
            dimensions.get(second),
        ):
            kept, other = (second, first) if first not in search.claimed.names else (first, second)
            cases.append({other: Name(kept)})
    for values in cases:
        yield _listed(values), values


def _listed(values: dict[str, Expr]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in values.items())


def _first(search: Search, cases: Iterable[Special]) -> Cause | None:
    case = search.case
    if contains(case.measure, "diff"):  # the derivative of a special case is another quantity
        return None
    for words, values in cases:
        if not _is_promising(search, values):
            continue
        solved = Solved(specialised(case.system, values))
        claimed = explicit(substitute(search.claimed, values))
        # Where both sides come to a bare 0 or 1, any formula is right.
        if claimed.names and search.proves(solved, substitute(case.measure, values), claimed):
            return Cause(
                "special case", f"It is right in the special case where {words}.", values=values
            )
    return None


def _is_promising(search: Search, values: dict[str, Expr]) -> bool:
    """Compare the two sides at one point of the special case."""
    new = sorted({name for value in values.values() for name in value.names} - search.point.keys())
    point = {**search.point, **{name: ONE * 10 / (7 + 6 * i) for i, name in enumerate(new)}}
    point |= {name: substitute(value, point) for name, value in values.items()}
    if search.points.impossible(point) or (claimed := search.value(search.claimed, point)) is None:
        return False
    true = search.value(search.truth, point)
    return true is None or claimed.matches(true)  # the general formula can be 0/0 just there
