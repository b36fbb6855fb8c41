PYTHON ?= python3
BIN = .venv/bin

PORT ?= 8000

.PHONY: run test lint benchmark reference playground playground-build test-clients

run: .venv/installed
	$(BIN)/modlang examples/first.mod

test: .venv/installed-test
	$(BIN)/pytest -q -n auto

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy interpreter grammar stdlib
	$(BIN)/mypy benchmarks clients/font clients/playground/*.py

benchmark: .venv/installed-benchmark
	$(BIN)/python benchmarks/run.py --chart docs/performance.svg

reference: .venv/installed
	PYTHONUTF8=1 $(BIN)/python -m modlang.frontends.reference > docs/functions.md

playground: playground-build
	$(BIN)/python -m http.server $(PORT) --bind 127.0.0.1 --directory clients/playground/dist

playground-build: .venv/installed clients/playground/node_modules/.installed
	$(BIN)/python clients/playground/gather.py
	node clients/playground/build.js

test-clients: playground-build clients/vscode/node_modules/.installed
	cd clients/playground && npm run --silent lint && npm test
	cd clients/vscode && npm test

clients/%/node_modules/.installed: clients/%/package-lock.json
	cd clients/$* && npm ci --no-audit --no-fund
	touch $@

# An editable install is not compiled, and where Python may not write bytecode that doubles the start-up time.
.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e .
	$(BIN)/python -m compileall -q interpreter grammar stdlib
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/python -m pip install -q -e ".[$*]"
	touch $@
