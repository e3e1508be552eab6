"""Formulas in general timers, against the phase expansion and results known in closed form."""

import math
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reliasym
from reliasym.algebra.calculus import explicit
from reliasym.algebra.evaluate import evaluate
from reliasym.algebra.expr import contains, is_call, number
from reliasym.algebra.functions import substitute, transform, unfold
from reliasym.algebra.ratio import normal
from reliasym.errors import InputError, NoClosedForm
from reliasym.study.derivation import derive

pytestmark = pytest.mark.filterwarnings("ignore")
LAWS = ["erlang(2, m)", "erlang(3, m)", "hyperexponential([1/3, 2/3], [m, 3 m])"]
MEASURES = ["mtsf", "availability", "frequency(done)", "reliability_transform(1)", "mut"]


@st.composite
def models(draw):
    size = draw(st.integers(2, 5))
    node = st.integers(0, size - 1)
    rate = st.sampled_from(["a", "a", "b", "2 a"])
    transitions = [{f"s{i} -> s{i + 1}": draw(rate)} for i in range(size - 1)]
    for i, j, restart in draw(st.lists(st.tuples(node, node, st.booleans()), max_size=3)):
        transitions.append(
            {f"s{i} -> s{j}": {"rate": draw(rate)} | ({"restart": ["G"]} if restart else {})}
        )
    for i in sorted({size - 1} | draw(st.sets(node))):
        branches = draw(st.sampled_from([["1"], ["1/3", "2/3"]]))
        for chance in branches:
            target = draw(st.integers(0, min(i, size - 2)))
            transitions.append(
                {f"s{i} -> s{target}": {"timer": "G", "probability": chance, "event": "done"}}
            )
    return {
        "parameters": ["a", "b", "m"],
        "timers": {"G": {"law": "general", "pauses": draw(st.booleans())}},
        "states": {"up": [f"s{i}" for i in range(size - 1)], "down": [f"s{size - 1}"]},
        "initial": "s0",
        "transitions": transitions,
    }


@given(models(), st.sampled_from(LAWS), st.sampled_from(MEASURES))
def test_the_general_formula_at_a_phase_type_law_is_the_phase_expansions(model, law, measure):
    special = reliasym.load(model, set={"G": law}).system
    expected = derive(special, measure, "exact").expr
    for form in ("auto", "staged"):
        general = derive(reliasym.load(model).system, measure, form).expr
        at_law = substitute(unfold(general), {"G": special.timers["G"].law})
        if contains(general, "entry"):  # the transform of a matrix has no rational form
            point = {"a": number(Fraction(2, 7)), "b": number(3), "m": number(Fraction(5, 4))}
            value = float(evaluate(expected, point))
            assert float(evaluate(at_law, point)) == pytest.approx(value, rel=1e-14)
        else:
            assert normal(explicit(at_law)) is normal(expected)


IN_TIME = [
    "point_availability(1)", "count(done, 1)", "count_variance(done, 1)", "hazard(1)",
    "stationary_count_variance(done, 1)", "interval_reliability(inf, 1)",
    "joint_availability(inf, 1)", "interval_reliability(1, 2)", "joint_availability(1, 2)",
]  # fmt: skip


@settings(max_examples=25)
@given(models(), st.sampled_from(IN_TIME))
def test_the_transforms_that_stand_for_functions_of_time_are_right(model, measure):
    """Values bypass these formulas, so they are inverted here, by the Gaver-Stehfest rule."""
    point = {"a": "2/7", "b": "3/2", "m": "5/4"}
    general = reliasym.load(model, set=point)
    special = general.revise(set={"G": "erlang(2, 3)"})
    law = {"G": special.system.timers["G"].law}
    found = inverted(derive(general.system, measure).expr, law)
    assert float(found) == pytest.approx(special.evaluate(measure)[measure], rel=3e-4, abs=1e-6)


def inverted(expr, values, half=9):
    def invert(node):
        if not is_call(node, "inverse_laplace"):
            return node
        body, s, t = node.args
        # The two variables of a double transform must not meet, where it is 0/0.
        step = (Fraction(693147, 10**6) + Fraction(ord(s.head[0]), 10**9)) / t.head
        total = 0
        for k in range(1, 2 * half + 1):
            weight = (-1) ** (k + half) * sum(
                j ** (half + 1) * math.comb(half, j) * math.comb(2 * j, j) * math.comb(j, k - j)
                for j in range((k + 1) // 2, min(k, half) + 1)
            )
            total += weight * inverted(body, values | {s.head: number(k * step)})
        return number(total * step / math.factorial(half))

    numbers = transform(expr, invert, lambda node: not is_call(node, "inverse_laplace"))
    value = evaluate(numbers, values, 45)
    return value if isinstance(value, Fraction) else Fraction(mpmath.nstr(value, 45))


def test_the_cold_standby_pair_reads_as_in_the_textbook():
    model = reliasym.load("cold-standby-general")
    assert str(model.derive("mtsf")) == "(2 - G̃(λ))/(λ(1 - G̃(λ)))"
    assert str(model.derive("availability")) == "1/(λ mean(G) + G̃(λ))"


@pytest.mark.parametrize(
    "law",
    [
        "deterministic(10)", "uniform(2, 12)", "gamma(1.5, 0.2)", "weibull(2, 10)",
        "lognormal(2, 0.5)", "erlang(3, 0.3)", "phase_type([1, 0], [[-3, 2], [1, -2]])",
    ],
)  # fmt: skip
def test_a_law_that_is_set_and_one_that_is_given_agree(law):
    general = reliasym.load("cold-standby-general")
    for measure in ("mtsf", "availability", "time_to_failure_variance"):
        value = general.derive(measure).evaluate(G=law)
        assert general.revise(set={"G": law}).derive(measure).value == pytest.approx(value, 1e-12)


def race(first, second, *transitions, **more):
    return reliasym.load(
        {
            "parameters": ["T", "U", "a"],
            "timers": {"F": first, "G": second},
            "states": {"up": ["both", "rest"], "down": ["f", "g"]},
            "initial": "both",
            "transitions": list(transitions)
            or [{"both -> f": {"timer": "F"}}, {"both -> g": {"timer": "G"}}],
        },
        **more,
    )


def test_a_race_holds_named_integrals_which_the_laws_make_explicit():
    general = race("general", "general").derive("mtsf")
    assert list(general.where.values()) == ["integral(sf(F, x)*sf(G, x), x, 0, inf)"]
    assert general.evaluate(F="uniform(0, 1)", G="uniform(0, 1)") == pytest.approx(1 / 3)
    assert race("uniform(0, T)", "uniform(0, T)").derive("mtsf").formula == "T/3"
    assert race("deterministic(T)", "deterministic(U)").derive("mtsf").formula == "min(T, U)"


def test_timers_due_together_fire_in_the_order_of_their_declaration():
    assert race("deterministic(T)", "deterministic(T)").derive("reaches(f)").formula == "1"
    either = race("deterministic(T)", "deterministic(U)").derive("reaches(f)")
    assert [either.evaluate(T=t, U=2) for t in (1, 2, 3)] == [1, 1, 0]
    general = race("general", "general").derive("reaches(g)")
    assert general.evaluate(F="deterministic(2)", G="deterministic(2)") == 0


def test_a_timer_runs_on_after_its_rival_has_fired():
    moves = [{"both -> rest": {"timer": "F"}}, {"both -> g": {"timer": "G"}}]
    moves += [{"rest -> g": {"timer": "G"}}, {"rest -> f": "a"}]
    model = race("deterministic(1)", "deterministic(3)", *moves)
    assert model.derive("reaches(f)").evaluate(a=0.5) == pytest.approx(1 - math.exp(-1))
    general = race("general", "general", *moves).derive("reaches(f)")
    expected = 1 / 2 - math.exp(-1)  # the integral of 1 - exp(x - y) over 0 < x < y < 1
    assert general.evaluate(a=1, F="uniform(0, 1)", G="uniform(0, 1)") == pytest.approx(expected)


def test_a_timer_that_starts_while_another_runs_has_no_closed_form():
    moves = [{"both -> rest": "a"}, {"both -> f": {"timer": "F"}}]
    moves += [{"rest -> f": {"timer": "F"}}, {"rest -> g": {"timer": "G"}}]
    with pytest.raises(NoClosedForm, match='"rest".*F and G.*restart.*Erlang.*simulate'):
        race("general", "general", *moves).derive("mtsf")
    assert race("general", "erlang(2, U)", *moves).derive("mtsf").method == "regenerative"


def test_a_down_state_that_takes_no_time_is_still_a_failure():
    model = race(
        "deterministic(0)",
        "deterministic(T)",
        {"both -> f": {"timer": "G"}},
        {"f -> both": {"timer": "F"}},
    )
    found = model.derive(["mtsf", "availability", "failure_frequency"])
    assert [each.formula for each in found.values()] == ["T", "1", "1/T"]


def test_an_endless_run_of_zero_times_is_refused():
    moves = [{"both -> f": {"timer": "F"}}, {"f -> both": {"timer": "G"}}]
    with pytest.raises(InputError, match="no time passes"):
        race("deterministic(0)", "deterministic(0)", *moves).derive("availability")


def test_values_that_make_a_law_impossible_are_refused():
    with pytest.raises(InputError, match="must be above low"):
        race("uniform(T, U)", "deterministic(9)").derive("mtsf").evaluate(T=3, U=2)
