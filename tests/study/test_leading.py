import math

import pytest

import reliasym
from reliasym.algebra.evaluate import evaluate
from reliasym.algebra.expr import number
from reliasym.errors import InputError, NoClosedForm
from reliasym.language import parse_formula
from reliasym.study.derivation import derive
from reliasym.study.leading import leading_term

TRIPLE = {"n": 3, "k": 1, "crews": 1}


def lead(example, measure, small, settings=None):
    system = reliasym.load(example, set=settings).system
    return leading_term(derive(system, measure), [small], system.values)


@pytest.mark.parametrize(
    ("example", "settings", "measure", "small", "expected"),
    [
        ("raid5", None, "mttdl", "lambda", "mu/(n (n - 1) lambda^2)"),
        ("proof-test", None, "pfd", "λ", "(lambda T)^2/3"),
        ("proof-test", None, "pfd", "T", "(lambda T)^2/3"),
        ("k-out-of-n", TRIPLE, "availability", "lambda", "1 - 6 (lambda/mu)^3"),
        ("k-out-of-n", TRIPLE, "mtsf", "1/mu", "mu^2/(6 lambda^3)"),
        ("k-out-of-n", TRIPLE, "unreliability(t)", "t", "(lambda t)^3"),
        (
            "k-out-of-n",
            TRIPLE,
            "unreliability(t)",
            "lambda",
            "6 lambda^3 integral((t - x) x exp(-mu x), x, 0, t)",
        ),
        (
            "cold-standby",
            None,
            "unreliability(t)",
            "lambda",
            "(lambda/mu)^2 (mu t - 1 + exp(-mu t))",
        ),
        ("cold-standby-general", None, "mtsf", "lambda", "1/(lambda^2 mean(G))"),
        ("cold-standby-general", None, "unavailability", "G", "lambda^2 lst(G, 0, 2)/2"),
        ("cold-standby-general", None, "mdt", "lambda", "lst(G, 0, 2)/(2 mean(G))"),
        ("cold-standby-general", {"G": "uniform(0, 6)"}, "unavailability", "lambda", "6 lambda^2"),
    ],
)
def test_the_leading_term_is_the_one_engineers_quote(example, settings, measure, small, expected):
    found = lead(example, measure, small, settings).expr
    system = reliasym.load(example, set=settings).system
    at = {**system.values, "t": number(7)}
    assert evaluate(found, at) == pytest.approx(evaluate(parse_formula(system, expected), at))
    assert "sqrt" not in str(found)


def test_the_error_and_its_side_are_at_the_given_values():
    found = lead("raid5", "mttdl", "lambda")
    assert found.value == pytest.approx(0.1 / 56e-10)
    assert found.error == pytest.approx(0.1 / (0.1 + 15e-5) - 1)
    assert found.safe is True
    fixed_repair = lead("cold-standby-general", "mdt", "lambda")
    assert fixed_repair.error == pytest.approx(5 / (10 / -math.expm1(-0.1) - 100) - 1)
    assert fixed_repair.safe is False
    assert "not on the safe side" in fixed_repair.remark


def test_a_term_that_is_the_whole_formula_is_exact():
    assert lead("cold-standby", "mdt", "mu").remark == "The leading term is exact."


def test_what_cannot_shrink_or_be_expanded_is_refused():
    with pytest.raises(InputError, match='Did you mean "lambda"'):
        lead("raid5", "mttdl", "lamda")
    with pytest.raises(NoClosedForm, match="as λ → 0, no power series"):
        lead("raid5", "exp(-mttdl)", "lambda")
