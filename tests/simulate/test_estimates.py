"""What an estimate promises: its precision, its interval, and saying so where it has none."""

import math
import tracemalloc

import pytest

import reliasym
from reliasym.errors import InputError
from reliasym.simulate import Estimate, chart


def chain(transitions, up="a b c", **more):
    states, up = {s for arrow in transitions for s in arrow.split(" -> ")}, set(up.split())
    sets = {"up": sorted(states & up), "down": sorted(states - up)}
    return reliasym.load({"states": sets, "initial": "a", "transitions": transitions, **more})


def one(model, measure, **options):
    return model.simulate(measure, **{"budget": 2_000_000, "precision": 0.02, **options})[measure]


def assert_meets(estimate, expected):
    assert estimate.half_width, estimate
    assert estimate.value == pytest.approx(expected, abs=2 * estimate.half_width)


UNIT = {"a -> x": {"rate": 1, "event": "failure"}, "x -> a": 3}
PAIR = {"a -> b": 2, "b -> a": 10, "b -> x": 1, "x -> b": 10}
DECAY = (13 - math.sqrt(161)) / 2  # the pair's slower root of (2 - r)(11 - r) = 20


@pytest.mark.parametrize(
    ("transitions", "measure", "expected"),
    [
        (UNIT, "100 availability - 7 frequency(failure)", 75 - 21 / 4),
        (UNIT, "log(mut / mdt)", math.log(3)),
        (UNIT, "point_availability(0.2)", 3 / 4 + math.exp(-0.8) / 4),
        (UNIT, "availability_transform(2)", 5 / 12),
        (UNIT, "interval_reliability(inf, 1)", 3 / 4 / math.e),
        (UNIT, "hazard(1) + reliability(1)", 1 + 1 / math.e),
        (PAIR, "mtsf", 13 / 2),
        (PAIR, "decay_rate", DECAY),
        (PAIR, "quasi_stationary(b)", DECAY),
    ],
)
def test_known_values(transitions, measure, expected):
    assert_meets(one(chain(transitions), measure), expected)


def test_a_fixed_repair_goes_on_when_the_second_unit_fails():
    model = reliasym.load("cold-standby-general")
    found = model.simulate(["mtsf", "unavailability"], precision=0.03)
    assert_meets(found["mtsf"], 1150.83319448)
    assert_meets(found["unavailability"], 1 - 0.9951858699)
    assert all(e.half_width <= 0.03 * e.value and not e.note for e in found.values())


def test_a_value_is_needed_only_where_it_is_used():
    model = chain({"a -> x": 2, "x -> a": {"timer": "G"}}, timers={"G": "general"})
    assert_meets(one(model, "mtsf"), 1 / 2)
    with pytest.raises(InputError, match="G has no value"):
        model.simulate("availability")
    assert one(model, "availability", at={"G": "exponential(0)"})[:2] == (0, 0)


def test_the_hazard_of_a_timer():
    model = chain({"a -> x": {"timer": "F"}}, timers={"F": "weibull(2, 1)"})
    assert_meets(one(model, "hazard(0.8)", precision=0.05), 1.6)


def test_a_derivative_uses_common_random_numbers():
    model = chain({"a -> x": 1, "x -> a": "mu"}, parameters={"mu": 3})
    estimate = one(model, "elasticity(unavailability, mu)")
    assert_meets(estimate, -3 / 4)
    assert estimate.half_width < 0.02  # on independent paths it would be about 0.05


def test_intervals_cover_nineteen_times_in_twenty():
    model = chain(PAIR)
    found = [one(model, "unreliability(0.1)", seed=seed, precision=0.2) for seed in range(100)]
    other = 13 - DECAY
    true = 1 - (other * math.exp(-DECAY / 10) - DECAY * math.exp(-other / 10)) / (other - DECAY)
    assert 89 <= sum(abs(e.value - true) <= e.half_width for e in found) <= 99


def test_several_closed_classes_count_by_their_chance_not_their_speed():
    moves = {"a -> b": 1, "a -> y": 3, "b -> x": 5, "x -> b": 5}
    assert_meets(one(chain(moves), "availability", precision=0.1), 1 / 8)


def test_a_state_that_is_up_for_ever():
    model = chain({"a -> x": 1, "a -> b": 3})
    assert one(model, "mtsf")[:2] == (math.inf, 0)
    assert_meets(one(model, "availability"), 3 / 4)
    assert one(chain({"a -> x": 1, "a -> b": 1e-12}), "mtsf").value == math.inf


def test_a_slow_mode_is_waited_for_or_else_admitted():
    def model(slow):
        return chain({"a -> b": 1, "b -> a": 1, "b -> x": 2 * slow, "x -> a": slow})

    assert_meets(one(model(5e-3), "availability", precision=0.05, budget=20_000_000), 1 / 2)
    hasty = one(model(1e-9), "availability", budget=500_000)
    assert hasty.half_width is None and "long run was not reached" in hasty.note


@pytest.mark.parametrize(("measure", "value"), [("mtsf", None), ("unavailability", 0)])
def test_failures_that_are_too_rare_get_no_interval(measure, value):
    model = chain({"a -> b": 1e-9, "b -> a": 1, "b -> x": 1e-9, "x -> b": 1})
    estimate = one(model, measure, budget=400_000)
    assert estimate[:2] == (value, None) and "too rare" in estimate.note


@pytest.mark.parametrize("measure", ["reaches(x)", "jump_probability(a, b)", "reliability(0)"])
def test_what_the_moves_make_certain_is_exact(measure):
    model = chain({"a -> b": 1e-9, "b -> a": 1, "b -> x": 1e-9, "x -> b": 1})
    assert one(model, measure) == (1, 0, "")


def test_many_measures_do_not_starve_a_dear_one():
    measures = ["availability", *(f"reliability({t})" for t in range(1, 9))]
    assert_meets(chain(UNIT).simulate(measures, budget=400_000)["availability"], 3 / 4)


def test_the_end_of_the_budget_is_stated():
    estimate = one(chain(UNIT), "reliability(1)", precision=1e-5, budget=100_000)
    assert_meets(estimate, 1 / math.e)
    assert "budget of 100,000 events" in estimate.note
    assert "too long for the budget" in one(chain(UNIT), "count(failure, 1e9)", budget=1000).note


def test_states_are_met_as_the_paths_go_and_forgotten_without_harm(monkeypatch):
    model = reliasym.load(
        {
            "variables": {"broken[1..30]": "0..1"},
            "initial": {"broken[1..30]": 0},
            "states": {"up": "broken1 == 0"},
            "rules": [{"for": "i in 1..30", "do": "broken[i] = 1 - broken[i]", "rate": 1}],
        }
    )
    monkeypatch.setattr("reliasym.simulate.survey.STATES_SURVEYED", 20)
    estimate = one(model, "point_availability(0.1)", precision=0.1, budget=10**7)
    assert_meets(estimate, (1 + math.exp(-0.2)) / 2)
    monkeypatch.setattr(chart, "_MOVES_KEPT", 2_000)
    assert one(model, "point_availability(0.1)", precision=0.1, budget=10**7) == estimate


def test_memory_does_not_grow_with_the_run():
    def peak(time):
        tracemalloc.start()
        one(chain(UNIT), f"count(failure, {time})", precision=0.5)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(1)
    assert peak(500) < 1.5 * peak(10)


@pytest.mark.parametrize(
    ("measure", "options", "message"),
    [
        ("reliability(t)", {}, "G, mu and t have no value"),
        ("mtsf", {"at": {"mu": 3, "G": "deterministic(1)"}}, "2 - mu comes to -1"),
        ("mtsf", {"precision": 5}, "0.01 asks for ±1%"),
        ("mtsf", {"budget": 0}, "number of events"),
        ("integral(reliability(x), x, 0, 1)", {"at": {"mu": 1, "G": "erlang(2, 1)"}}, "time_in"),
    ],
)
def test_bad_input(measure, options, message):
    moves = {"a -> x": "2 - mu", "x -> a": {"timer": "G"}}
    with pytest.raises(InputError, match=message):
        chain(moves, parameters=["mu"], timers={"G": "general"}).simulate(measure, **options)


@pytest.mark.parametrize(
    ("estimate", "text"),
    [
        (Estimate(1156.234, 10.4), "1156 ± 10"),
        (Estimate(0.99999736, 4.4e-7), "0.99999736 ± 0.00000044"),
        (Estimate(2.6412e-9, 4.4e-11), "2.641e-09 ± 4.4e-11"),
        (Estimate(None, None), "no estimate"),
    ],
)
def test_an_estimate_shows_the_digits_that_it_has(estimate, text):
    assert str(estimate) == text


def test_the_command(cli):
    arguments = "simulate", "cold-standby", "-m", "mtsf", "--precision", "0.1"
    found = cli(*arguments, "--format", "json").json
    entry = found["measures"]["mtsf"]
    assert found["method"] == "simulation"
    assert f"mtsf  {Estimate(entry['value'], entry['half_width'])}" in cli(*arguments).out
    assert cli(*arguments, "--seed", 1).out.splitlines()[-1] != cli(*arguments).out.splitlines()[-1]
    assert cli(*arguments, "--budget", "many").status == 2
    assert cli(*arguments, "--budget", "1e5", "--at", "lambda=1e-12").status == 3
