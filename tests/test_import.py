"""What importing the package loads, and how it chooses a back end."""

import importlib.metadata
import os
import subprocess
import sys

import pytest

import lcgrand
from lcgrand._common import core
from lcgrand._runtime import backends


def python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], env=os.environ | environment, capture_output=True, text=True
    )


def test_nothing_heavy_is_loaded():
    code = "import sys, lcgrand; lcgrand.default_rng(1).normal(size=9); print(*sys.modules)"
    loaded = set(python(code).stdout.split())
    assert "lcgrand" in loaded
    assert not loaded & {"scipy", "matplotlib", "dask", "flint", "lcgrand.samplers", "lcgrand.analysis"}


def test_version_and_public_names():
    assert lcgrand.__version__ == importlib.metadata.version("lcgrand")
    assert all(getattr(lcgrand, name) is not None for name in lcgrand.__all__)
    with pytest.raises(AttributeError, match="no attribute 'Inverse'"):
        lcgrand.Inverse  # noqa: B018


@pytest.mark.parametrize("name", ["", *lcgrand.simd_backends()])
def test_the_environment_picks_a_back_end(name):
    chosen = python("import lcgrand; print(lcgrand.simd_backend())", LCGRAND_SIMD=name).stdout.strip()
    assert chosen == (name or lcgrand.simd_backends()[0])


def test_an_unknown_back_end_is_refused():
    assert "LCGRAND_SIMD='mmx', but this CPU runs only" in python("import lcgrand", LCGRAND_SIMD="mmx").stderr


@pytest.mark.skipif(len(lcgrand.simd_backends()) < 2, reason="needs a SIMD back end")
def test_a_back_end_that_miscounts_gives_way(monkeypatch, backend):
    (best, name), (second, _) = core.variants()[:2]
    digest = core.digest_kernel
    monkeypatch.setattr(core, "digest_kernel", lambda *args: digest(*args) + (core.active()[0] == best))
    with pytest.warns(RuntimeWarning, match=f"{best} back end does not reproduce"):
        backends.select(None)
    assert core.active()[0] == second
    with pytest.raises(RuntimeError, match="unset LCGRAND_SIMD"):
        backends.select(name)


@pytest.mark.parametrize(
    ("kernel", "is_safe"),
    [
        ("19.6.0", False),
        ("21.2.0", False),
        ("21.3.0", True),
        ("21.10.0", True),
        ("22.0.0", True),
        ("", False),
    ],
)
def test_avx512_is_not_used_before_macos_12_2(kernel, is_safe):
    assert core.darwin_keeps_mask_registers(kernel) == is_safe
