"""The rules of timers, on systems whose course can be followed by hand."""

import math

import pytest

import reliasym
from reliasym.errors import InputError


def system(timers, *transitions, up="a b c", initial="a"):
    states = {state for move in transitions for state in next(iter(move)).split(" -> ")}
    return reliasym.load(
        {
            "timers": timers,
            "states": {
                "up": sorted(states & set(up.split())),
                "down": sorted(states - set(up.split())),
            },
            "initial": initial,
            "transitions": list(transitions),
        }
    )


def exact(model, measure):
    estimate = model.simulate(measure, budget=300_000)[measure]
    assert estimate.half_width == 0, estimate
    return estimate.value


def fixed(**times):
    return {name: f"deterministic({time})" for name, time in times.items()}


def on(arrow, timer, **more):
    return {arrow: {"timer": timer, **more}}


def test_a_timer_keeps_its_age_while_it_runs():
    model = system(fixed(F=5, G=2), on("a -> b", "G"), on("a -> x", "F"), on("b -> x", "F"))
    assert exact(model, "mtsf") == 5


@pytest.mark.parametrize("restart", [["F"], "all"])
def test_a_restart_makes_it_new(restart):
    moves = on("a -> b", "G", restart=restart), on("a -> x", "F"), on("b -> x", "F")
    assert exact(system(fixed(F=5, G=2), *moves), "mtsf") == 7


@pytest.mark.parametrize(
    ("pauses", "restart", "life"), [(False, [], 9), (True, [], 7), (True, ["F"], 9)]
)
def test_a_timer_is_dropped_unless_it_pauses(pauses, restart, life):
    timers = fixed(G=2) | {"F": {"law": "deterministic(5)", "pauses": pauses}}
    moves = on("a -> b", "G"), on("b -> c", "G", restart=restart)
    assert exact(system(timers, *moves, on("a -> x", "F"), on("c -> x", "F")), "mtsf") == life


@pytest.mark.parametrize(("order", "fails"), [("FG", 1), ("GF", 0)])
def test_of_timers_due_together_the_first_declared_fires_and_may_drop_the_other(order, fails):
    model = system(fixed(**dict.fromkeys(order, 1)), on("a -> x", "F"), on("a -> b", "G"))
    assert exact(model, "reaches(x)") == fails


@pytest.mark.parametrize(("order", "ticks"), [("FG", 29), ("GF", 30)])
def test_thirty_tenths_tie_with_three_despite_rounding(order, ticks):
    timers = fixed(**{name: {"F": 3, "G": 0.1}[name] for name in order})
    model = system(timers, on("a -> a", "G", event="tick"), on("a -> x", "F"))
    assert exact(model, "count(tick, 10)") == ticks


def test_a_count_includes_its_last_instant_and_not_time_zero():
    moves = on("a -> b", "Z", event="tick"), on("b -> a", "G", event="other"), on("x -> a", "G")
    with pytest.warns(UserWarning):
        model = system(fixed(Z=0, G=0.1), *moves)
    assert exact(model, "count(tick, 0.3)") == 3
    assert exact(model, "probability(b, 0)") == 1


def test_passing_through_a_down_state_in_no_time_is_a_failure():
    model = system(fixed(Z=0), {"a -> x": 2}, on("x -> a", "Z"))
    assert (exact(model, "availability"), exact(model, "mdt")) == (1, 0)
    expected = {"failure_frequency": 2, "mtsf": 0.5, "interval_reliability(3, 1)": math.exp(-2)}
    for key, estimate in model.simulate(expected, precision=0.03).items():
        assert estimate.value == pytest.approx(expected[key], abs=2 * estimate.half_width)


def test_a_loop_that_takes_no_time_is_refused_unless_it_has_a_way_out():
    start = {"a -> b": 1}, on("b -> x", "Z")
    with pytest.raises(InputError, match='time stands still.*"Z"'):
        system(fixed(Z=0), *start, on("x -> b", "Z")).simulate("availability")
    ways = on("x -> b", "Z", probability=0.9), on("x -> a", "Z", probability=0.1)
    value, half_width, _ = system(fixed(Z=0), *start, *ways).simulate(
        "failure_frequency", precision=0.3
    )["failure_frequency"]
    assert value == pytest.approx(10, abs=2 * half_width)


@pytest.mark.parametrize(
    ("law", "mean", "variance"),
    [
        ("exponential(2)", 1 / 2, 1 / 4),
        ("erlang(3, 2)", 3 / 2, 3 / 4),
        ("erlang(50, 10)", 5, 1 / 2),
        ("gamma(1/2, 2)", 1 / 4, 1 / 8),
        ("uniform(1, 4)", 5 / 2, 3 / 4),
        ("weibull(2, 2)", math.sqrt(math.pi), 4 - math.pi),
        ("lognormal(0, 1/2)", math.exp(1 / 8), math.exp(1 / 2) - math.exp(1 / 4)),
        ("hyperexponential([1/4, 3/4], [1, 3])", 1 / 2, 5 / 12),
        ("phase_type([1, 0], [[-3, 2], [0, -1]])", 1, 1),
    ],
)
def test_each_law_has_its_mean_and_variance(law, mean, variance):
    model = system({"G": law}, on("a -> x", "G"))
    found = model.simulate(["mtsf", "time_to_failure_variance"], precision=0.04).values()
    for estimate, expected in zip(found, (mean, variance), strict=True):
        assert estimate.value == pytest.approx(expected, abs=2 * estimate.half_width)
