"""Formulas in time, against the matrix exponential."""

import numpy
import pytest
from scipy.linalg import expm

import reliasym

VALUES = {"a": 0.7, "b": 1.9}
CHAINS = {  # the last state is down; each with what its reliability must hold
    "distinct roots": ([(0, 1, "a"), (1, 2, "b")], "exp(-a*t)"),
    "a triple root": ([(0, 1, "a"), (1, 2, "a"), (2, 3, "a")], "t^2"),
    "a quadratic": ([(0, 1, "a"), (1, 0, "b"), (1, 2, "a"), (2, 0, "b")], "exp(s1*t)"),
    "complex roots": ([(0, 1, "a"), (1, 2, "a"), (2, 0, "a")], "exp(-a*t)"),
    "a cubic": ([(0, 1, "a"), (1, 2, "a"), (2, 3, "a"), (1, 0, "b"), (2, 1, "b")], "root_sum"),
    "a repeated quadratic": (
        [(0, 1, "a"), (1, 0, "b"), (1, 2, "a"), (2, 3, "a"), (3, 2, "b"), (3, 4, "a")],
        "exp(s2*t)",
    ),
    "a repeated cubic": (
        [(i, i + 1, "a") for i in range(6)] + [(2, 0, "b"), (5, 3, "b")],
        "root_sum",
    ),
}


@pytest.mark.parametrize("name", CHAINS)
def test_formulas_in_time(name):
    arcs, held = CHAINS[name]
    down = max(j for _, j, _ in arcs)
    model = reliasym.load(
        {
            "parameters": VALUES,
            "states": {"up": [f"s{i}" for i in range(down)], "down": [f"s{down}"]},
            "initial": "s0",
            "transitions": [{f"s{i} -> s{j}": rate} for i, j, rate in arcs],
        }
    )
    generator = numpy.zeros((down + 1, down + 1))
    for i, j, rate in arcs:
        generator[i, j] += VALUES[rate]
        generator[i, i] -= VALUES[rate]
    alive = generator[:-1, :-1]
    now = expm(1.3 * generator)[0, :-1]
    expected = {
        "reliability(t)": expm(1.3 * alive)[0].sum(),
        "point_availability(t)": now.sum(),
        "interval_reliability(t, 0.4)": (now @ expm(0.4 * alive)).sum(),
    }
    assert held in model.derive("reliability(t)").formula
    for measure, value in expected.items():
        result = model.derive(measure)
        assert "inverse_laplace" not in result.formula
        assert result.evaluate(t=1.3) == pytest.approx(value, rel=1e-12)
    slowest = -numpy.linalg.eigvals(alive).real.max()
    assert model.derive("decay_rate").value == pytest.approx(slowest, rel=1e-4)


def test_the_pair_reads_as_in_the_textbook():
    result = reliasym.load("cold-standby").derive("reliability(t)")
    assert result.formula == "(s1*exp(s2*t) - s2*exp(s1*t))/(s1 - s2)"


def test_a_transform_too_large_to_invert_is_given_as_it_is():
    model = reliasym.load("ageing-system")
    result = model.derive("point_availability(t)")
    assert "inverting" in result.notes[0]
    assert result.formula.startswith("inverse_laplace(")


def test_a_name_means_one_thing_across_the_measures_of_one_run():
    found = reliasym.load("cold-standby").derive(["reliability(t)", "point_availability(t)"])
    assert [list(each.where) for each in found.values()] == [["s1", "s2"], ["s3", "s4"]]
