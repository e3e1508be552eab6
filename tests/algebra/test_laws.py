"""A new law is one class. SciPy's own version of each is the judge."""

import math
import runpy

import pytest
from scipy import stats

import reliasym
from reliasym.algebra.expr import INFINITY, ZERO
from reliasym.algebra.functions import call
from reliasym.algebra.laws import LAWS, Law, Phases, Stretch

RATE = 0.3
LINDLEY = [(2 / 3, stats.expon(scale=1 / 2)), (1 / 3, stats.gamma(2, scale=1 / 2))]
MIXTURES = {
    "rayleigh(2)": [(1, stats.rayleigh(scale=2))],
    "triangular(1, 2, 5)": [(1, stats.triang(1 / 4, 1, 4))],
    "lindley(2)": LINDLEY,
}


@pytest.fixture(autouse=True)
def new_laws():
    class Rayleigh(Law):
        name = "rayleigh"
        parameters = {"scale": 1}
        can_be_fitted = True

        def stretches(self, x):
            return [Stretch(ZERO, INFINITY, call("exp", -(x**2) / (2 * self.args[0] ** 2)))]

        def in_scipy(self, value):
            return "rayleigh", (0, value(self.args[0]))

    class Triangular(Law):
        name = "triangular"
        parameters = {"low": 1, "mode": 1, "high": 1}

        def stretches(self, x):
            a, c, b = self.args
            rising, falling = (x - a) ** 2 / (b - a) / (c - a), (b - x) ** 2 / (b - a) / (b - c)
            return [Stretch(ZERO, a, ZERO + 1), Stretch(a, c, 1 - rising), Stretch(c, b, falling)]

        def in_scipy(self, value):
            a, c, b = map(value, self.args)
            return "triang", ((c - a) / (b - a), a, b - a)

    class Lindley(Law):
        name = "lindley"
        parameters = {"theta": None}

        def phases(self):
            (theta,) = self.args
            return Phases([1 / (1 + theta), theta / (1 + theta)], [{1: theta}, {}], [ZERO, theta])

    yield
    for law in (Rayleigh, Triangular, Lindley):
        del LAWS[law.name]


def textbook(law):
    """The cold standby pair is up for the share 1 / (g + λ E[X]) of the time."""
    g = sum(p * x.expect(lambda t: math.exp(-RATE * t), epsabs=1e-12) for p, x in MIXTURES[law])
    return 1 / (g + RATE * sum(p * x.mean() for p, x in MIXTURES[law]))


@pytest.mark.parametrize("law", MIXTURES)
def test_every_method_knows_a_new_law(law, tmp_path):
    expected, at = pytest.approx(textbook(law), rel=1e-8), {"lambda": RATE}
    general = reliasym.load("cold-standby-general")
    assert general.derive("availability").evaluate(G=law, **at) == expected

    model = general.revise(set={"G": law})
    result = model.derive("availability", at=at)
    assert result.value == expected
    assert model.evaluate("availability", at=at)["availability"] == expected

    (path := tmp_path / "pair.py").write_text(result.format("python"), "utf-8")
    module = runpy.run_path(str(path))
    assert module["availability"](lambda_=RATE) == expected

    estimate = model.simulate("availability", at=at)["availability"]
    assert estimate.value == pytest.approx(textbook(law), abs=2 * estimate.half_width)


def test_a_new_law_can_be_fitted():
    """The Rayleigh scale has the estimate sqrt(Σ x² / 2d), where d of the times have ended."""
    model = reliasym.load("cold-standby-general")
    found = model.estimate("mtsf", data={"G": [3, 4, 12, "5+"]}, law={"G": "rayleigh"})
    scale = math.sqrt((9 + 16 + 144 + 25) / 6)
    assert found.parameters["G.scale"][:2] == pytest.approx((scale, scale / 12**0.5), rel=1e-4)
