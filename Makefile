# make                 the textbook          make test     the tests
# make problems        every problem's PDF   make lint     style, types and the direction of imports
# make build/NAME.pdf  one problem's PDF     make bench    the benchmarks
# make exam            the sample exam       make clean    remove build/ and the caches
# make test-lowest     a few tests, with the oldest libraries that pyproject.toml allows
# make site            the textbook as a web site, in build/textbook-site/
# make messages        templates/messages/derive.pot, after a message has changed

PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed
LOWEST := build/lowest
export PATH := $(CURDIR)/$(BIN):$(PATH)

BOOK := problems/book/textbook.yaml
PROBLEMS := $(filter-out problems/book/% problems/exams/%,$(wildcard problems/*/*.yaml))
PDFS := $(sort $(patsubst %.yaml,build/%.pdf,$(notdir $(PROBLEMS))))
SOURCES := $(shell find derive templates -type f ! -name '*.pyc' ! -name '.*' ! -name '* *')
CLASHES = $(foreach name,$(sort $(notdir $(PROBLEMS))),$(if $(word 2,$(filter %/$(name),$(PROBLEMS))),$(name)))

vpath %.yaml $(sort $(dir $(PROBLEMS)))

.PHONY: all messages problems site exam bench test test-lowest lint clean
.SUFFIXES:

all: $(if $(wildcard $(BOOK)),build/textbook.pdf,problems)

problems: $(PDFS) | $(INSTALLED)

$(PDFS): build/%.pdf: %.yaml $(SOURCES) $(INSTALLED)
	$(if $(filter $*.yaml,$(CLASHES)),$(error $(filter %/$*.yaml,$(PROBLEMS)) would share $@: rename one))
	$(BIN)/derive solve $< -o build

build/textbook.pdf: $(BOOK) $(wildcard problems/book/* problems/book/*/*) $(PROBLEMS) $(SOURCES) $(INSTALLED)
	$(BIN)/derive book $(BOOK) -o build

site: $(INSTALLED)
	$(BIN)/derive book $(BOOK) --to html -o build

exam: $(INSTALLED)
	$(BIN)/derive exam problems/exams/midterm.yaml --variants 3 --seed 1 -o build

bench: $(INSTALLED)
	$(BIN)/python -m benchmarks

# Many tests run the command, which would compile Derive each time where Python is told to keep no bytecode.
test: $(INSTALLED)
	bash .ci/install-viewers
	$(BIN)/python -m compileall -q derive
	$(BIN)/python -m pytest -n auto --dist worksteal

test-lowest: $(LOWEST)/.installed
	$(LOWEST)/bin/python -m pytest -n auto tests/cli/test_dependencies.py tests/render/test_prose.py

$(LOWEST)/.installed: pyproject.toml .ci/lowest.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python .ci/lowest.py >$(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check -r $(LOWEST)/pins.txt -e . pytest pytest-xdist
	@touch $@

messages: $(INSTALLED)
	$(BIN)/python -m tests.support.messages

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict derive
	$(BIN)/lint-imports

clean:
	rm -rf build dist .hypothesis .*_cache
	find . -path ./$(VENV) -prune -o -name __pycache__ -type d -prune -exec rm -rf {} +

$(INSTALLED): pyproject.toml
	@$(BIN)/python -m pip --version >/dev/null 2>&1 || { \
	  $(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' && $(PYTHON) -m venv $(VENV); } || { \
	  echo "Derive needs Python 3.11 or later with venv (sudo apt-get install python3-venv)." >&2; \
	  echo "To use another Python: make PYTHON=python3.12" >&2; exit 1; }
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[dev]'
	@$(BIN)/python -c 'import sys, derive.render.latex.tex.programs as tex; sys.exit(tex.embedded() is None)' || bash .ci/install-tex
	@touch $@
