"""What a newcomer types before reading the manual works, or says what to type."""

import pytest
from scipy import stats

import reliasym

MODEL = """\
parameters: {lambda: 0.01, k: 2, p: {range: probability, value: 0.9}}
timers: {F: {law: general, value: "weibull(2, 100)"}, G: {law: general, value: deterministic(3)}}
states: {up: [a], down: [b, c]}
initial: a
transitions:
  - a -> b: {timer: F, probability: p}
  - a -> c: {timer: F, probability: 1 - p}
  - b -> a: {timer: G}
  - c -> a: lambda
"""


@pytest.fixture
def path(tmp_path):
    (file := tmp_path / "unit.yaml").write_text(MODEL)
    return file


@pytest.mark.parametrize(
    ("measure", "formula"),
    [
        ("reliability(t)", "1 - F(t)"),
        ("mtsf", "E[F]"),
        ("reliability_transform(s)", "(1 - f*(s))/s"),
        ("reliability_transform(s)", "(1 - F^{**}(s))/s"),
        ("mtsf", "88.62"),
    ],
)
def test_a_papers_notation_agrees(path, measure, formula):
    assert reliasym.load(path).check(measure, formula)[0].verdict == "agrees"


def test_the_gamma_function(path):
    model = reliasym.load(path, set={"F": "weibull(k, 1)"})
    assert model.check("mtsf", r"\Gamma(1 + 1/k)")[0].verdict == "agrees"


def test_a_formula_pasted_as_approximate_is_expected_to_be():
    verdicts = reliasym.load("cold-standby").check("mtsf", r"T \approx \mu/\lambda^2")
    assert (verdicts[0].verdict, verdicts.as_expected) == ("approximates", True)


def test_a_probability_and_its_complement_exchanged(path):
    (verdict,) = reliasym.load(path).check("mdt", "(1 - p) mean(G) + p/lambda")
    assert verdict.cause == '"p" and "1 - p" are exchanged.'


@pytest.mark.parametrize(
    ("options", "hint"),
    [
        (["derive", "-m", "R(t)"], 'Did you mean "reliability"'),
        (["derive", "-m", "mttr"], 'Did you mean "mdt"'),
        (["derive", "-m", "fraction(b, c)"], "write [b, c]"),
        (["derive", "-m", "klambda"], 'write "k lambda"'),
        (["check", "-m", "mtsf", "--formula", r"\frac{MTTR}{2}"], '"MTTR" is not declared'),
    ],
)
def test_hints(cli, path, options, hint):
    found = cli(options[0], path, *options[1:])
    assert (found.status, len(found.err.split("not declared")) < 3) == (2, True)
    assert hint in found.err


@pytest.mark.parametrize(("rate", "hint"), [("lambda t", "use a timer"), ("0.1/h", "a unit")])
def test_hints_in_a_rate(cli, path, rate, hint):
    path.write_text(MODEL.replace("a: lambda", f"a: {rate}"))
    assert hint in cli("derive", path).err


@pytest.mark.parametrize(
    "law",
    [stats.expon(scale=3), stats.gamma(2.5, scale=3), stats.weibull_min(2, scale=5),
     stats.lognorm(0.5, scale=2), stats.uniform(1, 3)],
)  # fmt: skip
def test_a_scipy_law_is_a_value(path, law):
    assert reliasym.load(path).derive("mtsf").evaluate(F=law) == pytest.approx(law.mean())


def test_sympy_can_evaluate_a_named_law(path):
    result = reliasym.load(path, set={"F": "weibull(2, 10)"}).derive("hazard(t)")
    assert float(result.sympy().subs("t", 5)) == pytest.approx(2 * 5 / 10**2)


def test_a_family_can_be_varied():
    moves = {"a -> b": "mu1", "b -> c": "mu2"}
    states = {"up": ["a", "b"], "down": ["c"]}
    model = reliasym.load(
        {"parameters": ["mu[1..2]"], "states": states, "initial": "a", "transitions": moves}
    )
    assert list(model.evaluate("mtsf", vary={"mu": [1, 4]})["mtsf"]) == pytest.approx([2, 1 / 2])
    estimate = model.simulate("availability", at={"mu": 1})["availability"]
    assert (estimate.value, estimate.half_width) == (0, 0)
