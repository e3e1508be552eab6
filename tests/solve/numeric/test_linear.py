"""Each method for chains, against product forms and exact fractions."""

import numpy as np
import pytest
from flint import fmpq, fmpq_mat
from scipy import sparse

from reliasym import limits
from reliasym.errors import LimitError
from reliasym.solve.numeric.linear import fundamental, occupation, stationary


def ladder(size, up, down):
    return sparse.diags_array([up, down], offsets=[1, -1], shape=(size, size), format="csr")


def independent(*chains):
    whole = chains[0]
    for chain in chains[1:]:
        whole = sparse.kronsum(whole, chain, format="csr")
    whole.eliminate_zeros()
    return whole


def test_every_entry_of_the_inverse_is_accurate_however_stiff():
    random = np.random.default_rng(1)
    rates = 2.0 ** random.integers(-60, 20, (7, 7)) * (1 - np.eye(7))
    exits = np.eye(7)[6] * 2.0**-80
    exact = [[-fmpq(*x.as_integer_ratio()) for x in row] for row in rates.tolist()]
    for i, row in enumerate(exact):
        row[i] = fmpq(*exits[i].as_integer_ratio()) - sum(row)
    inverse = [[float(x) for x in row] for row in fmpq_mat(exact).inv().tolist()]
    np.testing.assert_allclose(fundamental(rates, exits), inverse, rtol=1e-14)


def test_a_long_fair_walk_takes_its_triangular_number():
    size = 20_000
    times, error = occupation(
        ladder(size, 1.0, 1.0), np.eye(1, size, size - 1)[0], np.eye(1, size)[0]
    )
    assert abs(times.sum() / (size * (size + 1) / 2) - 1) <= error < 1e-10


def test_a_start_too_unlikely_for_floating_point_does_no_harm():
    with np.errstate(all="ignore"):
        times, _ = stationary(ladder(1500, 2.0, 1.0))
    np.testing.assert_allclose(times[-50:] / times.sum(), 0.5 ** np.arange(50, 0, -1), rtol=1e-12)


@pytest.mark.parametrize("slower", [1, 0.3], ids=["one scale", "twelve scales"])
def test_the_rarest_of_many_states_is_accurate(slower):
    times, error = stationary(independent(*(ladder(2, 0.01, 1.0) * slower**i for i in range(12))))
    failed = np.array([state.bit_count() for state in range(2**12)])
    true = 0.01**failed / 1.01**12
    assert abs(times / times.sum() / true - 1).max() <= 2 * error < 1e-9


def test_a_grid_that_mixes_slowly_is_eliminated():
    times, _ = stationary(independent(ladder(50, 1.0, 1.0), ladder(50, 3.0, 3.0)))
    np.testing.assert_allclose(times, 1, rtol=1e-12)


def test_a_chain_that_no_method_solves_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "SPARSE_ENTRIES", 10)
    with pytest.raises(LimitError, match="mixes too slowly"):
        stationary(independent(ladder(3000, 1.0, 1.001), ladder(2, 1e-9, 1e-9)))
