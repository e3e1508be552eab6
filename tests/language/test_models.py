import pickle
from fractions import Fraction

import pytest

from reliasym import language
from reliasym.algebra.expr import ONE, Name, number
from reliasym.errors import InputError
from reliasym.model.graph import graph_of


def test_listed_states_and_exact_values(read, arcs):
    system = read("pair")
    expected = {"both -> one": "2*lambda", "one -> none": "lambda", "one -> both": "1"}
    assert arcs(system) == expected | {"none -> one": "mu"}
    assert system.values["lambda"] is number(Fraction(1, 1000))


def test_names_that_yaml_would_turn_into_other_things(read):
    names = ["on", "off", "no", "010", "001", "1", "null", "1e3"]
    system = read(f"states: {{up: [{', '.join(names)}]}}\ninitial: 010\ntransitions: {{}}")
    assert graph_of(system).states == [(name,) for name in names]
    assert system.initial == {("010",): ONE}


def test_entries_for_one_pair_add_up_and_branches_multiply(read, arcs):
    system = read("pair", "mu\n", "mu\n  - none -> one: {rate: lambda, probability: 1 - c}\n")
    assert arcs(system)["none -> one"] == "mu + lambda*(1 - c)"


def test_rules_pick_indexed_names_by_the_old_state(read, arcs):
    system = pickle.loads(pickle.dumps(read("pool", set={"n": 2})))
    assert arcs(system) == {
        "failed=0, job=idle -> failed=1, job=busy": "2*lambda",
        "failed=1, job=busy -> failed=2, job=busy": "lambda",
        "failed=1, job=busy -> failed=0, job=idle": "mu1",
        "failed=2, job=busy -> failed=1, job=busy": "mu2",
    }
    assert system.moves((2, "busy"))[0][1].events == ("repair2",)


def test_families_of_variables_timers_and_rules(read):
    system = read("""
        constants: {n: 2}
        parameters:
          L[1..n]: [10, 20]
          rate[i in 1..n]: {value: i/4, latex: r}
        timers:
          T[i in 1..n]: deterministic(L[i])
          R: {law: general, pauses: yes, value: "erlang(rate=rate[2], shape=2)"}
          S: R
        variables:
          x[1..n]: 0..1
        initial: {x: 0}
        states:
          down: all(x[i] == 1 for i in 1..n)
        rules:
          - for: i in 1..n, j in 1..n
            when: x[i] == 0 and i != j
            do: x[i] = 1, x[j] = x[i]
            timer: T[i]
            restart: T
          - {when: n > 2, timer: S}
    """)
    values = {name: str(value) for name, value in system.values.items()}
    assert values == {"L1": "10", "L2": "20", "rate1": "1/4", "rate2": "1/2", "R": "erlang(2, 1/2)"}
    assert system.parameters["rate2"].latex == "r_{2}"
    assert [str(timer.law) for timer in system.timers.values()][1:] == [
        "deterministic(L2)",
        "R",
        "R",
    ]
    assert [timer.pauses for timer in system.timers.values()] == [False, False, True, False]
    ((target, action),) = system.moves((1, 0))
    assert (target, action.timer, action.restart) == ((0, 1), "T2", {"T1", "T2"})
    assert str(language.parse_values(system, {"rate2": 3})["R"]) == "erlang(2, 3)"


def test_many_rules_for_single_values_keep_their_order(read):
    system = read("""
        variables: {x: 0..20}
        initial: {x: 0}
        rules:
          - {for: i in 0..19, when: x == i, do: x += 1, rate: i + 1}
          - {when: x > 0, do: x = 0, rate: 1}
          - {when: 7 == x, do: x = 3, rate: 1}
    """)
    assert [target for target, _ in system.moves((7,))] == [(8,), (0,), (3,)]
    assert [target for target, _ in system.moves((20,))] == [(0,)]


def test_settings_are_transitive_and_reach_measures_and_formulas(read, arcs):
    settings = {"λ": "mu/k", "mu": "2 m", "k": 4, "c": "1 - q", "G": "erlang(2, mu)"}
    system = read("pair", set=settings)
    assert arcs(system)["one -> none"] == "m/2"
    assert {name: p.range for name, p in system.parameters.items()} == {
        "m": "positive",
        "q": "probability",
    }
    assert system.timers["G"].declared is Name("G")
    assert str(language.parse_formula(system, "lst(G, lambda)")) == "lst(erlang(2, 2*m), m/2)"
    assert arcs(language.revise(system, set={"m": 1, "k": 1}))["one -> none"] == "2"


@pytest.mark.parametrize(
    ("settings", "rates"),
    [
        ({"mu": "m"}, ["m", "m", "m"]),
        ({"mu[i]": "i m"}, ["m", "2*m", "3*m"]),
        ({"mu[2..n]": "mu1"}, ["mu1", "mu1", "mu1"]),
        ({"mu[2]": "5", "mu": "m"}, ["m", "5", "m"]),
        ({"mu3": "0"}, ["mu1", "mu2", None]),
    ],
)
def test_a_family_can_be_set_at_once(read, settings, rates):
    system = read("pool", set=settings)
    repairs = [[str(a.weight) for _, a in system.moves((i, "busy")) if a.events] for i in (1, 2, 3)]
    assert repairs == [[rate] if rate else [] for rate in rates]


def test_a_start_may_be_partial_or_random(read):
    assert read("pool", start="job=busy, failed=n-1").initial == {(2, "busy"): ONE}
    assert read("pool", start="failed=1").initial == {(1, "idle"): ONE}
    random = read("pair", "initial: both", "initial: {both: c, one: 1 - c, none: 0}")
    assert random.initial == {("both",): Name("c"), ("one",): 1 - Name("c")}


def test_an_unreachable_state_is_a_warning(read):
    (warning,) = read("pair", set={"lambda": 0}, start="one").warnings
    assert warning.endswith(':6:10: the state "none" cannot be reached from the start.')


def test_lam_answers_to_lambda(read):
    system = read("pool", "[lambda,", "[lam,", set={"λ": "2"})
    assert language.parse_formula(system, "λ") is number(2)
    assert [language.name_in(system, text) for text in ["lambda_", "μ[2]"]] == ["lam", "mu2"]
    assert "lambda" not in read("pool", set={"lambda_": 1}).parameters


def test_values_are_numbers_and_laws(read):
    values = language.parse_values(read("pair"), {"G": "exponential(mu)", "μ": 2, "t": "1/4"})
    assert {k: str(v) for k, v in values.items()} == {"mu": "2", "t": "1/4", "G": "exponential(2)"}


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"lamda": 1}, 'Did you mean "lambda"'),
        ({"c": 1.5}, "from 0 to 1"),
        ({"mu": "log(1/2)"}, "negative"),
        ({"mu": "inf"}, "infinite"),
        ({"t": -1}, "negative"),
        ({"G": "uniform(1, mu)"}, "must be above"),
        ({"G": "exponential(c)"}, "has no value"),
    ],
)
def test_impossible_values_are_refused(read, values, reason):
    with pytest.raises(InputError, match=reason):
        language.parse_values(read("pair"), values)


def test_a_claim_keeps_its_digits_and_its_places(read):
    claims = "published:\n  - {source: A, measure: mtsf, value: 1.200, small: []}\n"
    claims += "  - {source: B, measure: mtsf, formula: 1/muu, expect: Differs}\n"
    system = read("pair", "initial", claims + "initial")
    first, second = language.claims(system)
    assert (first.value, first.small, first.expect) == ("1.200", (), "agrees")
    assert (second.small, second.expect) == (None, "differs")
    with pytest.raises(InputError, match=r":9:43: .*Did you mean"):
        language.parse_formula(system, second.formula)
