"""Markov chains in time, against closed forms."""

import numpy as np
import pytest
from scipy import sparse, stats

from reliasym.solve.numeric.exponential import distributions, expectations


@pytest.mark.parametrize("time", [1e-3, 1.0, 30.0, 300.0])
def test_a_counting_process_is_poisson_far_into_both_tails(time):
    size = 40
    rates = sparse.diags_array([1.0], offsets=[1], shape=(size, size), format="csr")
    found = distributions(rates, np.eye(size)[-1], np.eye(1, size), np.array([time]))[0, 0]
    np.testing.assert_allclose(found, stats.poisson.pmf(np.arange(size), time), rtol=1e-11)


def test_a_slow_leak_beside_fast_moves_is_not_lost_in_rounding():
    rates = sparse.csr_array([[0, 3e9], [7e9, 0]])
    times = np.array([1e3, 1e9, 1e11])
    found = distributions(rates, np.full(2, 1e-9), np.eye(1, 2), times)[:, 0]
    np.testing.assert_allclose(found, np.outer(np.exp(-1e-9 * times), [0.7, 0.3]), rtol=1e-12)


def test_a_large_chain_is_followed_until_it_settles():
    """Twelve independent units, and a shock that ends all."""
    unit = sparse.csr_array([[0, 0.1], [1.0, 0]])
    rates = unit
    for _ in range(11):
        rates = sparse.kronsum(rates, unit, format="csr")
    size, times = 2**12, np.array([0, 0.01, 3, 1e9])
    all_down = sparse.csr_array(np.eye(1, size, size - 1).T)
    found, errors = expectations(rates, np.full(size, 1e-9), np.eye(1, size)[0], times, all_down)
    true = (-np.expm1(-1.1 * times) / 11) ** 12 * np.exp(-1e-9 * times)
    assert (abs(found[:, 0] - true) <= errors * true).all() and errors.max() < 1e-10
