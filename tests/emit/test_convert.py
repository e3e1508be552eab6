import pytest
from hypothesis import given
from hypothesis import strategies as st

import reliasym
from reliasym import examples, language
from reliasym.errors import InputError
from reliasym.measures.numeric import value_of
from reliasym.model.graph import graph_of

# Names that PRISM reserves or cannot spell, a family indexed by the state, and joint events.
AWKWARD = {
    "name": "ends\nendmodule",
    "parameters": {"rate": 0.25, "F": 2, "μ[1..2]": [1, 3]},
    "variables": {"x[1..2]": "0..1", "init": "1..2", "job": ["formula", "à faire"]},
    "initial": {"x": 0, "init": 1, "job": "formula"},
    "states": {"up": "x1 + x2 < 2", "deadlock": "x1"},
    "rules": [
        {"for": "i in 1..2", "when": "not x[i]", "do": "x[i] = 1, init = i", "rate": "rate/F^i"},
        {"when": "x[init]", "do": "x[init] = 0", "rate": "mu[init]", "event": ["a", "b c"]},
        {
            "do": "init = (6 - 2 init)/2, job = 'à faire'",
            "rate": "1/3 + (job == formula)",
            "event": "a",
        },
    ],
    "measures": {"gain": "F availability + frequency(a)/2 + average(x1)/3", "other": "1/mtsf"},
}
MARKOV = {
    "awkward": (AWKWARD, {}),
    "k-out-of-n": ("k-out-of-n", {"n": 5}),
    "listed": ("cold-standby", {}),
    "phases": ("cold-standby-general", {"G": "erlang(3, 0.3)"}),
    "indexed events": ("warm-standby-vacation", {"F": "erlang(2, 1.5)"}),
}


def _again(model, to, folder):
    model.convert(to, folder / f"converted.{to}")
    return reliasym.load(folder / f"converted.{to}")


def _value(model, measure, values):
    parsed = language.parse_measure(model.system, measure)
    return float(value_of(model.system, parsed, values).value)


def _content(system):
    graph = graph_of(system)
    sets = {name: graph.nodes(condition) for name, condition in system.sets.items()}
    laws = {name: (timer.law, timer.pauses) for name, timer in system.timers.items()}
    return graph.states, graph.arcs, graph.initial, sets, laws, system.parameters, system.measures


@pytest.mark.parametrize("name", [name for name in examples.names() if "downton" not in name])
def test_yaml_reads_back_as_the_same_model(name, tmp_path):
    model = reliasym.load(name)
    again = _again(model, "yaml", tmp_path)
    assert _content(again.system) == _content(model.system)
    assert [c[:-1] for c in language.claims(again.system)] == [
        c[:-1] for c in language.claims(model.system)
    ]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("warm-standby-vacation", {"set": {"n": 4, "mu2": "2 x", "F": "gamma(k, x)", "b": 0}}),
        ("k-out-of-n", {"set": {"crews": "crews"}, "start": "failed=1", "up": "failed=0"}),
        ("cold-standby", {"up": "both", "start": "one"}),
    ],
)
def test_yaml_has_the_settings_worked_in(name, options, tmp_path):
    model = reliasym.load(name, **options)
    assert _content(_again(model, "yaml", tmp_path).system) == _content(model.system)


def test_a_chosen_label_still_follows_the_constants(tmp_path):
    (path := tmp_path / "m.prism").write_text(
        "ctmc const N; module M x : [0..N]; [] x < N -> 2 : (x'=x+1); endmodule"
        ' label "ok" = x < N;'
    )
    again = _again(reliasym.load(path, set={"N": 2}, up="ok"), "yaml", tmp_path)
    assert again.revise(set={"N": 6}).derive("mtsf").evaluate() == 3


@given(st.text(st.sampled_from("a1 :#,[]{}()-'\"\\\n\t&*!|>%@`?~é\u2028."), max_size=8))
def test_any_description_stays_text_in_yaml(tmp_path_factory, text):
    model = reliasym.load(
        AWKWARD | {"about": text, "parameters": {"rate": {"about": text}, "F": 1, "mu[1..2]": 1}}
    )
    again = _again(model, "yaml", tmp_path_factory.mktemp("text")).system
    assert again.about == again.parameters["rate"].about == text.strip()


@pytest.mark.parametrize("case", MARKOV)
def test_prism_reads_back_with_the_same_measures(case, tmp_path):
    source, settings = MARKOV[case]
    model = reliasym.load(source, set=settings)
    again = _again(model, "prism", tmp_path)
    values = dict(zip(again.parameters, model.system.values.values(), strict=True))
    for measure in ["mtsf", "availability", *(model.system.measures.keys() - {"other"})]:
        expected = _value(model, measure, model.system.values)
        assert _value(again, measure, values) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize("case", MARKOV)
def test_storm_reads_it_and_agrees(case, tmp_path):
    stormpy = pytest.importorskip("stormpy")
    source, settings = MARKOV[case]
    numbers = {
        name: str(x) for name, x in reliasym.load(source, set=settings).system.values.items()
    }
    model = reliasym.load(source, set=settings | numbers)
    model.convert("prism", tmp_path / "m.prism")
    program = stormpy.parse_prism_program(str(tmp_path / "m.prism"), prism_compatibility=True)
    questions = {"mtsf": 'T=? [F "down"]', "availability": 'LRA=? ["up"]'}
    questions |= {m: f'R{{"{m}"}}=? [LRA]' for m in model.system.measures if m != "other"}
    properties = stormpy.parse_properties(";".join(questions.values()), program)
    chain = stormpy.build_model[stormpy.Rational](program, properties)
    for measure, question in zip(questions, properties, strict=True):
        answer = stormpy.model_checking(chain, question)[chain.initial_states[0]]
        assert float(answer) == pytest.approx(_value(model, measure, {}), rel=1e-11)


def test_prism_has_no_general_timer_and_no_random_start():
    with pytest.raises(InputError, match='timer "G" has a general law'):
        reliasym.load("cold-standby-general").convert("prism")
    with pytest.raises(InputError, match="--start"):
        reliasym.load("k-out-of-n", start={"failed=0": 0.5, "failed=1": 0.5}).convert("prism")


def test_the_command_prints_or_writes(cli, tmp_path):
    printed = cli("convert", "cold-standby", "--to", "prism")
    assert cli("convert", "cold-standby", "--to", "prism", "--out", tmp_path / "m.sm").out == ""
    assert "\nctmc\n" in printed.out == (tmp_path / "m.sm").read_text()
