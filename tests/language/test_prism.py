import os
from fractions import Fraction
from pathlib import Path

import pytest

import reliasym
from reliasym import language
from reliasym.algebra.expr import number
from reliasym.errors import InputError
from reliasym.measures.numeric import value_of

PUMPS = """\
ctmc // two pumps and one fitter
const int N;
const double fail;
const double fix = 1/2;
formula wear = fail * a;
module A
  a : [0..N] init N;
  [] a > 0 -> wear : (a'=a-1);
  [mendA] a < N -> fix : (a'=a+1);
endmodule
module B = A[a=b, mendA=mendB] endmodule
module Fitter
  tired : bool;
  [mendA] !tired -> 3 : (tired'=true) + 1 : true;
  [mendB] true -> (tired'=false);
endmodule
label "flow" = a + b > 0;
rewards "cost"
  tired : 5;
  [mendB] a = 0 : 7;
endrewards
"""
ONE_UNIT = """\
ctmc
const double l; const double m;
module M ok : bool init true; [] ok -> l : (ok'=false); [fix] !ok -> m : (ok'=true); endmodule
label "up" = ok;
rewards "gain" ok : 10; [fix] true : -3; endrewards
"""


def test_modules_are_renamed_and_synchronised(read, arcs):
    moves = arcs(read(PUMPS, suffix=".prism", set={"N": 1}))
    assert {key: rate for key, rate in moves.items() if key.startswith("a=0, b=1")} == {
        "a=0, b=1, tired=0 -> a=0, b=0, tired=0": "fail",
        "a=0, b=1, tired=0 -> a=1, b=1, tired=1": "3/2",
        "a=0, b=1, tired=0 -> a=1, b=1, tired=0": "1/2",
        "a=0, b=1, tired=1 -> a=0, b=0, tired=1": "fail",
    }


def test_any_constant_can_be_fixed_or_freed(read):
    system = read(PUMPS, suffix=".sm", set={"N": 1, "fail": 2, "fix": "fix"})
    assert list(system.parameters) == ["fix"]
    assert system.values == {"fix": number(Fraction(1, 2))}


def test_rewards_are_measures(tmp_path):
    (path := tmp_path / "one.prism").write_text(ONE_UNIT)
    model = reliasym.load(path)
    assert model.derive("gain").evaluate(l=1, m=2) == pytest.approx(10 * 2 / 3 - 3 * 2 / 3)
    assert model.derive("accumulated(gain, t)").evaluate(l=0, m=2, t=4) == pytest.approx(40)


def test_measures_of_failure_need_the_up_states(read):
    system = read(PUMPS, suffix=".prism", set={"N": 1})
    for command in ("derive", "evaluate", "simulate"):
        with pytest.raises(InputError, match="--up"):
            getattr(reliasym.Model(system), command)("mtsf", at={"fail": 1})
    system = read(PUMPS, suffix=".prism", set={"N": 1}, up="flow")
    is_down = system.reader(system.sets["down"])
    assert [bool(is_down(state)) for state in [(0, 0, 0), (0, 1, 0)]] == [True, False]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("7/2 - 1 - 1", Fraction(3, 2)),
        ("1 - 2^2 + (2^3)^2", 61),
        ("!1 = 2 & 1 < 2 = true ? 1 : 2", 1),
        ("(true => false) ? 1 : 2", 2),
        ("(true | true & false <=> true) ? 1 : 2", 1),
        ("false ? 1 : false ? 2 : 3", 3),
        ("mod(-1, 3) + func(max, 1, 5) + round(1.5) + ceil(0.1) + pow(2, 3)", 18),
    ],
)
def test_operators_bind_as_in_prism(read, text, value):
    system = read(f"const double in = {text};\n{ONE_UNIT}", suffix=".prism")
    assert system.constants["in_"] is number(value)


def test_an_init_block_may_name_one_state(read):
    system = read(ONE_UNIT.replace(" init true", "") + "init !ok endinit", suffix=".prism")
    assert list(system.initial) == [(0,)]


@pytest.mark.parametrize(
    ("old", "new", "place", "reason"),
    [
        ("ctmc", "\nmdp", "2:1", '"mdp", which is not supported'),
        ("ctmc", "", "2:1", "no model type"),
        ("tired : bool", "tired : clock", "13:11", "a clock"),
        ("label", "system A || B endsystem label", "17:1", '"system" block'),
        ("label", "init a > 0 endinit label", "17:1", "several initial states"),
        ("fail * a", "fial * a", "5:16", 'Did you mean "fail"'),
        ("(a'=a-1);", "(a'=a-1)", "9:3", '";"'),
        ("(tired'=false)", "(a'=0)", "15:3", "not its variable"),
        ("a=b, ", "", "11:8", '"a" is given twice'),
        ("1/2", "2^3^2", "4:23", "group differently"),
        ("[0..N]", "[0..a]", "7:3", "depends on the state"),
        ("1/2", "1/0", "4:20", "without a value"),
        ("a < N -> fix", "true -> fix", "9:3", "outside 0..1"),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(faults, old, new, place, reason):
    found = faults(PUMPS, old, new, suffix=".prism", set={"N": 1})
    assert any(fault.startswith(place + ":") and reason in fault for fault in found), found


# Two models of the Quantitative Verification Benchmark Set, with its results (Hartmanns, Klauck,
# Parker, Quatmann and Ruijters, https://qcomp.org). They are not a part of this project.
if folder := os.environ.get("RELIASYM_PRISM_MODELS"):

    @pytest.mark.parametrize(
        ("name", "size", "states", "measure", "value"),
        [
            ("cluster", 2, 276, "fraction(premium)", 0.9999615335623628),
            ("cluster", 2, 276, "accumulated(time_not_min, 2000)", 0.004659192406),
            ("cluster", 2, 276, "average(percent_op, 20)", 99.87643558),
            ("cluster", 2, 276, "unreliability(2000)", 0.001158395575),
            ("cluster", 2, 276, "point_unavailability(20)", 2.201599927e-06),
            ("cluster", 2, 276, "accumulated(num_repairs, 2000)", 17.36977828),
            ("cluster", 4, 820, "fraction(premium)", 0.9999212408513793),
            ("tandem", 5, 66, "average(customers, 0.2)", 3.576667592),
            ("tandem", 5, 66, "unreliability(0.2)", 0.3352605619),
            ("tandem", 7, 120, "customers", 7.7465621853360425),
        ],
    )
    def test_published_numbers(name, size, states, measure, value):
        constant, up = {"cluster": ("N", "minimum"), "tandem": ("c", "sc < c")}[name]
        model = reliasym.load(Path(folder, f"{name}.prism"), set={constant: size}, up=up)
        found = value_of(model.system, language.parse_measure(model.system, measure), {})
        assert len(model.states) == states
        assert float(found.value) == pytest.approx(value, rel=2e-9, abs=0)

    def test_a_published_fraction():
        model = reliasym.load(Path(folder, "tandem.prism"), set={"c": 5})
        assert Fraction(str(model.derive("customers", form="expanded").sympy())) == Fraction(
            16557934983059838031215455023655274836602871190669283785615964212,
            2915514390064647008533483983529316230817441799285053612509393093,
        )
