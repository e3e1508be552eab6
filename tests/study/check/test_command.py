import reliasym

MODEL = """\
name: Pair | of *units*
parameters: {lambda: 1e-3, mu: 0.1}
states: {up: [both, one], down: [none]}
initial: both
transitions: {both -> one: 2 lambda, one -> none: lambda, one -> both: mu, none -> one: mu}
published:
  - source: Exact | <b>
    measure: mtsf
    formula: (3 lambda + mu)/(2 lambda^2)
  - source: Misprint
    measure: mttf
    formula: (3 lambda - mu)/(2 lambda^2)
    expect: differs
  - source: Table
    measure: availability
    value: 0.9998
"""


def saved(tmp_path, text=MODEL):
    path = tmp_path / "pair.yaml"
    path.write_text(text)
    return path


def test_the_status_says_whether_every_verdict_is_the_expected_one(cli, tmp_path):
    assert cli("check", saved(tmp_path)).status == 0
    result = cli("check", saved(tmp_path, MODEL.replace("    expect: differs\n", "")))
    assert result.status == 1
    assert "differs (expected: agrees)" in result.out


def test_json_follows_the_shared_outline(cli, tmp_path):
    found = cli("check", saved(tmp_path), "--format", "json").json
    assert (found["states"], found["method"], found["measures"]) == (3, "markov", {})
    exact, misprint, _ = found["published"]
    assert [exact[key] for key in ("verdict", "proved", "cause")] == ["agrees", True, None]
    assert misprint["counterexample"] == {"at": {"lambda": "1", "mu": "1"}, "claimed": 1, "true": 2}
    assert "sign" in misprint["cause"]
    assert reliasym.load(saved(tmp_path)).check("mtsf", misprint["correct"]).as_expected


def test_several_models_give_a_list(cli, tmp_path):
    found = cli("check", saved(tmp_path), "raid5", "--format", "json").json
    assert [each["name"] for each in found] == ["Pair | of *units*", "RAID-5 array"]


def test_markdown_keeps_the_users_text_as_text(cli, tmp_path):
    out = cli("check", saved(tmp_path), "--format", "markdown").out
    assert r"# Pair \| of \*units\*" in out
    assert r"| Exact \| &lt;b&gt; | mtsf | agrees (proved) |" in out
    assert out.endswith(reliasym.load(saved(tmp_path)).check()._repr_markdown_())


def test_a_measure_picks_its_claims_under_any_of_its_names(cli, tmp_path):
    found = cli("check", saved(tmp_path), "-m", "mttdl", "--format", "json").json
    assert [each["measure"] for each in found["published"]] == ["mtsf", "mttf"]


def test_a_formula_is_tried_without_editing_the_file(cli, tmp_path):
    def status(formula, *more):
        return cli("check", saved(tmp_path), "-m", "mtsf", "--formula", formula, *more).status

    assert status(r"\frac{3\lambda + \mu}{2\lambda^{2}}") == 0
    assert status("mu/(2 lambda^2)") == 1
    assert status("mu/(2 lambda^2)", "--small", "lambda") == 0
    assert status("") == status("mu/(2 lamda^2)") == 2
    assert cli("check", saved(tmp_path), "--formula", "mu").status == 2


def test_the_faults_of_all_claims_are_reported_with_their_lines(cli, tmp_path):
    text = MODEL.replace("+ mu)", "+ muu)").replace("measure: availability", "measure: availabilty")
    result = cli("check", saved(tmp_path, text))
    assert (result.status, result.out) == (2, "")
    assert "pair.yaml:9:" in result.err
    assert "pair.yaml:15:" in result.err


def test_python_gives_each_format_of_the_command(cli):
    verdicts = reliasym.load("cold-standby").check()
    for name in ("text", "json", "markdown"):
        assert verdicts.format(name) == cli("check", "cold-standby", "--format", name).out


def test_a_claim_beyond_floating_point_differs():
    model = reliasym.load("cold-standby")
    for measure, formula in ("availability", "1e400 mu"), ("mtsf", "sqrt(10^999 + 1)"):
        assert model.check(measure, formula)[0].verdict == "differs"
