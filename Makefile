# Every target sets itself up, in virtual environments beside this file.
PYTHON ?= python3
DEV = PATH="$(CURDIR)/.venv/bin:$$PATH"
SOURCES = $(shell find src -type f -not -name '*.pyc') meson.build pyproject.toml
CYTHON_FILES = $(filter %.pyx %.pxd,$(SOURCES))
C_FILES = $(filter %.c %.h,$(SOURCES)) $(wildcard tools/*.c)
BACKEND_CHECKS = cross dispatch compilers sanitizers

.PHONY: run test test-long lint stubs docs figures bench asv backends packaging windows arm $(BACKEND_CHECKS)

run: .venv-run/installed
	.venv-run/bin/python -m benchmarks.main_job

test: .venv/installed
	$(DEV) pytest -q -n 2 --require-optional $(ARGS)

test-long: .venv/installed
	$(DEV) pytest -q -n 2 -m long $(ARGS)

lint: .venv/tools
	$(DEV) ruff check
	$(DEV) ruff format --check
	$(DEV) cython-lint $(CYTHON_FILES)
	$(DEV) clang-format --dry-run --Werror $(C_FILES)
	$(DEV) mypy
	$(DEV) python tools/check_layers.py
	$(DEV) python tools/stubs.py | diff - src/lcgrand/random.pyi
	$(DEV) python tools/stream_stubs.py | diff - src/lcgrand/_streams/methods.pyi
	$(DEV) python tools/coefficients.py | diff - src/lcgrand/_native/math/coefficients.h
	$(DEV) python tools/last_bit_tables.py | diff - src/lcgrand/_native/kernels/numpy/last_bit_tables.h
	$(DEV) python tools/count_expansion.py | diff - src/lcgrand/_native/math/count_expansion.h

stubs: .venv/tools
	$(DEV) python tools/stubs.py src/lcgrand/random.pyi
	$(DEV) python tools/stream_stubs.py > src/lcgrand/_streams/methods.pyi

docs: .venv/installed
	$(DEV) sphinx-build -q -E -W --keep-going docs build/docs

figures: .venv/installed
	$(DEV) python tools/draw_figures.py
	$(DEV) python tools/draw_speed.py

bench: .venv/installed
	$(DEV) pip install -q -r benchmarks/requirements.txt
	$(DEV) python -m benchmarks.compare $(ARGS)

asv: .venv/installed
	$(DEV) asv machine --yes
	$(DEV) asv run --python=same $(ARGS)

backends: $(BACKEND_CHECKS)

$(BACKEND_CHECKS) windows: .venv/tools
	$(DEV) python tools/check_backends.py $@

arm: .venv/tools
	$(DEV) python tools/check_arm.py $(ARGS)

packaging: .venv/tools
	$(DEV) python tools/check_packaging.py $(ARGS)

.venv-run/installed: $(SOURCES)
	$(PYTHON) -m venv .venv-run
	.venv-run/bin/pip install -q .
	touch $@

.venv/tools: requirements-dev.txt
	$(PYTHON) -m venv .venv
	.venv/bin/pip install -q -r requirements-dev.txt
	touch $@

# The build directory stays, so that only what changed is compiled again.
.venv/installed: .venv/tools $(SOURCES)
	$(DEV) pip install -q --no-build-isolation --no-deps --force-reinstall -Cbuild-dir=build/package .
	touch $@
