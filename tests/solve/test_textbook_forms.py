"""Small models with general laws come out as the textbooks have them."""

import math

import pytest

import reliasym


def unit(moves, **timers):
    return reliasym.load(
        {
            "parameters": ["a", "T"],
            "timers": {"F": "general", **timers},
            "states": {"up": ["working"], "down": ["failed", "serviced"]},
            "initial": "working",
            "transitions": [
                {"working -> failed": {"timer": "F", "event": "failure"}},
                {"failed -> working": 1},
                {"serviced -> working": 1},
                *moves,
            ],
        }
    )


AGE = unit([{"working -> serviced": {"timer": "P"}}], P="deterministic(T)")


def test_age_replacement_has_only_integrals_of_the_survival_function():
    assert AGE.derive("mtsf").formula == "I1"
    variance = AGE.derive("time_to_failure_variance")
    assert sorted(variance.where.values()) == [
        "integral(sf(F, x), x, 0, T)",
        "integral(x*sf(F, x), x, 0, T)",
    ]
    # For the lesser of a unit exponential time and 1, E[X^2] = 2 - 4/e.
    expected = 2 - 4 / math.e - (1 - 1 / math.e) ** 2
    assert variance.evaluate(F="exponential(1)", T=1) == pytest.approx(expected)
    assert AGE.derive("jump_probability(working, failed)").formula == "cdf(F, T)"


def test_a_general_timer_that_ties_fires_in_its_order():
    moves = [{"working -> serviced": {"timer": "G"}}]
    model = unit(moves, F="deterministic(T)", G="general")
    assert model.derive("reaches_before(failed, serviced)").evaluate(G=2, T=2) == 1


@pytest.mark.parametrize(
    ("measure", "formula", "value"),
    [
        ("reliability(t)", "sf(F, t)*exp(-a*t)", math.exp(-4 - 2)),
        ("unreliability(t)", "1 - sf(F, t)*exp(-a*t)", 1 - math.exp(-6)),
        ("hazard(t)", "a + pdf(F, t)/sf(F, t)", 1 + 4),
    ],
)
def test_one_life_beside_a_constant_risk_needs_no_inversion(measure, formula, value):
    model = unit([{"working -> serviced": "a"}])
    result = model.derive(measure)
    assert "inverse_laplace" not in result.formula
    assert model.check(measure, formula)[0].proved
    assert result.evaluate(F="weibull(2, 1)", a=1, t=2) == pytest.approx(value)


def test_a_fraction_is_not_negative_over_negative():
    model = reliasym.load("cold-standby-general", set={"G": "deterministic(10)"})
    assert str(model.derive("mtsf")) == "(2 - exp(-10λ))/(λ(1 - exp(-10λ)))"


def test_a_bridge_without_repair_is_a_sum_of_exponentials():
    paths = "x1 and x4 or x2 and x5 or x1 and x3 and x5 or x2 and x3 and x4"
    model = reliasym.load(
        {
            "parameters": ["a[1..5]"],
            "variables": {"x[1..5]": "0..1"},
            "initial": {"x": 1},
            "states": {"up": paths},
            "rules": [{"for": "i in 1..5", "when": "x[i] == 1", "do": "x[i] = 0", "rate": "a[i]"}],
        }
    )
    result, p = model.derive("reliability(t)"), math.exp(-1)
    assert result.formula.count("exp(") == 10
    assert result.evaluate(a=1, t=1) == pytest.approx(2 * p**2 + 2 * p**3 - 5 * p**4 + 2 * p**5)
    assert "never returns" in model.derive("availability").notes[0]
