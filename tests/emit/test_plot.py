import pytest

import reliasym
from reliasym.emit.plot import _figure, picture


def swept(measures, **vary):
    return reliasym.load("k-out-of-n").evaluate(measures, vary=vary).sweep


def test_one_panel_per_measure_and_one_curve_per_value():
    figure = _figure(swept(["mtsf", "availability"], lambda_=[2, 1], mu=[1, 7]))
    top, bottom = figure.axes
    assert (top.get_ylabel(), bottom.get_xlabel()) == (r"$\mathrm{MTSF}$", r"$\lambda$")
    assert [text.get_text() for text in figure.legends[0].texts] == [r"$\mu$ = $1$", r"$\mu$ = $7$"]
    assert list(top.lines[1].get_xdata()) == [1, 2]
    assert top.lines[1].get_ydata() == pytest.approx([12 / 6, 17 / 24])


@pytest.mark.parametrize(
    ("measure", "vary", "scales"),
    [
        ("mtsf", {"mu": "1:2:4"}, ("linear", "linear")),
        ("mtsf", {"n": "2..6"}, ("linear", "log")),
        ("unavailability", {"lambda_": "1e-6:1e-2:5:log"}, ("log", "log")),
        ("reliability(t)", {"t": "0:2e5:9"}, ("linear", "linear")),
    ],
)
def test_an_axis_is_logarithmic_where_the_values_span_decades(measure, vary, scales):
    (panel,) = _figure(swept(measure, **vary)).axes
    assert (panel.get_xscale(), panel.get_yscale()) == scales


def test_a_measure_that_matplotlib_cannot_typeset_is_drawn_as_typed():
    measure = "mtsf if mu > 1 else 0"
    sweep = swept(measure, mu=[1, 2])
    assert _figure(sweep).axes[0].get_ylabel() == measure
    assert picture(sweep, ".svg") == picture(sweep, ".svg")
