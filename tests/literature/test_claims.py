"""The claims of the bundled models get the verdicts on record."""

import pytest

import reliasym
from reliasym import examples, language
from reliasym.measures.numeric import value_of
from reliasym.study.check import check


@pytest.mark.parametrize("name", examples.names())
def test_every_verdict_is_the_one_on_record(name):
    verdicts = check(reliasym.load(name).system, causes=False)
    assert [verdict for verdict in verdicts if not verdict.as_expected] == []


def exponential(**rates):
    return {timer: f"exponential({rate})" for timer, rate in rates.items()}


UNLIKE = exponential(F1=0.1, F2=0.2, L1=0.05, L2=0.08, G1=0.7, G2=0.5, H1=0.3, H2=0.4, J=0.8)
ALIKE = exponential(F1=0.1, L1=0.25, G1=0.7, H1=0.3, J=0.8)
TWO_UNITS = {"b": "1/4", "nu": 3, "mu1": 2, "mu2": "5/2"} | exponential(F=0.5)


@pytest.mark.parametrize(
    ("name", "source", "at", "figure"),
    [
        ("correlated-repair-priority", "Eq. 6.8", {}, "115.453"),
        ("correlated-repair-priority", "Eq. 6.9", {}, "0.898202"),
        ("correlated-repair-priority", "Eq. 6.10", {}, "0.602799"),
        ("dependent-standby", "Eq. 3.8.3", {}, "0.152477"),
        ("dependent-standby", "Eqs. 3.8.4", {"t": 1.6}, "0.17154"),
        ("erlang-repair-standby", "Eq. 5.6.10", {"t": 2}, "0.0468056"),
        ("failing-switch-general-life", "Section 7.2.4", {}, "0.773406"),
        ("failing-switch-general-life", "Section 7.2.5", {}, "5.388786"),
        ("failing-switch-general-life", "Section 7.2.6, MTSF", {}, "10.0435"),
        ("imperfect-switch-standby", "Eqs. 4.7", UNLIKE, "0.1585"),
        ("imperfect-switch-standby", "Eqs. 4.10", UNLIKE, "17.1059"),
        ("imperfect-switch-standby", "Eqs. 5.15", UNLIKE | {"s": 1}, "1.2027"),
        ("imperfect-switch-standby", "Section 7.2, MTSF", ALIKE, "8.5276"),
        ("imperfect-switch-standby-exponential", "Section 7.3, availability", {}, "1.66848"),
        ("series-parallel-preparation", "Eqs. 6.3.1", {}, "2.71665"),
        ("two-phase-repair-parallel", "Eqs. 28", {}, "0.478875"),
        ("two-phase-repair-parallel", "Eqs. 43", {}, "1.56697"),
        ("warm-standby-vacation", "Eq. 2.6.1", TWO_UNITS, "0.949150"),
    ],
)
def test_a_formula_that_differs_gives_the_figure_on_record(name, source, at, figure):
    """Any typing slip of ours would differ too. The figures were computed without reliasym."""
    system = reliasym.load(name).system
    claim = next(claim for claim in language.claims(system) if claim.source.startswith(source))
    special = language.revise(system, set=claim.set)
    measure = language.parse_measure(special, claim.measure)
    printed = language.parse_formula(special, claim.formula, claim.where, measure)
    given = language.parse_values(special, {name: str(value) for name, value in at.items()})
    found = float(value_of(special, printed, {**special.values, **given}))
    assert f"{found:.{len(figure.partition('.')[2])}f}" == figure


@pytest.mark.parametrize("name", examples.names())
def test_a_model_has_what_its_default_measures_need(name, cli):
    """Those that say so are for the simulator. All others have closed forms, with values."""
    model = reliasym.load(name)
    if "use simulate" in model.system.about:
        measures = cli("simulate", name, "--precision", "0.2", "--format", "json").json["measures"]
        assert all(entry["value"] > 0 for entry in measures.values())
    else:
        measures = ["mtsf", "availability", *model.system.measures]
        numbers = model.evaluate(measures)
        for measure in measures:
            assert model.derive(measure).value == pytest.approx(numbers[measure], rel=1e-9)
