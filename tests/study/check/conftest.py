import pytest

import reliasym

MODELS = {
    "pair": {
        "parameters": {"lambda": "0.001", "mu": "0.1"},
        "states": {"up": ["both", "one"], "down": ["none"], "busy": ["one", "none"]},
        "initial": "both",
        "transitions": [
            {"both -> one": "2 lambda"},
            {"one -> none": "lambda"},
            {"one -> both": "mu"},
            {"none -> one": "mu"},
        ],
    },
    "covered": {
        "parameters": ["lambda", "mu", "c"],
        "states": {"up": ["both", "one"], "down": ["none"]},
        "initial": "both",
        "transitions": [
            {"both -> one": "2 c lambda"},
            {"both -> none": "2 (1 - c) lambda"},
            {"one -> none": "lambda"},
            {"one -> both": "mu"},
        ],
    },
    "replicas": {
        "constants": {"n": 3, "crews": 1},
        "parameters": {"lambda": "0.01", "mu": "0.1"},
        "variables": {"failed": "0..n"},
        "initial": {"failed": 0},
        "states": {"up": "failed < n"},
        "rules": [
            {"when": "failed < n", "do": "failed += 1", "rate": "(n - failed) lambda"},
            {"when": "failed > 0", "do": "failed -= 1", "rate": "min(failed, crews) mu"},
        ],
    },
    "standby": {
        "parameters": ["lambda", "mu"],
        "timers": {"G": "general"},
        "states": {"up": ["both", "one"], "down": ["none"]},
        "initial": "both",
        "transitions": [
            {"both -> one": "lambda"},
            {"one -> none": "lambda"},
            {"one -> both": {"timer": "G"}},
            {"none -> one": {"timer": "G"}},
        ],
    },
    "race": {
        "timers": {"F": "general", "G": "general"},
        "states": {"up": ["start", "safe"], "down": ["lost"]},
        "initial": "start",
        "transitions": [{"start -> lost": {"timer": "F"}}, {"start -> safe": {"timer": "G"}}],
    },
}


@pytest.fixture
def claiming():
    """Return a model, given by its name above or in full, that makes one claim."""

    def load(model, measure, formula=None, **claim):
        data = MODELS[model] if isinstance(model, str) else model
        entry = {"source": "A paper", "measure": measure, **claim}
        entry |= {} if formula is None else {"formula": formula}
        return reliasym.load({"name": "A model", **data, "published": [entry]})

    return load


@pytest.fixture
def judge(claiming):
    return lambda *args, **claim: claiming(*args, **claim).check()[0]
