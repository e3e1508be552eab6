# Each target sets up what it needs in .venv. Only Python 3.11 or newer is assumed.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# The tests run one process per core, so linear algebra must not start a thread per core too.
export OMP_NUM_THREADS := 1

.PHONY: demo test lint derived clean

demo: $(VENV)/.product
	$(BIN)/reliasym derive cold-standby-general

test: $(VENV)/.tools
	$(BIN)/python -m pytest -n auto --dist worksteal

lint: $(VENV)/.tools
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports

derived: $(VENV)/.product
	$(BIN)/python scripts/regenerate.py derived

clean:
	rm -rf $(VENV) build dist

$(VENV)/.product: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("reliasym needs Python 3.11 or newer. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@# pip compiles what it copies, but not an editable checkout, and Python may be told not to.
	$(BIN)/python -m compileall -q reliasym
	@touch $@

$(VENV)/.tools: $(VENV)/.product
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@
