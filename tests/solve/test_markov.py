"""Markov formulas against a plain solve in rational numbers."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import reliasym
from benchmarks.families import build
from reliasym.algebra.evaluate import evaluate
from reliasym.algebra.expr import INFINITY, Number, Product, number, postorder
from reliasym.algebra.ratio import as_ratio
from reliasym.errors import LimitError
from reliasym.study.derivation import derive

POINT = {"a": Fraction(2, 7), "b": Fraction(5, 3), "c": Fraction(3, 11)}
RATES = {
    "a": lambda a, b, c: a,
    "b": lambda a, b, c: b,
    "2 a": lambda a, b, c: 2 * a,
    "a + b": lambda a, b, c: a + b,
    "(1 - c) b": lambda a, b, c: (1 - c) * b,
    "1/a": lambda a, b, c: 1 / a,
    "0.5": lambda a, b, c: Fraction(1, 2),
}


@st.composite
def chains(draw):
    size = draw(st.integers(2, 7))
    node = st.integers(0, size - 1)
    arcs = draw(st.lists(st.tuples(node, node, st.sampled_from(list(RATES))), min_size=size))
    return size, arcs[:20], draw(st.integers(1, size - 1)), draw(st.booleans())


def model_of(size, arcs, up, spread):
    return {
        "parameters": list(POINT),
        "states": {"up": [f"s{i}" for i in range(up)], "down": [f"s{i}" for i in range(up, size)]},
        "initial": {"s0": "c", "s1": "1 - c"} if spread else "s0",
        "transitions": [{f"s{i} -> s{j}": rate} for i, j, rate in arcs],
    }


def time_up_transform(size, arcs, up, spread, stop):
    """p(0) (sI - Q)^-1 1_up, as a rational function of s alone."""
    s, generator = sympy.Symbol("s"), sympy.zeros(size, size)
    for i, j, rate in arcs:
        if not (stop and i >= up):
            generator[i, j] += RATES[rate](**POINT)
            generator[i, i] -= RATES[rate](**POINT)
    resolvent = (s * sympy.eye(size) - generator).to_DM().to_field().inv().to_Matrix()
    start = [POINT["c"], 1 - POINT["c"]] if spread else [1]
    return s, sympy.cancel(sum(p * sum(resolvent[i, :up]) for i, p in enumerate(start)))


def exactly(model, measure, form, point=POINT):
    expr = derive(model.system, measure, form).expr
    values = {name: number(value) for name, value in point.items()}
    return sympy.zoo if expr is INFINITY else sympy.Rational(evaluate(expr, values))


@pytest.mark.filterwarnings("ignore")
@given(chains())
def test_random_chains_agree_with_the_resolvent(chain):
    model = reliasym.load(model_of(*chain))
    s, surviving = time_up_transform(*chain, stop=True)
    s, working = time_up_transform(*chain, stop=False)
    mean = surviving.subs(s, 0)
    expected = {
        "mtsf": mean,
        "availability": sympy.cancel(s * working).subs(s, 0),
        "reaches(down)": 1 - sympy.cancel(s * surviving).subs(s, 0),
        "availability_transform(2)": working.subs(s, 2),
    }
    if mean.is_finite:
        expected["time_to_failure_variance"] = -2 * surviving.diff(s).subs(s, 0) - mean**2
    for measure, value in expected.items():
        for form in ("auto", "expanded", "staged"):
            assert exactly(model, measure, form) == value, (measure, form)


def family(name, tmp_path):
    (path := tmp_path / "case.yaml").write_text((case := build(name)).to_yaml())
    return case, reliasym.load(path)


@pytest.mark.parametrize(
    "name", ["symmetric-5", "independent-4", "erlang-6-3", "warm-14", "cluster-1-1", "plant-4-2"]
)
def test_lumping_balance_and_homogeneity_change_no_value(name, tmp_path):
    case, model = family(name, tmp_path)
    point = {p: Fraction(i + 2, 2 * i + 7) for i, p in enumerate(case.parameters)}
    index = {state: i for i, state in enumerate(case.states)}
    generator = sympy.zeros(len(index), len(index))
    for source, target, rate in case.transitions:
        value = sympy.parse_expr(rate, {p: sympy.Rational(x) for p, x in point.items()})
        generator[index[source], index[target]] += value
        generator[index[source], index[source]] -= value
    up = [index[state] for state in case.up]
    weights = generator.T.to_DM().nullspace().to_Matrix()
    times = -generator.extract(up, up).to_DM().to_field().inv().to_Matrix()
    for form in ("expanded", "staged"):
        assert exactly(model, "mtsf", form, point) == sum(times[0, :])
        expected = sum(weights[i] for i in up) / sum(weights)
        assert exactly(model, "availability", form, point) == expected


def test_an_expanded_formula_is_in_lowest_terms(tmp_path):
    top, bottom = sympy.fraction(
        family("fcfs-2", tmp_path)[1].derive("availability", form="expanded").sympy()
    )
    assert sympy.gcd(top, bottom) == 1


def test_the_published_size_of_a_long_formula(tmp_path):
    _, model = family("fcfs-3", tmp_path)
    assert len(as_ratio(derive(model.system, "mtsf", "expanded").expr)) == 1330


def test_an_astronomical_formula_is_refused_with_its_size_and_given_in_steps(tmp_path):
    _, model = family("fcfs-4", tmp_path)
    with pytest.raises(LimitError, match=r"up to [\d,]{10,} terms.*--form staged"):
        model.derive("mtsf", form="expanded")
    nodes = list(postorder(derive(model.system, "mtsf").expr))
    assert not any(
        type(n) is Product and type(n.args[0]) is Number and n.args[0].head < 0 for n in nodes
    )
    values = {p: 1 + i / 4 for i, p in enumerate(model.parameters)}
    number_alone = model.evaluate("mtsf", at=values)["mtsf"]
    assert model.derive("mtsf").evaluate(**values) == pytest.approx(number_alone, rel=1e-11)


def test_steps_avoid_the_names_of_the_model():
    model = reliasym.load(
        {
            "parameters": ["q_B", "w_B", "p_B_A"],
            "states": {"up": ["A", "B", "C"], "down": ["D"]},
            "initial": "A",
            "transitions": {
                "A -> B": "q_B", "B -> A": "w_B", "B -> C": "q_B", "B -> D": "p_B_A",
                "C -> A": "w_B", "C -> B": "w_B", "C -> D": "q_B", "A -> C": "p_B_A",
            },
        }
    )  # fmt: skip
    staged = model.derive("mtsf", form="staged")
    assert staged.where and not staged.where.keys() & set(model.parameters)
    assert sympy.cancel(staged.sympy() - model.derive("mtsf", form="expanded").sympy()) == 0
