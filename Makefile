PYTHON ?= python3
BIN = .venv/bin

.PHONY: run test lint benchmark reference

run: .venv/installed
	$(BIN)/modlang examples/first.mod

test: .venv/installed-test
	$(BIN)/pytest -q -n auto

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy interpreter grammar stdlib
	$(BIN)/mypy benchmarks clients/font

benchmark: .venv/installed-benchmark
	$(BIN)/python benchmarks/run.py --chart docs/performance.svg

reference: .venv/installed
	PYTHONUTF8=1 $(BIN)/python -m modlang.frontends.reference > docs/functions.md

# An editable install is not compiled, and where Python may not write bytecode that doubles the start-up time.
.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e .
	$(BIN)/python -m compileall -q interpreter grammar stdlib
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/python -m pip install -q -e ".[$*]"
	touch $@
