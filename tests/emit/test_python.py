import ast
import builtins
import inspect
import keyword
import math
import subprocess
import sys
import types
import typing
from fractions import Fraction as F
from functools import cache

import mpmath as mp
import numpy as np
import pytest
from scipy import integrate, linalg, stats

import reliasym
from reliasym.algebra.expr import Name, named
from reliasym.algebra.ratio import normal
from reliasym.emit.python import module
from reliasym.emit.python_support import runtime_names
from reliasym.study.derivation import derive


def chain(*transitions, parameters=("lambda", "mu"), down=1, **more):
    """Return a model that starts in the first state that is named, and is down in the last."""
    moves = [each if isinstance(each, dict) else dict([each.split(": ")]) for each in transitions]
    states = list(dict.fromkeys(x for move in moves for x in next(iter(move)).split(" -> ")))
    sets = {"up": states[:-down], "down": states[-down:]}
    given = {"parameters": parameters if isinstance(parameters, dict) else list(parameters)}
    return reliasym.load(
        given | {"states": sets, "initial": states[0], "transitions": moves} | more
    )


def run(source):
    made = types.ModuleType("generated")
    exec(compile(source, "generated", "exec"), vars(made))  # noqa: S102
    return made


def source_of(model, *measures, form="auto"):
    return module(model.system, {m: derive(model.system, m, form).expr for m in measures})


@cache
def generated(model, *measures, form="auto"):
    return run(source_of(model, *measures, form=form))


def close(expected, digits=12):
    return pytest.approx(expected, rel=10.0**-digits, abs=0)


ONE = chain("a -> b: lambda", "b -> a: mu")
PAIR = chain("a -> b: 2 lambda", "b -> c: lambda", "b -> a: mu", "c -> b: mu")
TRIPLE = chain(
    "a -> b: 3 lambda",
    "b -> c: 2 lambda",
    "c -> d: lambda",
    "b -> a: mu",
    "c -> b: mu",
    "d -> c: mu",
)
REPAIR = {"timer": "G"}
STANDBY = chain(
    "a -> b: lambda", "b -> c: lambda", {"b -> a": REPAIR}, {"c -> b": REPAIR},
    parameters=["lambda"], timers={"G": "general"},
)  # fmt: skip
LAWS = [
    stats.expon(scale=10),
    stats.gamma(2.5, scale=4),
    stats.weibull_min(0.7, scale=8),
    stats.lognorm(1.2, scale=5),
    stats.uniform(2, 16),
    stats.expon(3, 7),
    stats.triang(0.3, 1, 20),
    stats.invgauss(2, scale=5),
]


def expectation(law, f):
    edges = law.ppf([0, 1e-6, 0.01, 0.3, 0.5, 0.9, 1 - 1e-3, 1 - 1e-6, 1 - 1e-10, 1])
    return sum(
        integrate.quad(lambda x: f(x) * law.pdf(x), low, high, epsabs=0, epsrel=1e-11)[0]
        for low, high in zip(edges, edges[1:], strict=False)
    )


def test_a_module_runs_alone_and_is_clean(tmp_path):
    (tmp_path / "simple.py").write_text(source_of(PAIR, "mtsf", "availability"))
    (tmp_path / "general.py").write_text(source_of(STANDBY, "mtsf", "reliability(t)"))
    script = (
        "import sys; sys.modules.update(reliasym=None, sympy=None); import simple;"
        "assert 'flint' not in sys.modules; import general;"
        "print(simple.mtsf(lambda_=1e-3, mu=0.1), general.mtsf(lambda_=0.01, G=10))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert [*map(float, printed.split())] == close([51500, 1150.83319448], 11)
    lint = ["-m", "ruff", "check", "--isolated", "--select=E,F", "--line-length=100", "--no-cache"]
    assert subprocess.run([sys.executable, *lint, tmp_path]).returncode == 0


def test_functions_take_every_parameter_and_require_those_they_use():
    profit = {"profit": "K0 availability - K1 unavailability"}
    names = ["lambda", "mu", "K0", "K1"]
    made = generated(
        chain("a -> b: lambda", "b -> a: mu", parameters=names, measures=profit), "mtsf", "profit"
    )
    assert made.profit(lambda_=1, mu=3, K0=10, K1=2) == 7
    assert made.mtsf(lambda_=0.5) == made.mtsf(lambda_=0.5, mu=3, K0=10, K1=2) == 2
    assert made.mtsf.__doc__ and set(typing.get_type_hints(made.mtsf)) > {"lambda_", "K1"}
    with pytest.raises(TypeError, match="K1"):
        made.profit(lambda_=1, mu=3, K0=10)
    with pytest.raises(TypeError, match="nu"):
        made.mtsf(lambda_=1, nu=3)


def test_arrays_broadcast_and_keep_the_limit_at_zero():
    made = generated(ONE, "mtsf", "availability")
    rates = np.array([[0], [1], [3]])
    assert made.availability(lambda_=rates, mu=[0, 1]).tolist() == [[1, 1], [0, 0.5], [0, 0.25]]
    assert made.mtsf(lambda_=[0, 2, np.inf]).tolist() == [math.inf, 0.5, 0]
    assert type(made.mtsf(lambda_=2)) is float


@pytest.mark.parametrize("form", ["expanded", "staged"])
def test_rare_failure_keeps_twelve_digits(form):
    made = generated(TRIPLE, "mtsf", "unavailability", "1 - availability", form=form)
    x = F(1, 10**9)
    down = float(6 * x**3 / (1 + 3 * x + 6 * x**2 + 6 * x**3))
    assert made.unavailability(lambda_=1e-9, mu=1) == close(down)
    assert made.measure_1_availability(lambda_=1e-9, mu=1) == close(down)
    assert made.mtsf(lambda_=1e-9, mu=1) == close(float((11 * x**2 + 4 * x + 1) / (6 * x**3)))


def test_degree_one_hundred_does_not_overflow():
    scale = np.array([1e-9, 1, 1e9])
    ladder = [f"s{i} -> s{i + 1}: lambda" for i in range(100)]
    ladder += [f"s{i + 1} -> s{i}: mu" for i in range(100)]
    made = generated(chain(*ladder), "unavailability", form="expanded")
    assert made.unavailability(lambda_=scale, mu=2 * scale) == close([1 / (2**101 - 1)] * 3)


def test_long_sums_and_deep_formulas_compile():
    a, b, c = map(Name, ("lambda", "mu", "t"))
    step = nested = a
    for i in range(1200):
        step, nested = named(f"q{i}", step / (b + step)), 1 / (b + 1 / nested)
    formulas = {"long": normal((a + b + c + 1) ** 41), "steps": step, "nested": nested}
    assert len(formulas["long"].poly) > 13_000
    made = run(module(ONE.system, formulas))
    assert made.long(lambda_=0.5, mu=0.25, t=0.25) == close(2.0**41)
    assert [made.steps(lambda_=1, mu=1), made.nested(lambda_=1, mu=1)] == close([1 / 1201] * 2)


def test_formulas_in_time():
    triple = generated(TRIPLE, "reliability(t)", "unreliability(t)")
    assert triple.reliability(lambda_=0.01, mu=0.1, t=[0, 100]) == close([1, 0.967468540557], 11)
    assert triple.unreliability(lambda_=1e-6, mu=1, t=[0, 8760]) == close(
        [0, 5.25477898203e-14], 11
    )
    assert triple.reliability(lambda_=0, mu=1, t=5) == close(1)
    pair = generated(PAIR, "reliability(t)")
    assert pair.reliability(lambda_=1e-4, mu=1, t=[8760, np.inf]) == close([0.999824887863, 0], 11)


def test_coinciding_and_complex_roots():
    stages = generated(chain("x -> y: a", "y -> z: b", parameters="ab"), "reliability(t)")
    assert stages.reliability(a=2, b=[2, 2 + 1e-15], t=3) == close([7 * math.exp(-6)] * 2)
    ring = chain("x -> y: a", "y -> z: a", "z -> x: b", parameters="ab")
    made = generated(ring, "point_availability(t)")
    for b in (1, 4, 9):  # complex, coinciding and real
        expected = linalg.expm(np.array([[-1, 1, 0], [0, -1, 1], [b, 0, -b]]) * 0.7)[0, :2].sum()
        assert made.point_availability(a=1, b=b, t=0.7) == close(expected)


@pytest.mark.parametrize("law", LAWS, ids=lambda law: law.dist.name)
@pytest.mark.parametrize("rate", [1e-8, 0.3])
def test_general_repair_keeps_its_digits(law, rate):
    made = generated(STANDBY, "mtsf", "unavailability")
    fails = expectation(law, lambda x: -math.expm1(-rate * x))
    with mp.workdps(40):
        waits = expectation(law, lambda x: float(mp.expm1(-mp.mpf(rate) * x) + mp.mpf(rate) * x))
    assert made.mtsf(lambda_=rate, G=law) == close((1 + fails) / (rate * fails), 9)
    assert made.unavailability(lambda_=rate, G=law) == close(waits / (1 + waits), 9)


def test_general_repair_at_zero_and_equal_rates():
    made = generated(STANDBY, "mtsf", "availability")
    assert made.availability(lambda_=[0, 0.01], G=10) == close([1, 0.9951858699], 10)
    assert made.mtsf(lambda_=0, G=LAWS[2]) == math.inf
    assert made.mtsf(lambda_=0.01, G=stats.expon(scale=[10, 5])) == close([1200, 2200])
    restore = [{f"{state} -> x": REPAIR} for state in "xyz"]
    model = chain("x -> y: a", "y -> z: b", *restore, parameters="ab", timers={"G": "general"})
    up = generated(model, "availability").availability
    assert up(a=1, b=1, G=2) == close(1 - 2 * math.exp(-2))


@pytest.mark.parametrize("law", [stats.norm(0, 1), stats.poisson(3), -1, "ten", stats.gamma(-1)])
def test_a_law_that_is_no_duration_is_refused(law):
    with pytest.raises(ValueError, match="G "):
        generated(STANDBY, "mtsf").mtsf(lambda_=1, G=law)


def test_inversion_with_a_fixed_repair():
    model = chain(
        "a -> b: lambda", {"b -> a": REPAIR}, parameters=["lambda"], timers={"G": "general"}
    )
    up = generated(model, "point_availability(t)").point_availability
    assert up(lambda_=1, G=1, t=[0, 0.5, 1]) == close(np.exp([0, -0.5, -1]))
    assert up(lambda_=1, G=stats.expon(), t=2) == close((1 + math.exp(-4)) / 2)


def test_races_and_their_ties():
    moves = {"a -> b": {"timer": "F"}}, {"a -> c": {"timer": "G"}}
    model = chain(*moves, parameters=[], timers={"F": "general", "G": "general"})
    first = generated(model, "reaches(b)").reaches
    assert first(F=[1, 2, 3], G=2).tolist() == [1, 1, 0]
    assert first(F=stats.weibull_min(2), G=1) == close(1 - math.exp(-1))
    assert first(F=stats.weibull_min(2), G=stats.weibull_min(2, scale=2)) == close(0.8)
    assert first(F=stats.rayleigh(), G=stats.rayleigh(scale=2)) == close(0.8, 10)


def test_inversion_of_a_race_with_a_fixed_time():
    moves = {"a -> b": {"timer": "F"}}, {"a -> c": {"timer": "G"}}
    model = chain(*moves, parameters=[], timers={"F": "general", "G": "general"})
    failed = generated(model, "unreliability(t)").unreliability
    assert failed(F=1, G=stats.expon(), t=1.1) == close(1 - math.exp(-1), 9)


def test_an_inversion_within_an_inversion():
    window = generated(STANDBY, "interval_reliability(t, tau)").interval_reliability
    generator = np.array([[-1, 1, 0], [2, -3, 1], [0, 2, -2]])
    expected = linalg.expm(generator)[0, :2] @ linalg.expm(generator[:2, :2]).sum(axis=1)
    assert window(lambda_=1, G=stats.expon(scale=0.5), t=1, tau=1) == close(expected, 10)


def test_a_timer_over_a_cycle_of_states():
    moves = ["x -> y: a", "y -> z: a", "z -> x: b", "z -> y: a"]
    moves += [{f"{state} -> x": REPAIR} for state in "xyz"]
    model = chain(*moves, parameters="ab", timers={"G": "general"})
    made = generated(model, "unavailability")
    block = np.zeros((4, 4))
    block[:3] = [[-1, 1, 0, 0], [0, -1, 1, 0], [2, 1, -3, 1]]
    assert made.unavailability(a=1, b=2, G=3) == close(linalg.expm(3 * block)[0, 3] / 3)
    slope = generated(model, "diff(unavailability, b)").diff_unavailability_b
    nearby = made.unavailability(a=1, b=[2 - 1e-5, 2 + 1e-5], G=3)
    assert slope(a=1, b=2, G=3) == close(np.diff(nearby)[0] / 2e-5, 8)
    in_time = generated(model, "point_unavailability(t)").point_unavailability
    assert in_time(a=1, b=2, G=3, t=3.1) == close(linalg.expm(0.1 * block)[0, 2], 9)
    down = expectation(LAWS[2], lambda x: linalg.expm(min(x, 1e4) * block)[0, 3]) / LAWS[2].mean()
    assert made.unavailability(a=1, b=2, G=LAWS[2]) == close(down, 9)


def test_any_name_can_be_a_measure_or_a_parameter():
    taken = sorted(runtime_names() | {*vars(builtins), *keyword.kwlist, "self", "given", "formula"})
    taken = [name for name in taken if not name.startswith("_")]
    formula = derive(STANDBY.system, "point_availability(t)").expr
    total = sum(map(Name, taken), Name("lambda_")) + derive(STANDBY.system, "mtsf").expr
    formulas = dict.fromkeys(taken, Name("lambda")) | {"up": formula, "everything": total}
    made = run(module(STANDBY.system, formulas))
    assert made.float(lambda__=2) == made.exp(lambda__=2) == made.def_(lambda__=2) == 2
    assert made.up(lambda__=1, G=LAWS[0], t=0) == close(1)
    ones = dict.fromkeys(inspect.signature(made.everything).parameters, 1)
    assert made.everything(**ones | {"G": stats.expon()}) == close(len(taken) + 4)


@pytest.mark.parametrize("width", [12, 30, 60])
def test_breaking_lines_changes_no_formula(monkeypatch, width):
    model = reliasym.load("warm-standby-vacation")
    whole = source_of(model, "mtsf", "diff(mtsf, nu)")
    monkeypatch.setattr("reliasym.emit.python_body.WIDTH", width + 20)
    assert ast.dump(ast.parse(source_of(model, "mtsf", "diff(mtsf, nu)"))) == ast.dump(
        ast.parse(whole)
    )


def test_descriptions_stay_text():
    hostile = '"""\nraise SystemExit  # \\N{ \\ \x00 \r \u2028 \'\'\' {{ 7*7 }} """\\'
    parameters = {"lambda": {"about": hostile}, "mu": None}
    model = chain(
        "a -> b: lambda", "b -> a: mu", parameters=parameters, name=hostile, about=hostile
    )
    source = module(model.system, {hostile: named("q", Name("mu") + 1, hostile)})
    assert "SystemExit" not in {getattr(node, "id", "") for node in ast.walk(ast.parse(source))}
    made = run(source)
    assert "{{ 7*7 }}" in made.__doc__
    assert made.raise_SystemExit_N_7_7(mu=1) == 2
