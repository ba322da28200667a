# `make` compiles German into build/de.far, in an environment of its own (.venv).
PYTHON ?= python3
VENV ?= .venv
ARCHIVE ?= build/de.far
DIST ?= dist
WORDS ?= Mietvertragsauflösungen

RUN := $(VENV)/bin/python
NATIVE_TESTS := tests/engine tests/compiling/test_minimal.py tests/cli/test_json.py \
	tests/text/test_tokens.py tests/text/test_tagging.py tests/training/test_tagging.py
ENGINE := $(wildcard fstmorph/*/*.h fstmorph/*/*.pyx fstmorph/*/*.pxd)

.PHONY: archive analyzer analyze test lint sanitize bench dist wheel platforms lexicon train tagger clean

# The compiler itself knows whether a source has changed.
archive: $(VENV)/.core
	@$(RUN) -m fstmorph compile grammars/de lexicons/de -o $(ARCHIVE)

# After an edit to the grammar or lexicon: only what fstmorph itself reads, without the .far.
analyzer: $(VENV)/.core
	@$(RUN) -m fstmorph compile grammars/de lexicons/de -o $(ARCHIVE) --runtime-only

# The words go through the environment, so that neither make nor the shell reads them as code.
analyze: export FSTMORPH_WORDS := $(value WORDS)
unexport WORDS
analyze: analyzer
	@set -f; $(RUN) -m fstmorph analyze --archive $(ARCHIVE) -n 3 -- $$FSTMORPH_WORDS

test: archive lint
	$(RUN) -m pytest

lint: $(VENV)/.extra-dev
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy
	$(VENV)/bin/lint-imports --no-cache --no-logo

# The engine's tests under a sanitiser, which takes GCC on Linux.
sanitize: sanitize-address sanitize-thread
sanitize-%: archive $(VENV)/.extra-dev
	@mkdir -p build/$@ && cp -R fstmorph build/$@ && find build/$@ -name '*.so' -delete
	CXXFLAGS=-fsanitize=$* LDFLAGS=-fsanitize=$* $(RUN) setup.py --quiet build_ext \
		--build-lib build/$@ --build-temp build/$@/objects
	FSTMORPH_ARCHIVE="$(ARCHIVE)" PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0 \
		TSAN_OPTIONS=halt_on_error=1 setarch -R env LD_PRELOAD="$$($(CXX) \
		-print-file-name=lib$(if $(filter address,$*),a,t)san.so) libstdc++.so.6" \
		$(RUN) -m pytest --capture=sys -o pythonpath="build/$@ ." $(NATIVE_TESTS)

# LIST=FILE and TEXT=FILE replace the default word list and running text; BENCH goes to pytest.
bench: archive $(VENV)/.extra-bench
	FSTMORPH_ARCHIVE="$(ARCHIVE)" $(RUN) -m pytest tests/benchmarks --benchmark-quiet \
		-o addopts=--import-mode=importlib $(if $(LIST),--words="$(LIST)") \
		$(if $(TEXT),--text="$(TEXT)") $(if $(CORPUS),--corpus="$(CORPUS)") \
		$(if $(RELEASE),--release="$(RELEASE)") $(if $(PYTHON312),--python312="$(PYTHON312)") $(BENCH)

# Files for other tools; with VOCABULARY=FILE, decompounding rules too.
dist: archive
	$(RUN) -m fstmorph export far --archive $(ARCHIVE) -o $(DIST)
	$(RUN) -m fstmorph export fst --archive $(ARCHIVE) -o $(DIST)
	$(RUN) -m fstmorph export att --archive $(ARCHIVE) -o $(DIST)
ifdef VOCABULARY
	$(RUN) -m fstmorph export lucene "$(VOCABULARY)" --archive $(ARCHIVE) -o $(DIST)/de.compounds.txt
endif

# fstmorph and fstmorph_lite, for this Python or for each of PYTHONS="python3.12 …".
wheel: archive $(VENV)/.extra-wheel
	$(RUN) -m tools.distribute $(ARCHIVE) $(DIST) $(PYTHONS)

# Run the runtime's tests on emulated ARM, and compile the engine for Windows and macOS.
platforms: archive $(VENV)/.extra-wheel
	$(RUN) -m tools.platforms $(ARCHIVE) $(DIST)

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
