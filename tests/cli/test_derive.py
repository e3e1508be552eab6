import json
import runpy

import pytest
import yaml

from reliasym import language, load
from reliasym.algebra.evaluate import evaluate

# A repair that starts while a life is under way: the MTSF has a formula, availability has none.
PARTLY_SOLVABLE = """
name: Partly solvable
parameters: [a]
timers: {F: general, G: general}
states: {up: [new], down: [worn, both]}
initial: new
transitions:
  - new -> worn: a
  - worn -> both: a
  - worn -> new: {timer: F}
  - both -> new: {timer: F}
  - both -> worn: {timer: G}
"""
NEVER_SURE_TO_FAIL = """
name: Escape
parameters: [a, b]
states: {up: [start, safe, unseen], down: [broken]}
initial: start
transitions: {start -> broken: a, start -> safe: b, unseen -> start: a}
"""


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "model.yaml").write_text(text, encoding="utf-8")
        return tmp_path / "model.yaml"

    return save


def test_text_has_formulas_values_and_verdicts(cli):
    status, out, err = cli("derive", "cold-standby")
    assert (status, err) == (0, "")
    assert "mtsf = (2λ + μ)/λ²\n     = 1200\n" in out
    assert "Values are at λ = 0.01, μ = 0.1." in out
    assert "agrees" in out and "approximates" in out


def test_json_has_the_outline(cli):
    found = cli("derive", "cold-standby-general", "--format", "json").json
    assert list(found) == ["name", "states", "method", "measures", "published"]
    assert (found["states"], found["method"]) == (3, "regenerative")
    assert list(found["measures"]) == ["mtsf", "availability", "busy_fraction"]
    mtsf = found["measures"]["mtsf"]
    assert mtsf["value"] == pytest.approx(1150.83319448)
    assert (mtsf["where"], mtsf["half_width"]) == ({}, None)
    assert r"\tilde{G}(\lambda)" in mtsf["latex"]
    assert [claim["verdict"] for claim in found["published"]] == ["agrees"] * 3


def test_a_measure_brings_only_its_own_claims(cli):
    found = cli("derive", "cold-standby", "-m", "availability", "--format", "json").json
    assert [claim["measure"] for claim in found["published"]] == ["availability"]


@pytest.mark.parametrize("form", ["expanded", "staged"])
def test_a_formula_in_json_can_be_pasted_back(cli, form):
    arguments = "k-out-of-n", "--set", "k=1", "-m", "mtsf", "--form", form, "--format", "json"
    entry = cli("derive", *arguments).json["measures"]["mtsf"]
    system = load("k-out-of-n").system
    formula = language.parse_formula(system, entry["formula"], entry["where"])
    assert bool(entry["where"]) == (form == "staged")
    assert float(evaluate(formula, system.values)) == pytest.approx((11e-6 + 4e-4 + 1e-2) / 6e-9)


def test_values_may_be_repeated_or_joined_by_commas(cli):
    def mtsf(*at):
        return cli("derive", "cold-standby-general", "-m", "mtsf", *at, "--format", "json").json

    apart = mtsf("--at", "λ=1", "--at", "G=gamma(shape=1, rate=3)")
    assert apart == mtsf("--at", "G=gamma(shape=1, rate=3), lambda=1")
    assert apart["measures"]["mtsf"]["value"] == pytest.approx(5)


def test_out_writes_three_files(cli, tmp_path):
    status, out, err = cli("derive", "cold-standby", "--out", tmp_path / "new")
    assert status == 0 and "Wrote" in err and "Wrote" not in out
    stem = tmp_path / "new" / "cold_standby"
    assert runpy.run_path(f"{stem}.py")["mtsf"](lambda_=1, mu=3) == pytest.approx(5)
    assert json.loads(stem.with_suffix(".json").read_text())["states"] == 3
    assert r"\begin{document}" in stem.with_suffix(".tex").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("file", "stem"),
    [("queue.yaml", "model_queue"), ("2 units.yaml", "model_2_units"), ("a.json", "a_derived")],
)
def test_out_hides_no_module_and_spares_the_model(cli, tmp_path, file, stem):
    text = json.dumps(yaml.safe_load(NEVER_SURE_TO_FAIL))
    (tmp_path / file).write_text(text)
    assert cli("derive", tmp_path / file, "--out", tmp_path).status == 0
    assert (tmp_path / f"{stem}.py").exists() and (tmp_path / file).read_text() == text


def test_small_adds_the_leading_term(cli):
    found = cli("derive", "cold-standby", "-m", "mtsf", "--small", "lambda", "--format", "json")
    leading = found.json["measures"]["mtsf"]["leading"]
    assert (leading["formula"], leading["safe"]) == ("mu/lambda^2", True)
    assert leading["relative_error"] == pytest.approx(1000 / 1200 - 1)


def test_verify_adds_a_simulated_value(cli):
    arguments = "cold-standby", "-m", "mtsf", "--at", "lambda=1,mu=3", "--verify"
    entry = cli("derive", *arguments, "--format", "json").json["measures"]["mtsf"]
    assert entry["simulated"] != entry["value"] == 5
    assert abs(entry["simulated"] - 5) < 2 * entry["half_width"] < 0.2


def test_verify_says_which_value_is_missing(cli, saved):
    status, out, _ = cli("derive", saved(NEVER_SURE_TO_FAIL), "-m", "availability", "--verify")
    assert status == 0 and "b/(a + b)" in out and "Not simulated" in out


def test_an_infinite_mtsf_names_its_state_and_warnings_go_aside(cli, saved):
    status, out, err = cli("derive", saved(NEVER_SURE_TO_FAIL))
    assert status == 0 and "mtsf = inf" in out and "safe" in out
    assert err.startswith("warning: ") and "unseen" in err and "unseen" not in out
    assert (
        cli("derive", saved(NEVER_SURE_TO_FAIL), "--format", "json").json["measures"]["mtsf"][
            "value"
        ]
        == "inf"
    )


def test_a_measure_without_a_formula_does_not_hide_the_others(cli, saved):
    status, out, err = cli("derive", saved(PARTLY_SOLVABLE))
    assert status == 3 and "mtsf = 1/a" in out
    assert err.startswith("availability: ") and "simulate" in err
    assert cli("derive", saved(PARTLY_SOLVABLE), "-m", "availability")[:2] == (3, "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--at", "lambda"], "NAME=VALUE"),
        (["--at", "lambda=1", "--at", "lambda=2"], "twice"),
        (["--at", "lambda=1", "--at", "λ=2"], "twice"),
        (["--at", "lamda=1"], 'Did you mean "lambda"'),
        (["--at", "lambda=0,1"], "comma"),
        (["-m", "mtsff"], 'Did you mean "mtsf"'),
        (["--small", "nu"], "nu"),
        (["--format", "word"], "markdown"),
    ],
)
def test_bad_options_are_explained(cli, arguments, message):
    status, out, err = cli("derive", "cold-standby", *arguments)
    assert (status, out) == (2, "") and message in err


def test_a_partial_result_replaces_no_file(cli, tmp_path):
    asked = ["derive", "opportunistic-replacement", "-m", "2", "-m", "availability"]
    assert cli(*asked, "--out", tmp_path).status == 3
    for path in (files := list(tmp_path.iterdir())):
        path.write_text("kept")
    again = cli(*asked, "--out", tmp_path)
    assert (again.status, [path.read_text() for path in files]) == (3, ["kept"] * 3)
    assert "left as it was" in again.err
