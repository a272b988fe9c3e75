# Every target sets itself up, in virtual environments beside this file.
PYTHON ?= python3
DEV = PATH="$(CURDIR)/.venv/bin:$$PATH"
SOURCES = $(shell find src -type f -not -name '*.pyc') meson.build meson.options pyproject.toml
CYTHON_FILES = $(filter %.pyx %.pxd,$(SOURCES))
C_FILES = $(filter %.c %.h,$(SOURCES)) $(wildcard tools/*.c tests/simd/*.[ch])
BACKEND_CHECKS = compilers dispatch cross sanitizers
# Meson's options for the package. The build directory stays, so that only what changed is compiled again.
BUILD_OPTIONS ?= -Dwerror=false
install = pip install -q --no-build-isolation --no-deps --force-reinstall -Cbuild-dir=build/$(1) $(2:%=-Csetup-args=%) .

# A wheel is linked against this old glibc, so that it loads on old systems too.
SYSROOT = .venv-sysroot/$(shell uname -m)-conda-linux-gnu/sysroot

.PHONY: run test test-long test-pymc lint stubs docs figures bench asv backends $(BACKEND_CHECKS)
.PHONY: wheel packaging windows arm free-threaded

run: .venv/installed
	$(DEV) python -m benchmarks.main_job

test: .venv/tools .venv/installed
	$(DEV) pytest -q -n 2 --require-optional $(ARGS)

test-long: .venv/tools .venv/installed
	$(DEV) pytest -q -n 2 -m long $(ARGS)

# PyMC limits the versions of Numba and others, so it has an environment of its own on top of .venv.
test-pymc: .venv-pymc/tools .venv/installed
	PYTENSOR_FLAGS=cxx= .venv-pymc/bin/python -m pytest -q -m pymc tests/test_other_libraries.py $(ARGS)

.venv-pymc/tools: .venv/tools
	.venv/bin/python -m venv .venv-pymc
	echo "$(CURDIR)"/.venv/lib/python3*/site-packages > "$$(echo .venv-pymc/lib/python3*/site-packages)/dev.pth"
	.venv-pymc/bin/pip install -q pymc
	touch $@

lint: .venv/tools .venv-actionlint/tools
	$(DEV) ruff check
	$(DEV) ruff format --check
	$(DEV) cython-lint $(CYTHON_FILES)
	$(DEV) clang-format --dry-run --Werror $(C_FILES)
	.venv-actionlint/bin/actionlint
	$(DEV) mypy
	$(DEV) python tools/check_layers.py
	$(DEV) python tools/stubs.py | diff - src/lcgrand/random.pyi
	$(DEV) python tools/stream_stubs.py | diff - src/lcgrand/_streams/methods.pyi
	$(DEV) python tools/coefficients.py | diff - src/lcgrand/_native/math/coefficients.h
	$(DEV) python tools/last_bit_tables.py | diff - src/lcgrand/_native/kernels/numpy/last_bit_tables.h
	$(DEV) python tools/count_expansion.py | diff - src/lcgrand/_native/math/count_expansion.h

.venv-actionlint/tools:
	micromamba create -y -q -p "$(CURDIR)/.venv-actionlint" -c conda-forge actionlint=1.7.12
	touch $@

stubs: .venv/tools
	$(DEV) python tools/stubs.py src/lcgrand/random.pyi
	$(DEV) python tools/stream_stubs.py > src/lcgrand/_streams/methods.pyi

docs: .venv/tools .venv/installed
	$(DEV) sphinx-build -q -E -W --keep-going docs build/docs

figures: .venv/tools .venv/installed
	$(DEV) python tools/draw_figures.py
	$(DEV) python tools/draw_speed.py

bench: .venv/tools .venv/installed
	$(DEV) pip install -q -r benchmarks/requirements.txt
	$(DEV) python benchmarks/with_mkl.py python -m benchmarks.compare $(ARGS)

asv: .venv/tools .venv/installed
	$(DEV) asv machine --yes
	$(DEV) asv run --python=same $(ARGS)

backends: $(BACKEND_CHECKS)

$(BACKEND_CHECKS) windows: .venv/tools
	$(DEV) python tools/check_backends.py $@

arm: .venv/tools
	$(DEV) python tools/check_arm.py $(ARGS)

# NumPy's wheels for Apple Silicon fuse multiply-adds. On x86-64, its source built by Clang stands in for them.
.PHONY: fused-numpy
fused-numpy: .venv-fused/numpy .venv/installed
	rm -rf .venv-fused/lib/python3*/site-packages/lcgrand*
	cp -r .venv/lib/python3*/site-packages/lcgrand* .venv-fused/lib/python3*/site-packages
	.venv-fused/bin/python -c "from lcgrand._generator.numpy_mode import checks, generator; \
	    assert generator.VERDICTS['uniform'] == checks.FUSED, 'this NumPy does not fuse'"
	.venv-fused/bin/pytest -q tests/numpy_mode tests/legacy/test_numpy_state.py $(ARGS)

.venv-fused/numpy:
	$(PYTHON) -m venv .venv-fused
	CC=clang CXX=clang++ CFLAGS=-mfma CXXFLAGS=-mfma .venv-fused/bin/pip install -q --no-cache-dir --no-binary numpy \
	    -Csetup-args=-Dallow-noblas=true -Csetup-args=-Dcpu-dispatch=none numpy
	.venv-fused/bin/pip install -q pytest hypothesis mpmath scipy
	touch $@

wheel: .venv/tools .venv-sysroot/glibc
	$(DEV) python tools/check_packaging.py --sysroot $(SYSROOT) --keep dist $(ARGS)

packaging: .venv/tools .venv-sysroot/glibc
	$(DEV) python tools/check_packaging.py --sysroot $(SYSROOT) $(ARGS)

.venv-sysroot/glibc:
	micromamba create -y -q -p "$(CURDIR)/.venv-sysroot" -c conda-forge sysroot_linux-$(subst x86_,,$(shell uname -m))=2.17
	touch $@

# Only the threads' behaviour is under test here, so the build is a quick one.
free-threaded: FREE = PATH="$(CURDIR)/.venv-free/bin:$$PATH"
free-threaded: .venv-free/tools
	$(FREE) $(call install,free-threaded,-Davx512=false -Doptimization=1 -Doptimize_cython=false)
	$(FREE) pytest -q tests/test_threads.py tests/engine/test_lock.py $(ARGS)

.venv-free/tools: requirements-build.txt
	micromamba create -y -q -p "$(CURDIR)/.venv-free" -c conda-forge python-freethreading=3.14 pip
	.venv-free/bin/pip install -q -r requirements-build.txt pytest hypothesis
	touch $@

# `make run` needs only these, and the other targets add their tools to the same environment.
.venv/build-tools: requirements-build.txt
	$(PYTHON) -m venv .venv
	.venv/bin/pip install -q -r requirements-build.txt
	touch $@

.venv/tools: .venv/build-tools requirements-dev.txt
	.venv/bin/pip install -q -r requirements-dev.txt
	touch $@

.venv/installed: .venv/build-tools $(SOURCES)
	$(DEV) $(call install,package,$(BUILD_OPTIONS))
	touch $@
