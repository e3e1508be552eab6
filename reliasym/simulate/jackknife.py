"""Intervals for any smooth function of means, by the jackknife.

Path i belongs to group i mod GROUPS in every experiment. A quantity is carried as its
*replicates*: its value from all paths, and then with each group left out in turn. Arithmetic on
replicates keeps every correlation, between measures and between models.
"""

from __future__ import annotations

import math

import numpy as np

from reliasym.simulate.streams import Array

GROUPS = 256
_STUDENT = 1.9693  # the 97.5% point of Student's t with GROUPS - 1 degrees of freedom
_ROUNDING = 1e-12


def constant(value: float) -> Array:
    return np.full(GROUPS + 1, float(value))


def replicates(group_means: Array) -> Array:
    mean = group_means.mean()
    if np.ptp(group_means) <= _ROUNDING * abs(mean):
        return constant(float(f"{mean:.12g}"))
    return np.concatenate([[mean], mean + (mean - group_means) / (GROUPS - 1)])


def varies(values: Array) -> bool:
    """Say whether the replicates are finite and not all the same."""
    return bool(np.isfinite(values).all() and np.ptp(values) > _ROUNDING / GROUPS * abs(values[0]))


def standard_error(values: Array) -> float:
    """Return sqrt((G - 1)/G sum (v_i - mean v)^2) over the G replicates that leave a group out."""
    return float(values[1:].std()) * math.sqrt(GROUPS - 1) if varies(values) else 0.0


def skewness(values: Array) -> float:
    """Return the size of the estimate's skewness: 1/sqrt(k) if it rests on k rare events."""
    if not varies(values):
        return 0.0
    scores = (values[1:] - values[1:].mean()) / values[1:].std()
    return abs(float((scores**3).mean())) / math.sqrt(GROUPS)


def half_width(values: Array) -> float:
    """Return the half-width at 95%. Skewness costs coverage in its square, so that is added."""
    return _STUDENT * standard_error(values) * (1 + 3 * skewness(values) ** 2)
