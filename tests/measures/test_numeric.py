"""Numbers against closed forms worked by hand. Each must be within the error that it states."""

import math
from fractions import Fraction

import pytest
from scipy import integrate, stats

from reliasym import language
from reliasym.algebra.expr import number
from reliasym.errors import InputError, LimitError
from reliasym.measures import VOCABULARY
from reliasym.measures.numeric import value_of, values_of
from reliasym.model.admissible import MissingValues


def model(up, down, *moves, **timers):
    """A move is "a -> b: rate", or "a -> b: TIMER", then perhaps " !event" or " !restart"."""
    transitions = []
    for move in moves:
        arrow, cause = move.split(": ")
        cause, *extras = cause.split(" !")
        entry = {"timer" if cause in timers else "rate": cause}
        for extra in extras:
            entry |= {"restart": "all"} if extra == "restart" else {"event": extra}
        transitions.append({arrow: entry})
    states = {"up": up.split(), "down": down.split()}
    source = {"parameters": ["x", "y"], "states": states, "initial": states["up"][0]}
    source |= {"transitions": transitions} | ({"timers": timers} if timers else {})
    return language.load(source, VOCABULARY)


def value(system, text, **at):
    measure = language.parse_measure(system, text)
    return value_of(system, measure, language.parse_values(system, at, [measure]))


def assert_right(found, true, digits=8):
    assert abs(found.value - true) <= found.error + 4e-16 * abs(true)
    assert found.digits >= digits


ONE = model("a", "b", "a -> b: x !fail", "b -> a: y")
TRIPLE = model(
    "a b c", "d", "a -> b: 3x", "b -> c: 2x", "c -> d: x", "b -> a: y", "c -> b: y", "d -> c: y"
)
REPAIRED = model("a", "b", "a -> b: x !fail", "b -> a: G", G="general")
STANDBY = model("a b", "c", "a -> b: x", "b -> c: x", "b -> a: G", "c -> b: G", G="general")
TESTED = model(
    "a b", "c", "a -> b: 2x", "b -> c: x", "a -> a: T !test", "b -> a: T !test", "c -> a: T !test",
    T="deterministic(y)",
)  # fmt: skip


# Markov chains


@pytest.mark.parametrize("t", [1e-4, 1.0, 1e6, 1e10])
def test_one_unit_from_the_shortest_time_to_the_longest(t):
    x, rate = 1e-6, 1e-6 + 1e3
    down = -x / rate * math.expm1(-rate * t)
    assert_right(value(ONE, "point_unavailability(t)", x=x, y=1000, t=t), down, 11)
    assert_right(value(ONE, "time_in(down, t)", x=x, y=1000, t=t), (x * t - down) / rate, 11)
    assert_right(value(ONE, "unreliability(t)", x=x, t=t), -math.expm1(-x * t), 11)
    assert_right(value(ONE, "hazard(t)", x=x, t=t), x)


def test_at_time_zero_nothing_has_happened():
    for system, at in (ONE, {"y": 1}), (REPAIRED, {"G": "weibull(0.5, 1)"}):
        texts = "point_availability(0)", "unreliability(0)", "count(fail, 0)", "hazard(0)"
        assert [str(value(system, text, x=3, **at)) for text in texts] == ["1", "0", "0", "3"]


@pytest.mark.parametrize(
    "text, true",
    [
        ("mtsf", lambda x: (11 * x**2 + 4 * x + 1) / (6 * x**3)),
        ("1 - availability", lambda x: 6 * x**3 / (1 + 3 * x + 6 * x**2 + 6 * x**3)),
        ("diff(mtsf, x)", lambda x: -(11 * x**2 + 8 * x + 3) / (6 * x**4)),
        (
            "diff(availability, x)",
            lambda x: -18 * x**2 * (1 + 2 * x + 2 * x**2) / (1 + 3 * x + 6 * x**2 + 6 * x**3) ** 2,
        ),
        ("integral(reliability(t), t, 0, inf)", lambda x: (11 * x**2 + 4 * x + 1) / (6 * x**3)),
        ("integral(mtsf, y, 0, 1)", lambda x: (11 * x**2 + 2 * x + Fraction(1, 3)) / (6 * x**3)),
    ],
)
def test_failure_at_one_in_a_billion(text, true):
    assert_right(value(TRIPLE, text, x="1e-9", y=1), true(Fraction(1, 10**9)), 9)


def test_measures_inside_sums_and_times():
    assert_right(value(ONE, "sum(reliability(i) for i in 1..2)", x=1), math.exp(-1) + math.exp(-2))
    assert_right(value(ONE, "reliability(mtsf)", x=7), math.exp(-1))


def test_a_derivative_at_the_end_of_a_range_is_one_sided():
    assert_right(value(ONE, "diff(availability, x)", x=0, y=4), -0.25)


def test_a_rate_of_zero_removes_its_moves_and_their_needs():
    assert value(TRIPLE, "mtsf", x=0).value == math.inf
    assert_right(value(TRIPLE, "mtsf", x=1, y=0), 11 / 6)
    assert_right(value(TRIPLE, "time_to_failure_variance", x=1, y=0), 1 / 9 + 1 / 4 + 1)
    assert value(TRIPLE, "mdt", x=1, y=0).value == math.inf


def test_each_closed_class_counts_by_the_chance_of_ending_in_it():
    system = model(
        "s a c", "b d", "s -> a: 1", "s -> c: 3", "a -> b: 1", "b -> a: 1", "c -> d: 1", "d -> c: 9"
    )
    assert_right(value(system, "availability"), 0.25 * 0.5 + 0.75 * 0.9)


def test_those_that_survive_equal_stages_are_in_the_last():
    system = model("a b", "c", "a -> b: x", "b -> c: y")
    assert_right(value(system, "decay_rate", x=2, y=2), 2)
    assert_right(value(system, "quasi_stationary(b)", x=2, y=2), 1)
    assert_right(value(system, "quasi_stationary(b)", x=1, y=4), 1 / 4)


def test_a_sweep_in_time_keeps_its_order():
    times = [30, 0, Fraction(1, 1000), 2, 30]
    measure = language.parse_measure(REPAIRED, "reliability(2 t) + t")
    at = language.parse_values(REPAIRED, {"x": "0.1"})
    for t, found in zip(
        times, values_of(REPAIRED, measure, at, "t", list(map(number, times))), strict=True
    ):
        assert_right(found, math.exp(-0.2 * t) + t)


# Fixed times


@pytest.mark.parametrize("t", ["0.999999", "1", "1.000001", "2", "2.0001", "7.3", "60"])
def test_availability_at_and_beside_the_kinks(t):
    ages = enumerate(float(t) - k for k in range(int(float(t)) + 1))
    true = math.fsum(age**k / math.factorial(k) * math.exp(-age) for k, age in ages)
    assert_right(value(REPAIRED, "point_availability(t)", x=1, G="deterministic(1)", t=t), true, 9)


def test_a_rhythm_that_lasts_a_thousand_periods_is_not_averaged_away():
    true = sum(stats.poisson.pmf(k, 100 * (1000 - k)) for k in range(970, 1000))
    found = value(REPAIRED, "point_availability(1000)", x=100, G="deterministic(1)")
    assert found.value == pytest.approx(true, rel=1e-9) and true > 1.2 / 101


@pytest.mark.parametrize("t", [8759, 8760, 87600.5, 1e9])
def test_proof_tests_make_a_saw_tooth_for_ever(t):
    found = value(TESTED, "point_unavailability(t)", x="2e-6", y=8760, t=t)
    assert_right(found, math.expm1(-2e-6 * (t % 8760)) ** 2)


def test_windows_know_the_age_of_a_fixed_clock():
    def lasts(age):
        return 1 - math.expm1(-age) ** 2

    assert_right(value(TESTED, "interval_reliability(2.5, 1)", x=1, y=1), lasts(1) * lasts(0.5))
    assert_right(value(TESTED, "stationary_count_variance(test, 2.25)", x=1, y=1), 0.25 * 0.75)


def test_timers_due_together_fire_in_the_order_of_their_declaration():
    moves = "a -> b: F", "a -> c: H"
    first, second = "deterministic(2)", "deterministic(2)"
    assert value(model("a b", "c", *moves, F=first, H=second), "reliability(2)").value == 1
    assert value(model("a b", "c", *moves, H=first, F=second), "reliability(2)").value == 0


@pytest.mark.parametrize("t", ["1", "inf"])
def test_a_failure_that_takes_no_time_still_breaks_an_interval(t):
    moves = "a -> b: x", "b -> a: G"
    ticking = model(
        "a", "b", *moves, "a -> a: T", "b -> b: T", G="deterministic(0)", T="uniform(1, 2)"
    )
    for system in model("a", "b", *moves, G="deterministic(0)"), ticking:
        assert_right(value(system, f"interval_reliability({t}, 1)", x="0.7"), math.exp(-0.7))


# Other laws


@pytest.mark.parametrize(
    "law, frozen",
    [
        ("weibull(0.5, 10)", stats.weibull_min(0.5, scale=10)),
        ("weibull(40, 10)", stats.weibull_min(40, scale=10)),
        ("lognormal(2, 1.5)", stats.lognorm(1.5, scale=math.exp(2))),
        ("uniform(5, 15)", stats.uniform(5, 10)),
    ],
)
@pytest.mark.parametrize("x", [1e-2, 1e-9])
def test_the_textbook_standby_pair(law, frozen, x):
    def integrand(z):
        return -math.expm1(-x * frozen.isf(math.exp(-z))) * math.exp(-z)

    fails = integrate.quad(integrand, 0, 120, points=[1, 10], epsabs=0, epsrel=1e-11)[0]
    found = value(STANDBY, "mtsf", x=x, G=law)
    assert found.value == pytest.approx((1 + fails) / (x * fails), rel=1e-10) and found.digits > 9


def test_a_reliability_of_1e_minus_38_has_its_digits():
    """R(t) is then one term: the residue at the pole, where s + x = x exp(-10 (s + x))."""
    rate = value(STANDBY, "decay_rate", x="0.01", G="deterministic(10)").value
    z = 0.01 - rate
    assert z == pytest.approx(0.01 * math.exp(-10 * z), rel=1e-13)
    residue = (1 - 0.01 * math.expm1(-10 * z) / z) / (1 + 10 * z)
    found = value(STANDBY, "reliability(1e5)", x="0.01", G="deterministic(10)")
    assert found.value == pytest.approx(residue * math.exp(-rate * 1e5), rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "law, rate", [("gamma(1.5, 2)", 2), ("weibull(2, 1)", math.inf), ("lognormal(0, 1)", 0)]
)
def test_with_no_repair_the_decay_is_that_of_the_laws_tail(law, rate):
    found = value(model("a", "b", "a -> b: G", G=law), "decay_rate")
    assert found.value == pytest.approx(rate, rel=1e-12)


SHAPES = {
    "cycle": model(
        "a b c", "d", "a -> b: 1 !e", "b -> c: 2", "c -> b: 500", "c -> d: 90 !e", "b -> a: G",
        "c -> a: G", "d -> b: G !e", G="general",
    ),
    "race": model(
        "a b", "d", "a -> b: 1 !e", "a -> d: G !e", "b -> d: G", "a -> a: H !restart",
        "b -> a: H !restart", "d -> a: 3", G="general", H="general",
    ),
    "one outlives the other": model(
        "a b", "d", "a -> b: H !e", "a -> b: 0.5", "a -> a: G !restart", "b -> a: G",
        "b -> d: 1 !e", "d -> a: 3", G="general", H="general",
    ),
    "pause": model(
        "a b", "d", "a -> b: 1 !e", "b -> a: 2", "a -> d: G !e", "d -> a: 3",
        G={"law": "general", "pauses": "true"},
    ),
}  # fmt: skip


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    "text",
    [
        "mtsf", "unavailability", "time_to_failure_variance", "availability_transform(0.3)",
        "unreliability(1e-4)", "point_availability(3)", "count_variance(e, 2)",
    ],
)  # fmt: skip
def test_a_general_timer_agrees_with_its_phases(shape, text):
    compare_with_phases(SHAPES[shape], text, 8)


@pytest.mark.parametrize(
    "shape, text, digits",
    [
        ("cycle", "quasi_stationary(b)", 9),
        ("pause", "decay_rate", 9),
        ("cycle", "joint_availability(2, 1)", 8),
        ("race", "interval_reliability(inf, 1)", 8),
        ("cycle", "stationary_count_variance(e, 1)", 8),
        ("pause", "joint_availability(inf, 0.5)", 6),
        ("one outlives the other", "interval_reliability(0.5, 0.5)", 6),
    ],
)
def test_what_depends_on_ages_agrees_with_the_phases(shape, text, digits):
    compare_with_phases(SHAPES[shape], text, digits)


def compare_with_phases(system, text, digits):
    """A shape a hair above 2 is not expanded into states, so the two share no method."""
    rates = dict(zip(system.timers, (2, 3), strict=False))
    phases = value(system, text, **{name: f"erlang(2, {x})" for name, x in rates.items()})
    found = value(system, text, **{name: f"gamma(2 + 1e-25, {x})" for name, x in rates.items()})
    assert abs(found.value - phases.value) <= found.error + phases.error
    assert found.digits >= digits


# Refusals


def test_every_missing_value_is_named_at_once():
    with pytest.raises(MissingValues, match='G, t and x have no value.*--at "G=weibull') as refusal:
        value(REPAIRED, "availability + t * reliability(t)")
    assert refusal.value.names == ["G", "t", "x"]


@pytest.mark.parametrize(
    "system, text, at, message",
    [
        (ONE, "reliability(x - 2)", {"x": 1}, r"a time is negative \(-1\)"),
        (ONE, "mdt", {"x": 0, "y": 1}, "mdt is undefined"),
        (ONE, "integral(point_availability(t), t, 0, inf)", {"x": 1, "y": 1}, "does not converge"),
        (model("a", "b", "a -> b: x - y"), "mtsf", {"x": 1, "y": 2}, r"x - y is negative \(-1\)"),
        (model("a", "b", "a -> b: 1 / x"), "mtsf", {"x": 0}, "not a finite number"),
        (model("a", "b", "a -> b: G", G="uniform(x, y)"), "mtsf", {"x": 2, "y": 1}, "above low"),
    ],
)
def test_bad_numbers_are_explained(system, text, at, message):
    with pytest.raises(InputError, match=message):
        value(system, text, **at)


def test_what_floating_point_cannot_hold_is_not_called_infinite():
    lasting = model("a b", "c", "a -> b: G", "b -> a: x", "b -> c: G", G="deterministic(1)")
    for system, at in (TRIPLE, {"x": "1e-200", "y": 1}), (lasting, {"x": 1000}):
        with pytest.raises(LimitError, match="beyond the range of floating point"):
            value(system, "mtsf", **at)
