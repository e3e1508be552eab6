"""The bundled systems against reference values that were computed without reliasym.

Each file in ``data`` lists cases: a model (the file's own, unless one is named), its settings,
and either exact ``values`` or ``simulated`` ones with their 95% half-widths. The values were
worked out by a model, from exact chains or Markov renewal equations in high precision, and
cross-checked by a second method.
"""

import math
import re
from functools import cache
from pathlib import Path

import pytest
import yaml

import reliasym

IN_TIME = re.compile(
    r"\b(\w*reliability|\w+_availability|probability|\w*count\w*|quasi_\w+)\(|decay"
)
AT_ONE_TIME = re.compile(
    r"((?:reliability|point_availability|probability)\((?:[^,]*, )?)([\d.]+)\)"
)

# The formulas in t of the other systems are too long to be of use. Their numbers are tested.
SMALL = {
    "common-cause-general-repair",
    "dependent-standby",
    "erlang-repair-standby",
    "series-parallel-preparation",
    "series-parallel-priority",
}


def cases(kind):
    for file in sorted(Path(__file__).with_name("data").glob("*.yaml")):
        for case in yaml.load(file.read_text(), yaml.BaseLoader):
            if kind in case:
                case = {"model": file.stem, "set": {}, "start": None} | case
                yield pytest.param(case, id=f"{case['model']}: {case['name']}")


def model_of(case):
    return _load(case["model"], case["start"], *case["set"].items())


@cache
def _load(name, start, *settings):
    return reliasym.load(name, set=dict(settings), start=start)


@cache
def closed_form(model, measure):
    return model.derive(measure)


def reference(case, measure, most=12):
    has_general_timer = any("(" in value for value in case["at"].values())
    digits = 7 if IN_TIME.search(measure) else 9 if has_general_timer else 12
    figure = float(case["values"][measure])
    return pytest.approx(figure, rel=10.0 ** -min(digits, most), abs=0 if figure else 1e-15)


@pytest.mark.parametrize("case", list(cases("values")))
def test_formulas(case):
    for measure in case["values"]:
        if case["model"] in SMALL and (timed := AT_ONE_TIME.fullmatch(measure)):
            found = closed_form(model_of(case), f"{timed[1]}t)").evaluate(t=timed[2], **case["at"])
        elif IN_TIME.search(measure):
            continue
        else:
            found = closed_form(model_of(case), measure).evaluate(**case["at"])
        assert found == reference(case, measure), measure


@pytest.mark.parametrize("case", list(cases("values")))
def test_numbers(case):
    found = model_of(case).evaluate(case["values"], at=case["at"])
    for measure in case["values"]:
        # Without a formula, a derivative is a difference quotient.
        most = 8 if "diff(" in measure or "delta_variance(" in measure else 12
        assert found[measure] == reference(case, measure, most), measure


@pytest.mark.parametrize("case", list(cases("simulated")))
def test_simulation(case):
    """Two 95% intervals are compared at 4 standard errors, as there are over a hundred pairs."""
    found = model_of(case).simulate(case["simulated"], at=case["at"], budget=1_500_000)
    for measure, text in case["simulated"].items():
        figure, half_width = map(float, text.split("+-"))
        estimate = found[measure]
        if figure == 0:
            assert not estimate.value, measure
        else:
            own = estimate.half_width or 0
            assert own < 0.05 * figure, measure
            assert abs(estimate.value - figure) <= 2 * math.hypot(own, half_width) + 1e-9, measure
