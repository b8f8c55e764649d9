# Each target works alone with only Python 3.11 or newer: it makes its own environment in .venv.
# Choose the interpreter with `make demo PYTHON=python3.12`.

ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: demo test

demo: .venv/installed
	$(BIN)/trabe check samples/office.ifc --out out/demo

test: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python .ci/typecheck.py
	$(BIN)/lint-imports
	$(BIN)/python -m pytest -n 2

.venv/created:
	@$(PYTHON) -c "import sys; sys.version_info >= (3, 11) or sys.exit('Trabe needs Python 3.11 or newer')"
	$(PYTHON) -m venv .venv
	@echo done > $@

.venv/installed: .venv/created pyproject.toml constraints.txt
	$(INSTALL) -e .
	@echo done > $@

# concreteproperties asks for cytriangle 2, which needs a C compiler on Linux. It works with the
# pinned 1.0, which has wheels.
.venv/installed-dev: .venv/created pyproject.toml constraints.txt
	$(INSTALL) -e ".[tools]"
	$(INSTALL) --no-deps concreteproperties
	@echo done > $@
