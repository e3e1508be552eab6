"""Each measure of one unit that fails at a and is repaired at b, from its textbook form."""

import math

import pytest

import reliasym
from reliasym.errors import InputError
from reliasym.measures import MEASURES, VOCABULARY, definitions
from reliasym.measures.process import Entries

a, b, t, tau, s = 0.3, 1.1, 0.8, 0.5, 0.7
q = a + b
A, decay = b / q, math.exp(-q * t)
up_at = A + a / q * decay
up_for = A * t + a / q**2 * (1 - decay)
rate = a * b / q
# In equilibrium, failures form a renewal process whose density is rate (1 - exp(-q u)).
spread = rate * t - 2 * rate**2 * (t / q - (1 - decay) / q**2)

EXPECTED = {
    "mtsf": 1 / a, "mttf": 1 / a, "mttdl": 1 / a, "mean_time_to(failed)": 1 / a,
    "availability": A, "unavailability": 1 - A, "busy_fraction": 1 - A, "fraction(working)": A,
    "failure_frequency": rate, "frequency(repair)": rate,
    "mut": 1 / a, "mdt": 1 / b, "mtbf": 1 / rate, "busy_period": 1 / b, "mean_stay(up)": 1 / a,
    "average(2 a)": 2 * a, "accumulated(2 a, t)": 2 * a * t,
    "time_to_failure_variance": 1 / a**2, "reaches(failed)": 1, "reaches_before(failed, up)": 0,
    "jump_probability(working, failed)": 1, "regeneration_probability(failed, failed)": 0,
    "mean_sojourn(failed)": 1 / b, "mean_regeneration_time(working)": 1 / a,
    "reliability_transform(s)": 1 / (s + a), "availability_transform(s)": (s + b) / (s * (s + q)),
    "probability_transform(failed, s)": a / (s * (s + q)),
    "reliability(t)": math.exp(-a * t), "unreliability(t)": 1 - math.exp(-a * t),
    "hazard(t)": a, "hazard(inf)": a, "decay_rate": a, "quasi_stationary(working)": 1,
    "point_availability(t)": up_at, "point_unavailability(t)": 1 - up_at,
    "probability(failed, inf)": 1 - A, "time_in(up, t)": up_for, "count(failure, t)": a * up_for,
    "interval_reliability(t, tau)": up_at * math.exp(-a * tau),
    "interval_reliability(inf, tau)": A * math.exp(-a * tau),
    "joint_availability(t, tau)": up_at * (A + a / q * math.exp(-q * tau)),
    "stationary_count(failure, t)": rate * t,
    "stationary_count_variance(failure, t)": spread,
    # Failures less repairs is the change in the indicator of being down.
    "stationary_count_covariance(failure, repair, t)": spread - A * (1 - A) * (1 - decay),
    "count_variance(failure, t) + count_variance(repair, t)"
    " - 2 count_covariance(failure, repair, t)": up_at * (1 - up_at),
}  # fmt: skip


def unit(law):
    return reliasym.load(
        {
            "parameters": {"a": a, "b": b},
            "timers": {"G": law},
            "states": {"up": ["working"], "down": ["failed"], "busy": ["failed"]},
            "initial": "working",
            "transitions": {
                "working -> failed": {"rate": "a", "event": "failure"},
                "failed -> working": {"timer": "G", "event": "repair"},
            },
        }
    )


@pytest.mark.parametrize("measure", EXPECTED)
def test_formula_and_number(measure):
    model, at = unit("exponential(b)"), {"t": t, "tau": tau, "s": s}
    expected = pytest.approx(EXPECTED[measure], rel=1e-10, abs=1e-14)
    assert model.derive(measure).evaluate(**at) == expected
    assert model.evaluate(measure, at=at)[measure] == expected


def assert_simulated(model, measure, expected, **at):
    estimate = model.simulate(measure, at=at, precision=0.03, budget=1_000_000)[measure]
    assert estimate.value == pytest.approx(expected, abs=2.5 * (estimate.half_width or 0) + 1e-9)


@pytest.mark.parametrize("measure", EXPECTED)
def test_simulation(measure):
    assert_simulated(unit("exponential(b)"), measure, EXPECTED[measure], t=t, tau=tau, s=s)


def test_a_time_given_as_infinite_is_simulated_in_the_limit():
    assert_simulated(unit("exponential(b)"), "point_availability(t)", A, t="inf")


def test_a_new_measure_is_one_function(monkeypatch):
    def repair_density(process, t):
        """The rate of repairs at a time."""
        return process.at(Entries(process.system.sets["up"]), t)

    monkeypatch.setitem(MEASURES, "repair_density", None)
    monkeypatch.setitem(VOCABULARY, "repair_density", ("time",))
    definitions.rate("time")(repair_density)
    model, key, expected = unit("exponential(b)"), "repair_density(t)", b * (1 - up_at)
    result = model.derive(key)
    assert result.evaluate(t=t) == pytest.approx(expected)
    assert model.evaluate(key, at={"t": t})[key] == pytest.approx(expected)
    assert model.check(key, "a b (1 - exp(-(a + b) t)) / (a + b)").as_expected
    assert "def repair_density(" in result.format("python")
    assert_simulated(model, key, expected, t=t)


@pytest.mark.parametrize(
    ("measure", "expected"),
    [("availability", 3 / 4), ("busy_fraction", 3 / 4), ("mut", 3), ("reaches(busy)", 1)],
)
def test_a_set_holds_wherever_its_condition_is_not_zero(measure, expected):
    rules = [
        {"when": "failed < 3", "do": "failed += 1", "rate": 1},
        {"when": "failed > 0", "do": "failed -= 1", "rate": 1},
    ]
    states = {"up": "3 - failed", "busy": "2 failed"}
    model = reliasym.load(
        {"variables": {"failed": "0..3"}, "initial": "failed=0", "states": states, "rules": rules}
    )
    assert model.derive(measure).value == expected
    assert_simulated(model, measure, expected)


def test_the_far_end_of_an_endless_window_is_in_equilibrium():
    result = unit("exponential(b)").derive("joint_availability(t, inf)")
    assert result.evaluate(t=t) == pytest.approx(up_at * A)


def test_every_measure_is_tried():
    assert [name for name in MEASURES if not any(name in text for text in EXPECTED)] == []


@pytest.mark.parametrize(
    ("measure", "message"),
    [("reliability(-1)", "zero or more"), ("mtsf / (mut - mtsf)", "undefined")],
)
def test_a_measure_with_no_value_says_why(measure, message):
    with pytest.raises(InputError, match=message):
        unit("general").derive(measure)
