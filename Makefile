# `make` compiles German into build/de.far, in an environment of its own (.venv).
PYTHON ?= python3
VENV ?= .venv
ARCHIVE ?= build/de.far
DIST ?= dist
WORDS ?= Mietvertragsauflösungen

RUN := $(VENV)/bin/python
ENGINE := $(wildcard fstmorph/engine/*.h fstmorph/engine/*.pyx fstmorph/engine/*.pxd)

.PHONY: archive analyze test lint bench dist wheel lexicon train tagger clean

# The compiler itself knows whether a source has changed.
archive: $(VENV)/.core
	@$(RUN) -m fstmorph compile grammars/de lexicons/de -o $(ARCHIVE)

# The words go through the environment, so that neither make nor the shell reads them as code.
analyze: export FSTMORPH_WORDS := $(value WORDS)
unexport WORDS
analyze: archive
	@set -f; $(RUN) -m fstmorph analyze --archive $(ARCHIVE) -n 3 -- $$FSTMORPH_WORDS

test: archive lint
	$(RUN) -m pytest

lint: $(VENV)/.extra-dev
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy
	$(VENV)/bin/lint-imports --no-cache --no-logo

# LIST=FILE and TEXT=FILE replace the default word list and running text; BENCH goes to pytest.
bench: archive $(VENV)/.extra-bench
	FSTMORPH_ARCHIVE="$(ARCHIVE)" $(RUN) -m pytest tests/benchmarks --benchmark-quiet \
		-o addopts=--import-mode=importlib $(if $(LIST),--words="$(LIST)") \
		$(if $(TEXT),--text="$(TEXT)") $(if $(PYTHON312),--python312="$(PYTHON312)") $(BENCH)

# Files for other tools; with VOCABULARY=FILE, decompounding rules too.
dist: archive
	$(RUN) -m fstmorph export far --archive $(ARCHIVE) -o $(DIST)
	$(RUN) -m fstmorph export fst --archive $(ARCHIVE) -o $(DIST)
	$(RUN) -m fstmorph export att --archive $(ARCHIVE) -o $(DIST)
ifdef VOCABULARY
	$(RUN) -m fstmorph export lucene "$(VOCABULARY)" --archive $(ARCHIVE) -o $(DIST)/de.compounds.txt
endif

wheel: archive
	$(RUN) -m pip wheel --quiet --no-deps --wheel-dir $(DIST) .

# The imported word tables, from their pinned sources.
lexicon: $(VENV)/.extra-lexicon
	$(RUN) -m grammars.de.importers

# The stored constituents of listed words, and the default model's counts and weights.
train: $(VENV)/.extra-lexicon
	$(RUN) -m grammars.de.training lexicons/de

# The tagger, from the lexicon's own sentences, TREEBANKS="FILE …" and CORPUS=FILE.
tagger: archive $(VENV)/.extra-lexicon
	$(RUN) -m grammars.de.tagging $(TREEBANKS) $(if $(CORPUS),--corpus "$(CORPUS)") \
		--archive $(ARCHIVE) -o lexicons/de/tagger.model

clean:
	rm -rf build $(DIST)

$(RUN):
	$(PYTHON) -m venv $(VENV)

$(VENV)/.core: pyproject.toml setup.py $(ENGINE) | $(RUN)
	@echo "Installing fstmorph into $(VENV) and compiling its engine"
	@$(RUN) -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.extra-%: $(VENV)/.core
	$(RUN) -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@
