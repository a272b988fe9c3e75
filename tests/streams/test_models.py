"""The guide's two models agree with theory."""

import importlib

import numpy as np
import pytest

import lcgrand

numba = pytest.importorskip("numba")
models = importlib.import_module("benchmarks._stream_models")  # which needs Numba


def test_the_slab_on_any_number_of_threads():
    streams, threads = lcgrand.Streams(1), numba.get_num_threads()
    lengths = models.transport(streams, models.THICKNESS, 200_000)
    models.slab_answer(lengths).check()
    with pytest.raises(AssertionError, match="standard errors"):
        models.slab_answer(models.transport(streams, 1.03 * models.THICKNESS, 200_000)).check()
    numba.set_num_threads(1)
    try:
        np.testing.assert_array_equal(models.transport(streams, models.THICKNESS, 1000), lengths[:1000])
    finally:
        numba.set_num_threads(threads)
    assert [models.path_length.py_func(streams[i], models.THICKNESS) for i in range(50)] == lengths[
        :50
    ].tolist()


def test_the_epidemic_and_its_common_random_numbers():
    families = [lcgrand.Streams(2).branch(run) for run in range(12)]
    usual, fewer = ([models.epidemic(streams, contacts) for streams in families] for contacts in (2.0, 1.98))
    for a, b in zip(usual, fewer, strict=True):
        models.epidemic_answer(a, 2.0).check()
        models.epidemic_answer(b, 1.98).check()
        assert not (b & ~a).any(), "fewer contacts must never infect someone new"
    with pytest.raises(AssertionError, match="standard errors"):
        models.epidemic_answer(usual[0], 1.9).check()
    independent = np.sqrt(2) * models.epidemic_answer(usual[0], 2.0).error
    assert np.std(np.mean(usual, axis=1) - np.mean(fewer, axis=1)) < independent / 4
