from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


def displays(notebook):
    """Return, for each cell, the kinds of output that it shows."""
    outputs = (cell.get("outputs", []) for cell in notebook.cells)
    return [{kind for each in cell for kind in each.get("data", {})} for cell in outputs]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_and_shows_what_it_was_saved_with(path, tmp_path, request):
    notebook = nbformat.read(path, as_version=4)
    if any(".draw(" in cell.source for cell in notebook.cells):
        request.getfixturevalue("dot")
    saved = displays(notebook)
    NotebookClient(notebook, timeout=240, resources={"metadata": {"path": tmp_path}}).execute()
    assert displays(notebook) == saved
    assert set().union(*saved) >= {"text/markdown", "text/latex"}
