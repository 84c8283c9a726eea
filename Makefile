# Needs only Python 3.11 or later. Each target installs what it needs into .venv.

VENV ?= .venv
BIN := $(VENV)/bin
ARGS ?=
# One more than two cores, because many tests wait for a server.
TEST_PROCESSES ?= 3

NEW_ENOUGH := import sys; sys.exit(sys.version_info < (3, 11))
PYTHON ?= $(shell for python in python3 python3.13 python3.12 python3.11 python3.14 python; do \
	$$python -c '$(NEW_ENOUGH)' 2>/dev/null && echo $$python && break; done)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
# The tests start many processes. Under PYTHONDONTWRITEBYTECODE, each would compile the source afresh.
COMPILE := $(BIN)/python -m compileall -q api paveplan paveplan_io paveplan_kept solver worker
WITH_TOOLS := PATH="$(abspath $(BIN)):$$PATH"

.PHONY: help demo serve test test-slow lint soak benchmarks study openapi lock

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' Makefile | awk -F'|' '{printf "make %-11s %s\n", $$1, $$2}'

demo: $(VENV)/.run ## Start the service, solve the examples and print the plans
	@$(BIN)/python -m paveplan.demo

serve: $(VENV)/.run ## Run the service until Ctrl-C; for options, ARGS="--port 8080"
	@exec $(BIN)/paveplan serve $(ARGS)

# Files go to the processes in order of name. By their number of tests, the longest would start last.
test: $(VENV)/.dev ## Run the tests; in one process, TEST_PROCESSES=0
	@$(COMPILE)
	$(BIN)/python -m pytest --numprocesses $(TEST_PROCESSES) --dist loadfile --no-loadscope-reorder $(ARGS)

test-slow: $(VENV)/.slow ## Run the slow tests: clean installs, container files, a generated client, long fuzzing
	@$(COMPILE)
	$(WITH_TOOLS) $(BIN)/python -m pytest -m slow $(ARGS)

lint: $(VENV)/.scripts ## Check the style and types of Python and JavaScript, and the direction of imports
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(WITH_TOOLS) node_modules/.bin/eslint .
	$(WITH_TOOLS) node_modules/.bin/tsc

soak: $(VENV)/.dev ## Run 10,000 jobs from several keys while workers, the API and Redis are killed at random
	$(BIN)/python -m benchmarks.soak $(ARGS)

benchmarks: $(VENV)/.dev ## Measure the solver, the readers, drafts, curve fitting, the reports and the service
	$(BIN)/python -m benchmarks.solver
	$(BIN)/python -m benchmarks.inventory
	$(BIN)/python -m benchmarks.gis
	$(BIN)/python -m benchmarks.corridors
	$(BIN)/python -m benchmarks.drafts
	$(BIN)/python -m benchmarks.fitting
	$(BIN)/python -m benchmarks.report
	$(BIN)/python -m benchmarks.reasons
	$(BIN)/python -m benchmarks.scenarios
	$(BIN)/python -m benchmarks.service

study: $(VENV)/.dev ## Repeat the paper's comparison of algorithms; for a short one, ARGS=--quick
	$(BIN)/python -m benchmarks.study $(ARGS)

openapi: $(VENV)/.run ## Write openapi.yaml from the schemas
	$(BIN)/python -m api.openapi

lock: $(BIN)/pip ## Write constraints.txt from pyproject.toml; to move the pins on, ARGS=--upgrade
	$(BIN)/python -m pip install --quiet --disable-pip-version-check 'uv>=0.13,<0.14'
	$(BIN)/uv pip compile pyproject.toml --quiet --all-extras --universal --python-version 3.11 \
		--fork-strategy fewest --no-annotate --custom-compile-command 'make lock' --output-file constraints.txt $(ARGS)

$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "Python 3.11 or later was not found. Name it: make PYTHON=/path/to/python"; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing Paveplan into $(VENV)"
	@$(INSTALL) --editable '.[rivals]'
	@touch $@

$(VENV)/.dev: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing Paveplan and its development tools into $(VENV)"
	@$(INSTALL) --editable '.[rivals,dev]'
	@touch $@ $(VENV)/.run

$(VENV)/.scripts: $(VENV)/.dev package-lock.json
	@$(INSTALL) --editable '.[script-checks]'
	@$(WITH_TOOLS) npm ci --silent
	@touch $@

$(VENV)/.slow: $(VENV)/.dev
	@$(INSTALL) --editable '.[container-checks,client-checks]'
	@touch $@
