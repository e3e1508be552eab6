import numpy as np
import pytest
import sympy

from reliasym.algebra.expr import INFINITY, Name, named
from reliasym.algebra.functions import call
from reliasym.algebra.ratio import normal
from reliasym.algebra.sympy_bridge import to_sympy
from reliasym.errors import LimitError

a, b, r, t = map(Name, "abrt")
A, B, T = sympy.symbols("a b t")


def test_names_stay_symbols():
    names = ["E", "I", "lambda", "gamma", "__import__('os')"]
    assert to_sympy(sum(map(Name, names))).free_symbols == set(map(sympy.Symbol, names))


def test_polynomials_and_steps():
    step = named("q", normal((a + b + 1) ** 3))
    assert to_sympy(step / 2) == sympy.expand((A + B + 1) ** 3) / 2
    assert to_sympy(step / 2, unfold=False) == sympy.Symbol("q") / 2


def test_calculus_can_be_carried_on():
    area = to_sympy(call("integral", call("exp", -a * t), t, 0, INFINITY))
    assert area.subs(A, 4).doit() == sympy.Rational(1, 4)
    total = to_sympy(call("root_sum", call("exp", r * t), r, r**3 + a * r + 1))
    assert total.free_symbols == {A, T}
    expected = np.exp(np.roots([1, 0, 2, 1])).sum()
    assert complex(total.subs({A: 2, T: 1}).evalf()) == pytest.approx(expected)


def test_a_formula_too_deep_for_sympy_is_refused():
    step = a
    for i in range(500):
        step = named(f"q{i}", 1 / (1 + step))
    with pytest.raises(LimitError):
        to_sympy(step)
