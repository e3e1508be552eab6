"""The model that keeps Downton's correlation, against a chain that is built here by other means."""

import numpy as np
import pytest

import reliasym

NAME = "correlated-repair-priority-downton"
LIFE, REPAIR, CORRELATION = (0.5, 0.4, 0.3), (2, 1.5, 2), (0.8, 0.7, 0.5)
AT = {
    f"{name}{unit + 1}": value
    for name, values in {"lambda": LIFE, "mu": REPAIR, "r": CORRELATION}.items()
    for unit, value in enumerate(values)
}
MEASURES = ["mtsf", "availability", "busy_fraction"]
SPARE = 2


def moves(state, stages):
    """A state is the queue of failed units, the stages each has worn, and the stages repaired."""
    queue, worn, done = state
    for unit in range(3):
        if unit in queue or (unit == SPARE and not queue):
            continue
        if worn[unit] < stages:
            older = tuple(count + (i == unit) for i, count in enumerate(worn))
            yield (queue, older, done), LIFE[unit] * CORRELATION[unit]
        longer = tuple(sorted((*queue, unit), key=lambda each: each == SPARE))
        kept = done if queue[:1] == longer[:1] else 0
        yield (longer, worn, kept), LIFE[unit] * (1 - CORRELATION[unit])
    if queue:
        unit = queue[0]
        # The slow stage comes last here and first in the model: a sum is the same in any order.
        slow = done == stages - 1 if unit != SPARE else worn[unit] == stages and done == 0
        rate = REPAIR[unit] * (1 - CORRELATION[unit] * slow)
        if done + 1 < worn[unit]:
            yield (queue, worn, done + 1), rate
        else:
            yield (queue[1:], tuple(1 if i == unit else n for i, n in enumerate(worn)), 0), rate


def exact(stages):
    states, rates = [((), (1, 1, 1), 0)], []
    for source, state in enumerate(states):
        for target, rate in moves(state, stages):
            if target not in states:
                states.append(target)
            rates.append((source, states.index(target), rate))
    generator = np.zeros((len(states), len(states)))
    for source, target, rate in rates:
        generator[source, [target, source]] += rate, -rate
    failed = np.array([len(queue) for queue, _, _ in states])
    up = failed < 3
    mtsf = np.linalg.solve(-generator[up][:, up], np.ones(up.sum()))[0]
    generator[:, 0] = 1
    limit = np.linalg.solve(generator.T, np.eye(len(states))[0])
    return dict(zip(MEASURES, (mtsf, limit[up].sum(), limit[failed > 0].sum()), strict=True))


def test_one_stage_is_the_model_as_solved():
    found = reliasym.load(NAME, set={"stages": 1}).evaluate(MEASURES, at=AT)
    reference = [67.9701357926529, 0.958456051710115, 0.430814087723167]
    assert list(found.values()) == pytest.approx(reference, rel=1e-12)


def test_solver_and_simulator_meet_the_exact_chain():
    model, expected = reliasym.load(NAME, set={"stages": 3}), exact(3)
    assert dict(model.evaluate(MEASURES, at=AT)) == pytest.approx(expected, rel=1e-10)
    for measure, estimate in model.simulate(MEASURES, at=AT, precision=0.02).items():
        assert abs(estimate.value - expected[measure]) < 2 * estimate.half_width
