import json
from importlib.resources import files

import jsonschema
import pytest
import yaml

from reliasym import examples
from reliasym.language.building import MODEL_KEYS
from reliasym.language.declarations import DETAILS
from reliasym.language.moves import MOVE_KEYS
from reliasym.language.published import CLAIM_KEYS
from reliasym.language.rules import RULE_KEYS

SCHEMA = json.loads(files("reliasym.language").joinpath("model.schema.json").read_bytes())
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)


def _example(name):
    return yaml.load(
        examples.path(name).read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    )


@pytest.mark.parametrize("name", examples.names())
def test_every_example_fits(name):
    VALIDATOR.validate(_example(name))


@pytest.mark.parametrize(
    "change",
    [
        {"colour": "red"},
        {"states": {"busy": ["one"]}},
        {"transitions": [{"a -> b": None}]},
        {"transitions": [{"a -> b": -1}]},
        {"transitions": [{"a -> b": {"rate": "mu", "probability": 1.5}}]},
        {"define": ["a = 2 mu"]},
        {"rules": [{"rate": "mu"}]},
        {"initial": None},
        {"transitions": [{"a to b": "mu"}]},
        {"transitions": [{"a -> b": {"rate": "mu", "timer": "G"}}]},
        {"parameters": {"p": {"range": "unit"}}},
        {"published": [{"source": "A", "measure": "mtsf"}]},
    ],
)
def test_slips_do_not_fit(change):
    assert not VALIDATOR.is_valid(_example("cold-standby") | change)


def test_the_schema_has_the_keys_that_the_reader_has():
    VALIDATOR.check_schema(SCHEMA)
    parts = SCHEMA["definitions"]
    assert set(SCHEMA["properties"]) == set(MODEL_KEYS)
    for name, keys in {"move": MOVE_KEYS, "rule": RULE_KEYS, "claim": CLAIM_KEYS}.items():
        assert set(parts[name]["properties"]) == set(keys)
    for name, keys in DETAILS.items():
        assert set(parts[name]["anyOf"][1]["properties"]) == set(keys)
