"""The equations that a report displays hold for the solution, and lead to the reported results."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import reliasym
from reliasym.algebra.evaluate import evaluate
from reliasym.algebra.expr import ONE, ZERO, Name, number
from reliasym.algebra.functions import substitute, unfold
from reliasym.algebra.ratio import normal
from reliasym.language import parse_formula, parse_measure, parse_values
from reliasym.measures.numeric import value_of
from reliasym.study.derivation import derive
from reliasym.study.worked import Worked
from reliasym.study.working import working_of

# A paused timer, a cycle under it, a state that takes no time, a self-loop and a random start.
KNOTTY = {
    "parameters": ["a", "b"],
    "timers": {"G": {"law": "general", "pauses": True}, "now": "deterministic(0)"},
    "states": {"up": ["ok", "slow", "slower", "test"], "down": ["held", "out"]},
    "initial": {"ok": "1/4", "slow": "3/4"},
    "transitions": [
        {"ok -> test": "a"}, {"ok -> ok": "b"}, {"slow -> slower": "a"}, {"slower -> slow": "b"},
        {"slower -> held": "a"}, {"held -> slow": "b"}, {"out -> ok": "b"},
        {"test -> slow": {"timer": "now", "probability": "2/3", "event": "found"}},
        {"test -> out": {"timer": "now", "probability": "1/3"}},
        {"slow -> ok": {"timer": "G"}}, {"slower -> out": {"timer": "G", "event": "found"}},
    ],
}  # fmt: skip


def solution(system, key, start=None):
    if start:
        system = replace(system, initial={start: ONE})
    return unfold(derive(system, key, "expanded").expr)


def holds(equations, known):
    assert equations
    return all(normal(substitute(unfold(left - right), known)) is ZERO for left, right in equations)


@pytest.mark.parametrize("name", ["cold-standby", "erlang-repair-standby"])
def test_the_solution_satisfies_the_markov_equations(name):
    system = reliasym.load(name).system
    worked, known = Worked(system), {}
    for node, state in enumerate(worked.graph.states):
        transform = solution(system, f"probability_transform({state[0]}, s)")
        forms = {
            ("P", "s"): transform,
            ("P", "t"): transform,  # each side of a Kolmogorov equation is transformed
            ("P", "dt"): worked.s * transform - worked.graph.initial.get(node, 0),
            ("pi", ""): solution(system, f"fraction({state[0]})"),
            ("T", ""): solution(system, "mtsf", state),
        }
        known |= {worked.name(k, (node,), form).head: x for (k, form), x in forms.items()}
    assert holds(worked.kolmogorov() + worked.laplace() + worked.balance(), known)
    for key in "mtsf", "availability", "mdt":
        working = working_of(worked, parse_measure(system, key))
        assert holds([*working.equations, (working.result, solution(system, key))], known)
    assert not holds(worked.laplace(), known | {worked.name("P", (0,), "s").head: 1 / worked.s})


@pytest.mark.parametrize("name", ["cold-standby-general", "common-cause-general-repair"])
def test_the_solution_satisfies_the_renewal_equations(name):
    system = reliasym.load(name).system
    worked = Worked(system)
    life, uptime = (working_of(worked, parse_measure(system, k)) for k in ("mtsf", "availability"))
    defined = worked.kernel("s") + worked.kernel("") + worked.sojourns()
    known = {left.head: right for left, right in defined + life.given + uptime.transforms}
    for node in worked.points:
        for letter, form, key in [
            ("X", "s", "availability_transform(s)"),
            ("R", "s", "reliability_transform(s)"),
            ("T", "", "mtsf"),
        ]:
            known[worked.name(letter, (node,), form).head] = solution(
                system, key, worked.graph.states[node]
            )
    assert holds(worked.renewal() + life.transforms + life.equations, known)


def test_the_kernel_of_a_cold_standby_is_the_textbook_one():
    system = reliasym.load("cold-standby-general").system
    worked = Worked(system)
    expected = {
        (0, 1, None): "lambda/(s + lambda)",
        (1, 0, None): "lst(G, s + lambda)",
        (1, 1, 2): "lst(G, s) - lst(G, s + lambda)",
    }
    assert dict(worked.kernel("s")) == {
        worked.move(move, "s"): worked.tidy(parse_formula(system, text))
        for move, text in expected.items()
    }


def solved(equations, result, values):
    """Solve the displayed equations in numbers, as a reader would, and return the result."""
    values = dict(values)
    while ready := [e for e in equations if type(e[0]) is Name and e[1].names <= values.keys()
                    and e[0].head not in values]:  # fmt: skip
        values |= {left.head: number(Fraction(float(evaluate(x, values)))) for left, x in ready}
    linear = [left - right for left, right in equations if (left - right).names - values.keys()]
    unknowns = sorted(set().union(*(line.names for line in linear)) - values.keys())

    def residuals(one=None):
        at = values | {name: number(int(name == one)) for name in unknowns}
        return np.array([float(evaluate(line, at)) for line in linear])

    if unknowns:
        offset = residuals()
        matrix = np.array([residuals(name) - offset for name in unknowns]).T
        found, _, rank, _ = np.linalg.lstsq(matrix, -offset)
        assert rank == len(unknowns)
        assert matrix @ found == pytest.approx(-offset, abs=1e-10)
        values |= {name: number(Fraction(x)) for name, x in zip(unknowns, found, strict=True)}
    return float(evaluate(result, values))


@pytest.mark.parametrize(
    ("source", "keys"),
    [
        ("k-out-of-n", ["average(failed)"]),
        ("rejuvenation", ["frequency(crash)", "mtbf"]),
        ("phase-type-life-general-repair", ["mdt"]),
        ("warm-standby-vacation", ["failure_frequency"]),
        (KNOTTY, ["frequency(found)", "mean_time_to(out)", "mut"]),
    ],
)
def test_the_displayed_equations_determine_the_result(source, keys):
    system = reliasym.load(source).system
    laws = [name for name, timer in system.timers.items() if timer.law is Name(name)]
    at = {name: f"{i + 2}/{2 * i + 7}" for i, name in enumerate(system.parameters)}
    at = {name: x for name, x in at.items() if name not in system.values or source == "k-out-of-n"}
    values = system.values | parse_values(system, at | dict.fromkeys(laws, "erlang(2, 3)"))
    worked = Worked(system)
    shared = worked.balance() + (worked.kernel("") + worked.sojourns() if worked.timers else [])
    for key in "mtsf", "availability", *keys:
        measure = parse_measure(system, key)
        working = working_of(worked, measure)
        given = [(left, x) for left, x in working.given if "s" not in x.names]
        found = solved(shared + given + working.equations, working.result, values)
        assert found == pytest.approx(value_of(system, measure, values).value, rel=1e-7), key


def test_a_model_that_can_end_in_two_ways_has_no_balance_and_no_finite_passage():
    system = reliasym.load({
        "parameters": ["a", "b"],
        "states": {"up": ["start", "safe"], "down": ["lost"]},
        "initial": "start",
        "transitions": [{"start -> lost": "a"}, {"start -> safe": "b"}],
    }).system  # fmt: skip
    worked = Worked(system)
    assert not worked.is_ergodic
    assert working_of(worked, parse_measure(system, "mtsf")) is None
    working = working_of(worked, parse_measure(system, "availability"))
    values = {"a": number(1), "b": number(3), "s": number(Fraction(1, 10**7))}
    assert working.kind == "limit"
    assert solved(worked.laplace(), working.result, values) == pytest.approx(3 / 4, rel=1e-5)
