import reliasym
from reliasym.emit.audit import page


def unit(*claims, **keys):
    model = {
        "parameters": {"lambda": 1, "mu": 3},
        "states": {"up": ["ok"], "down": ["bad"]},
        "initial": "ok",
        "transitions": {"ok -> bad": "lambda", "bad -> ok": "mu"},
        "published": [{"source": "Eq. 1", "measure": "availability"} | claim for claim in claims],
    }
    return reliasym.load(model | keys).system


def test_verdicts_causes_and_corrections_are_listed():
    slip = {"formula": "mu/(mu - lambda)", "small": [], "expect": "differs"}
    system = unit(
        {"formula": "mu/(lambda + mu)"},
        {"source": "Table", "value": "0.75"},
        {"source": "Table", "value": "0.5", "at": {"mu": 1}},
        {"source": "Cell", "value": "0.85", "expect": "differs"},
        slip | {"source": "Eq. 2", "note": "Possibly the scan: a sign."},
        source="A paper",
    )
    text = page({"unit": system})
    assert "transcribed by a model from OCR text" in text
    assert "| [unit](#unit) | 3 | 2 | 1 |" in text
    assert "| Eq. 1 | availability | Proved. |" in text
    assert "| Table | availability, 2 times |" in text
    assert "| Cell: differs | availability |" in text
    section = text.partition("### Eq. 2: differs †")[2]
    assert "A sign is wrong" in section
    assert r"\frac{\mu}{\lambda + \mu}" in section.partition("As derived")[2]


def test_a_model_with_no_source_or_no_claim_is_left_out():
    text = page({"teaching": unit({"value": "0.75"}), "silent": unit(source="A paper")})
    assert "teaching" not in text
    assert "silent" not in text


def test_a_models_text_stays_text():
    hostile = "<script> | [a](b)\n# c"
    claims = [{"source": hostile, "note": hostile, "formula": f} for f in ("mu/(lambda + mu)", "2")]
    text = page({"unit": unit(*claims, name=hostile, about=hostile, source=hostile)})
    assert not any(piece in text for piece in ("<script>", "[a](b)", "\n# c"))
