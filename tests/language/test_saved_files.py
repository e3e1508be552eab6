import codecs
import unicodedata

import pytest

CLEAN = """\
name: Système
parameters: [lambda, mu]
states:
  up: [prêt]
  down: [off]
initial: prêt
transitions:
  - prêt -> off: 2*lambda^2
  - off -> prêt: {rate: 3*mu - mu, event: repair}
"""
MOVES = {"prêt -> off": "2*lambda^2", "off -> prêt": "2*mu"}
PASTED = CLEAN.replace("*lambda^2", "·lambda²").replace("3*mu - mu", "3×µ – µ")


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-32"),
        PASTED.replace("\n", "\r\n").encode("cp1252"),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace(" ", "\u00a0").encode(),
        CLEAN.replace(" -> ", "→").replace(" - mu", " − mu\u200b").encode(),
        CLEAN.replace(" -> ", "->").encode(),
        CLEAN.replace("states", "STATES").replace("up", "Up").replace("rate", "Rate").encode(),
        CLEAN.replace("[prêt]", unicodedata.normalize("NFD", "[prêt]")).encode(),
        f"---\n{CLEAN}...\n".encode(),
    ],
    ids=range(13),
)
def test_a_saved_file_reads_as_the_clean_one(read, arcs, saved):
    system = read(saved)
    assert (system.name, arcs(system)) == ("Système", MOVES)


def test_greek_windows_text_is_read_with_a_warning(read, arcs):
    text = CLEAN.replace("ê", "e").replace("è", "e").replace("*lambda", "λ").replace("*mu", "μ")
    with pytest.warns(UserWarning, match="cp1253"):
        assert list(arcs(read(text.encode("cp1253"))).values()) == list(MOVES.values())


def test_a_file_in_two_encodings_is_refused_at_the_place(faults):
    (fault,) = faults(CLEAN.encode().replace(b"[off]", b"[\xe9teint]"))
    assert fault.startswith("5:10:")
    assert "UTF-8" in fault
