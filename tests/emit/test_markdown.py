"""Markdown is judged by a Markdown parser, the one that Rich uses."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

import reliasym
from reliasym.emit.markdown import escape, table

PARSER = MarkdownIt("commonmark").enable(["table", "strikethrough"])
HOSTILE = "<script>x</script> [a](b) ![c](d) `e` | *f* $g$ # &amp;"
PIECES = [*"\\`*_{}[]()<>#+-=.!|~&$:; \n\ta1", "1. ", "1.", "---", "&lt;", "<b>", "a_b", "__"]


def read_back(source):
    """Return the texts of the blocks, which must hold no markup."""
    inlines = [token.children for token in PARSER.parse(source) if token.type == "inline"]
    assert {child.type for children in inlines for child in children} <= {"text"}
    return ["".join(child.content for child in children) for children in inlines]


@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join).filter(str.strip))
def test_text_shows_as_typed(text):
    shown = " ".join(text.split())
    assert read_back(escape(text)) == read_back("# " + escape(text)) == [shown]
    assert read_back(table(["a", "b"], [[escape(text), "c"]])) == ["a", "b", shown, "c"]


@pytest.mark.parametrize("text", ["1.", "2)", "---", "+ a", "= b", "> c"])
def test_text_starts_no_block(text):
    assert read_back(escape(text)) == [text]


def test_hostile_names_stay_text():
    state = "<b>[a](b)|`c`"
    model = reliasym.load(
        {
            "name": HOSTILE,
            "about": HOSTILE + "\n\n# Heading",
            "source": HOSTILE,
            "parameters": {"a": {"about": HOSTILE}},
            "states": {"up": ["on", state], "down": ["off"]},
            "initial": "on",
            "transitions": {f"on -> {state}": "a", f"{state} -> off": "a", "off -> on": 1},
            "published": [{"source": HOSTILE, "measure": "mtsf", "formula": "1/a"}],
        }
    )
    for page in model.derive(form="staged").format("markdown"), model._repr_markdown_():
        html = PARSER.render(page)
        assert "&lt;script&gt;" in html
        assert not any(tag in html for tag in ("<script", "<a ", "<img", "<b>", "<h1>Heading"))
