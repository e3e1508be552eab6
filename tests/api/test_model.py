import dataclasses
import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy

import reliasym
from reliasym.cli.main import COMMANDS

rate, mu, s, t = sympy.symbols("lambda mu s t")


@pytest.fixture(scope="module")
def pair():
    return reliasym.load("cold-standby")


@pytest.fixture(scope="module")
def general():
    return reliasym.load("cold-standby-general")


def test_every_command_is_a_call(pair):
    assert all(callable(getattr(pair, name)) for name in COMMANDS if name != "examples")
    assert "raid5" in reliasym.examples.names()


def test_a_model_never_changes(pair):
    with pytest.raises(dataclasses.FrozenInstanceError):
        pair.system = None
    tied = pair.revise(set={"lambda_": "mu"}, start="one")
    assert tied.derive("mtsf").sympy() == 2 / mu
    assert pickle.loads(pickle.dumps(pair)).derive("mtsf").value == 1200
    assert reliasym.load("cold-standby", set={"lambda_": 1}).derive("mtsf").formula == "mu + 2"


def test_a_result_in_its_several_forms(pair):
    result = pair.derive("mtsf")
    assert str(result) == "(2λ + μ)/λ²"
    assert result.formula == "(2*lambda + mu)/lambda^2"
    assert result.latex() == r"\frac{2 \lambda + \mu}{\lambda^{2}}"
    assert sympy.simplify(result.sympy() - (2 * rate + mu) / rate**2) == 0
    assert result.latex() in result._repr_latex_()


def test_a_staged_result_shows_its_steps():
    result = reliasym.load("k-out-of-n", set={"k": 1}).derive("mtsf", form="staged")
    assert result.where and all(f"\n  {name} = " in str(result) for name in result.where)
    assert sympy.cancel(result.sympy() * 6 * rate**3) == 11 * rate**2 + 4 * rate * mu + mu**2


@pytest.mark.parametrize("name", ["lambda", "lambda_", "λ"])
@pytest.mark.parametrize("value", [0.5, "1/2", Fraction(1, 2), np.float64(0.5), sympy.S.Half])
def test_evaluate_takes_any_spelling(pair, name, value):
    assert pair.derive("mtsf").evaluate(**{name: value}, mu=1) == 8


def test_evaluate_takes_laws_times_and_arrays(general):
    mtsf = general.derive("mtsf", at={"G": "exponential(3)"})
    assert mtsf.evaluate(λ=1) == pytest.approx(5)
    assert mtsf.evaluate(G=10) == pytest.approx(1150.83319448)
    assert mtsf.evaluate(λ=np.array([[1], [2]]), G=["exponential(2)"]).tolist() == [[4], [1.5]]
    triple = reliasym.load("k-out-of-n", set={"k": 1}).derive("reliability(T)")
    assert triple.evaluate(T=100, λ=0.01) == pytest.approx(0.967468540557)


def test_a_missing_or_unknown_value_is_named(pair):
    with pytest.raises(reliasym.InputError, match="a value for t"):
        pair.derive("reliability(t)").evaluate()
    with pytest.raises(reliasym.InputError, match='Did you mean "mu"'):
        pair.derive("mtsf").evaluate(muu=1)


def test_several_results_are_what_the_command_prints(pair, cli):
    results = pair.derive()
    assert list(results) == ["mtsf", "availability", "busy_fraction"]
    assert results["availability"].value == pytest.approx(110 / 111)
    assert [verdict.verdict for verdict in results.verdicts] == ["agrees", "agrees", "approximates"]
    for format in "text", "json", "latex", "markdown", "python":
        assert results.format(format) == cli("derive", "cold-standby", "--format", format).out


def test_one_number(pair):
    assert float(pair.evaluate("mtsf", at={"lambda_": 1, "mu": 3})) == pytest.approx(5)


def test_the_generator_and_the_kolmogorov_equations(pair):
    assert pair.states == ("both", "one", "none")
    assert pair.generator() == sympy.Matrix(
        [[-rate, rate, 0], [mu, -rate - mu, rate], [0, mu, -mu]]
    )
    both, one = sympy.Function("p_both")(t), sympy.Function("p_one")(t)
    assert pair.equations()[0] == sympy.Eq(both.diff(t), mu * one - rate * both)
    unknowns = [sympy.Function(f"P_{state}")(s) for state in pair.states]
    solved = sympy.solve(pair.equations(laplace=True), unknowns)
    derived = pair.derive("probability_transform(none, s)").sympy()
    assert sympy.cancel(solved[unknowns[2]] - derived) == 0


def test_only_phase_type_timers_have_a_generator(general):
    with pytest.raises(reliasym.NoClosedForm, match='"G"'):
        general.generator()
    staged = general.revise(set={"G": "erlang(2, 1)"})
    assert staged.generator().shape == (5, 5)
    assert len({equation.lhs for equation in staged.equations()}) == 5


def test_a_notebook_shows_a_huge_model_without_exploring_it():
    shown = reliasym.load("k-out-of-n", set={"n": 10**7})._repr_markdown_()
    assert "| failed=0 | up | → failed=1 at $10000000 \\lambda$ |" in shown
    assert len(shown.splitlines()) < 40
