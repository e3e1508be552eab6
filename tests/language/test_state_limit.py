import pytest

import reliasym


def ladder(last_rung):
    """The rate is 0 on the last rung, though the variable's range goes on."""
    return {
        "parameters": ["a"],
        "variables": {"x": "0..1000000"},
        "initial": {"x": 0},
        "states": {"up": "x < 5"},
        "rules": [{"when": "x >= 0", "do": "x += 1", "rate": f"({last_rung} - x) a"}],
    }


def test_the_limit_on_states_is_exact_where_each_has_its_own_rate():
    assert len(reliasym.load(ladder(5999), max_states=6000).states) == 6000
    with pytest.raises(reliasym.LimitError, match="more than 6,000 states"):
        _ = reliasym.load(ladder(6000), max_states=6000).states
