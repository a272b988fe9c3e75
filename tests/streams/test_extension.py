"""Builds a Cython extension against the installed package, and compares what it draws with Python."""

import importlib.util
import os
import shlex
import subprocess
import sys
import sysconfig
from pathlib import Path

import numpy as np
import pytest
from streams.reference import FAMILIES, NAMES, assert_same_bits, parameter_sets

import lcgrand
from lcgrand._streams.methods import METHODS

pytestmark = pytest.mark.long
STREAMS = lcgrand.Streams(42)


@pytest.fixture(scope="module")
def extension(tmp_path_factory):
    folder = tmp_path_factory.mktemp("extension")
    source, built = folder / "extension.c", folder / f"extension{sysconfig.get_config_var('EXT_SUFFIX')}"
    # An editable install is not on sys.path, where Cython looks for lcgrand/__init__.pxd.
    cython = [sys.executable, "-m", "cython", "-3", "-I", Path(lcgrand.__file__).parents[1]]
    subprocess.run([*cython, Path(__file__).with_name("extension.pyx"), "-o", source], check=True)
    compiler = [*shlex.split(os.environ.get("CC", "cc")), "-shared", "-fPIC", "-Wall"]
    compiler += ["-undefined", "dynamic_lookup"] * (sys.platform == "darwin")
    includes = ["-I", lcgrand.get_include(), "-I", sysconfig.get_path("include")]
    subprocess.run([*compiler, *includes, source, "-o", built], check=True)
    spec = importlib.util.spec_from_file_location("extension", built)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def as_bits(name, params):
    numbers = [
        np.int64(x) if whole else np.float64(x) for x, whole in zip(params, METHODS[name].whole, strict=True)
    ]
    return np.array([*(number.view(np.int64) for number in numbers), 0])


@pytest.mark.parametrize("family", FAMILIES)
def test_every_method(extension, family, backend):
    streams = FAMILIES[family]()
    for name in NAMES:
        for params in parameter_sets(name):
            rng, out = streams[5], np.empty(40, np.int64)
            after = extension.draw(streams, 5, name, as_bits(name, params), out)
            values = getattr(rng, name)(*params, size=40)
            assert_same_bits(out, values.astype(np.int64) if values.dtype == bool else values.view(np.int64))
            assert after == rng.random()


def test_keys_and_a_python_stream(extension):
    assert extension.under(STREAMS, "décès".encode(), 3, 2**63) == STREAMS["décès", 3, 2**63].random()
    inside, outside, weights = STREAMS[1], STREAMS[1], np.arange(9.0)
    for _ in range(20):
        assert extension.picks(inside, 1000, weights) == (
            outside.integers(1000),
            outside.categorical(weights),
        )
    assert inside.random() == outside.random()


def test_the_structs_have_the_sizes_that_numba_gives_them(extension):
    pytest.importorskip("numba")
    from lcgrand._numba import values

    assert extension.sizes() == (8 * values.STREAM_WORDS, 8 * values.FAMILY_WORDS) == (40, 80)


def test_errors(extension):
    out = np.empty(1, np.int64)
    for call, error, words in [
        (
            lambda: extension.draw(STREAMS, 1, "gamma", as_bits("gamma", (-1, 1)), out),
            ValueError,
            "shape must not",
        ),
        (lambda: extension.draw(STREAMS, 1, "gama", out, out), ValueError, "no distribution is named 'gama'"),
        (lambda: extension.draw(42, 1, "gamma", out, out), TypeError, "expected an lcgrand.Streams"),
        (lambda: extension.picks(STREAMS[[1, 2]], 5, np.ones(2)), TypeError, "expected one stream"),
        (lambda: extension.under(FAMILIES["strided"](), b"a", 1, 2), ValueError, "key of one integer"),
    ]:
        with pytest.raises(error, match=words):
            call()
