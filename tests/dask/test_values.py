"""The lazy array against single calls of the Generator."""

import copy
import math
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import dask
import dask.array as da
import numpy as np
import pytest
from distributions import CASES
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import lcgrand
from lcgrand import LCG
from lcgrand._distributions import DISTRIBUTIONS
from lcgrand.dask import _layout, sample

BLOCK = 65_536
FIXED = [(name, parameters) for name, case in CASES.items() for parameters in case.fixed]
VARYING = [(name, parameters) for name, case in CASES.items() for parameters in case.varying]
ENGINES = {
    "default": lambda: LCG(1),
    "java": lambda: LCG.preset("java", 1),
    "minstd": lambda: LCG.preset("minstd_rand", 1),
}


@pytest.fixture(autouse=True)
def _in_this_thread():
    with dask.config.set(scheduler="synchronous"):
        yield


def twins(engine="default", spares=False):
    rng = lcgrand.default_rng(ENGINES[engine]())
    if spares:
        rng.standard_normal()
        rng.random(dtype=np.float32)
    return rng, copy.deepcopy(rng)


def names(cases):
    return [name for name, _ in cases]


def test_the_cases_cover_every_method():
    assert set(names(FIXED + VARYING)) == set(DISTRIBUTIONS)


@pytest.mark.parametrize(("name", "parameters"), FIXED, ids=names(FIXED))
@pytest.mark.parametrize(
    ("engine", "spares"), [("default", False), ("default", True), ("java", True), ("minstd", False)]
)
def test_a_fixed_method_equals_one_call(name, parameters, engine, spares):
    rng, twin = twins(engine, spares)
    lazy = sample(name, (9, 7), chunks=(5, 3), rng=rng, **parameters)
    expected = getattr(twin, name)(size=(9, 7), **parameters)
    assert (lazy.shape, lazy.dtype) == (expected.shape, expected.dtype)
    assert_array_equal(lazy.compute(), expected, strict=True)
    assert rng.bit_generator.state == twin.bit_generator.state


@pytest.mark.parametrize(("name", "parameters"), VARYING, ids=names(VARYING))
@pytest.mark.parametrize("engine", ENGINES)
def test_the_first_block_of_any_other_method_equals_one_call(name, parameters, engine):
    rng, twin = twins(engine)
    lazy = sample(name, (9, 7), chunks=(5, 4), rng=rng, **parameters)
    assert_array_equal(lazy.compute(), getattr(twin, name)(size=(9, 7), **parameters), strict=True)


@pytest.mark.parametrize("chunks", [-1, (1, -1, -1), (2, 77, 301), (-1, -1, 250), ((3, 0), (1, 99), 500)])
def test_chunks_do_not_show(chunks):
    size = (3, 100, 701)
    assert_array_equal(
        sample("normal", size, chunks=chunks, rng=5).compute(), lcgrand.default_rng(5).normal(size=size)
    )
    flat = sample("gamma", math.prod(size), chunks=-1, rng=5, shape=2).compute()
    assert_array_equal(sample("gamma", size, chunks=chunks, rng=5, shape=2).compute(), flat.reshape(size))


@pytest.mark.parametrize("chunks", [30_001, (50_000, 2), {0: 9999}, "100 kB"])
def test_chunks_of_vectors(chunks):
    parameters = {"mean": [0, 1, 2], "cov": np.eye(3) + 0.5}
    lazy = sample("multivariate_normal", 50_000, chunks=chunks, rng=1, **parameters)
    assert lazy.chunks[1] == ((2, 1) if chunks == (50_000, 2) else (3,))
    values = lazy.compute()
    assert_array_equal(values, sample("multivariate_normal", 50_000, rng=1, **parameters).compute())
    assert_allclose(values, lcgrand.default_rng(1).multivariate_normal(size=50_000, **parameters), atol=1e-14)


def test_blocks_of_one_large_vector_fit_their_stride_on_any_chunks():
    parameters = {
        "mu": np.ones(33_000),
        "kappa": 1e9,
        "dtype": np.float32,
    }  # a third of the trials are rejected
    few, many = (sample("vonmises_fisher", 40, chunks=(n, -1), rng=1, **parameters) for n in (40, 7))
    assert_array_equal(few.compute(), many.compute())


def test_no_distinct_kinds_are_refused():
    with pytest.raises(ValueError, match="distinct must be at least 1"):
        sample("categorical", 10, weights=[1, 2], distinct=0)


def test_a_bad_matrix_of_a_stack_is_named_before_the_generator_moves():
    rng, twin = twins()
    with pytest.raises(ValueError, match=r"scale\[1\] is not positive definite"):
        sample("wishart", (9, 2), rng=rng, df=3, scale=[np.eye(2), -np.eye(2)])
    assert rng.bit_generator.state == twin.bit_generator.state


@pytest.mark.parametrize(("engine", "stride"), [("default", 5), ("minstd", 5), ("java", 9)])
@pytest.mark.parametrize("spares", [False, True])
def test_blocks_start_a_stride_apart_and_leave_the_spares_alone(engine, stride, spares):
    # Gamma(2.5) takes a little over two uniforms, and the stride has room for twice that.
    stride = stride * 2**16 + 40503
    rng, twin = twins(engine, spares)
    before = twin.bit_generator.state
    values = sample("gamma", 2 * BLOCK + 10, chunks=50_000, rng=rng, shape=2.5).compute()
    for start in range(0, len(values), BLOCK):
        block = values[start : start + BLOCK]
        assert_array_equal(block, copy.deepcopy(twin).gamma(2.5, size=len(block)))
        twin.bit_generator.advance(stride)
    assert rng.bit_generator.state == {**before, "state": twin.bit_generator.state["state"]}


def test_blocks_and_later_draws_share_no_value():
    rng, _ = twins(spares=True)
    first, second = (sample("normal", 3 * BLOCK + 1, rng=rng, method="polar") for _ in range(2))
    values = np.concatenate([*dask.compute(first, second), rng.normal(size=BLOCK, method="polar")])
    assert len(np.unique(values)) == len(values)
    assert stats.kstest(values, "norm").pvalue > 0.001


@pytest.mark.parametrize(("name", "parameters"), VARYING, ids=names(VARYING))
def test_a_whole_block_fits_its_stride_on_an_engine_with_costly_words(name, parameters):
    lazy = sample(name, (10_000, 7), rng=LCG.preset("drand48", 1), **parameters)
    assert lazy.compute().shape == lazy.shape


@pytest.mark.parametrize("engine", ENGINES)
def test_an_overrun_is_an_error(engine, monkeypatch):
    monkeypatch.setattr(_layout, "_MARGIN", 0.4)
    lazy = sample("gamma", 2 * BLOCK, rng=ENGINES[engine](), shape=2.5)
    with pytest.raises(RuntimeError, match="values 0 to 65,535 overran their stride"):
        lazy.compute()


def test_the_end_of_a_huge_array_comes_at_once():
    lazy = sample("random", (10**9, 10**6), chunks=((10**9 - 1, 1), -1), rng=7)
    expected = np.random.Generator(np.random.PCG64DXSM(7).advance(10**15 - 5)).random(5)
    assert_array_equal(lazy[-1, -5:], expected)


@pytest.mark.parametrize("size", [0, (3, 0), (), 1])
@pytest.mark.parametrize(("name", "parameters"), [("normal", {}), ("dirichlet", {"alpha": [1, 2]})])
def test_tiny_sizes(size, name, parameters):
    rng, twin = twins(spares=True)
    expected = getattr(twin, name)(size=size, **parameters)
    assert_array_equal(sample(name, size, chunks=2, rng=rng, **parameters).compute(), expected, strict=True)
    if name == "normal" or expected.size == 0:
        assert rng.bit_generator.state == twin.bit_generator.state


def test_later_changes_to_the_arguments_do_not_reach_the_array():
    (rng, twin), loc = twins(), np.arange(4.0)
    lazy = sample("normal", 4, rng=rng, loc=loc)
    loc[:] = rng.random(4)
    assert_array_equal(lazy.compute(), twin.normal(np.arange(4.0)))


def test_threads_reserve_different_parts_of_a_shared_stream():
    rng, twin = twins()
    with ThreadPoolExecutor(4) as pool:
        arrays = list(pool.map(lambda _: sample("random", 10, rng=rng), range(20)))
    assert_array_equal(np.sort(da.concatenate(arrays).compute()), np.sort(twin.random(200)))


def test_the_period_is_the_limit():
    assert len(np.unique(sample("random", 16, chunks=5, rng=LCG(2, a=3, m=17)).compute())) == 16
    for name, size, bit_generator, period in [
        ("random", 17, LCG(2, a=3, m=17), "16"),
        ("normal", 2**29 + 1, LCG.preset("randu", 1), "536,870,912"),
        ("standard_cauchy", 2**47 + 1, LCG.preset("java", 1), "281,474,976,710,656"),
    ]:
        with pytest.raises(ValueError, match=f"repeats after {period};"):
            sample(name, size, chunks=-1, rng=bit_generator)


@pytest.mark.parametrize(
    ("source", "size", "options", "error", "message"),
    [
        ("nromal", 5, {}, ValueError, "did you mean normal"),
        ("shuffle", 5, {}, ValueError, "not a distribution"),
        (stats.norm(), 5, {}, TypeError, "source must be"),
        ("normal", 1e6, {}, TypeError, "size"),
        ("normal", None, {}, TypeError, "size"),
        ("normal", -1, {}, ValueError, "size"),
        ("normal", 10**30, {}, ValueError, "size"),
        ("normal", 5, {"sigma": 1}, TypeError, "sigma"),
        ("normal", 5, {"method": "ziggurat"}, ValueError, "method"),
        ("normal", 5, {"scale": [1, 1, 1, 1, -1]}, ValueError, "scale"),
        ("normal", 5, {"scale": [1, 1]}, ValueError, "scale has shape"),
        ("normal", 5, {"scale": da.ones(5)}, TypeError, "scale is lazy"),
        ("normal", 5, {"out": np.empty(5)}, TypeError, "out"),
        ("normal", 5, {"chunks": ((2, 2),)}, ValueError, "(?i)chunks"),
        ("normal", 5, {"chunks": ((7, -2),)}, ValueError, "(?i)chunks"),
        ("normal", 5, {"chunks": {1: 2}}, ValueError, "axis 1"),
        ("normal", 10**15, {}, ValueError, "limit is 1,000,000"),
        ("normal", 10**10, {"chunks": 10}, ValueError, "limit is 1,000,000"),
        ("normal", (2000, 2000), {"chunks": ((1,) * 2000,) * 2}, ValueError, "limit is 1,000,000"),
        ("choice", 5, {"a": [None, "a"]}, ValueError, "as lengths"),
        ("normal", 5, {"chunks": 0}, ValueError, "(?i)chunks"),
        ("normal", 5, {"rng": np.random.default_rng(1)}, TypeError, "not on PCG64"),
        ("choice", 5, {"a": 9, "replace": False}, ValueError, "replace"),
        ("choice", 5, {"a": np.eye(2), "axis": 1}, ValueError, "axis"),
        ("gamma", 10**9, {"shape": 2}, ValueError, "repeats after 2,147,483,646"),
    ],
)
def test_a_mistake_is_named_at_once_and_moves_nothing(source, size, options, error, message):
    rng, twin = twins("minstd", spares=True)
    with pytest.raises(error, match=message):
        sample(source, size, **{"rng": rng, **options})
    assert rng.bit_generator.state == twin.bit_generator.state


def test_without_dask_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "dask.array", None)
    with pytest.raises(ImportError, match="'dask' extra: pip install dask"):
        sample("normal", 5)


@pytest.mark.parametrize("wrap", [lambda bit_generator: bit_generator, lcgrand.default_rng])
def test_dasks_own_generator_keeps_the_parameters(wrap):
    m = 10_007
    u = da.random.default_rng(wrap(LCG(1, a=5, c=3, m=m))).random((4, 50), chunks=(1, 50)).compute()
    x = np.rint(u * m)
    assert_array_equal(x / m, u)
    assert_array_equal(x[:, 1:], (5 * x[:, :-1] + 3) % m)
    assert len(set(x[:, 0])) == 4


@pytest.mark.parametrize("engine", ENGINES)
def test_dasks_own_generator_permutes_and_chooses(engine):
    lazy, (_, twin) = da.random.default_rng(ENGINES[engine]()), twins(engine)
    assert_array_equal(lazy.permutation(60).compute(), twin.permutation(60))
    assert set(lazy.choice(3, 99, p=[0.5, 0, 0.5]).compute()) == {0, 2}


@pytest.mark.skipif(not hasattr(da, "array_expr_enabled"), reason="this Dask has no query planner for arrays")
def test_the_query_planner_gives_the_same_values():
    """Dask reads the setting at import, so some of the tests here run again in another process."""
    chosen = "chunks_do_not_show or chunks_of_vectors or tiny_sizes or later_changes or generator_keeps"
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", __file__, "-k", chosen]
    environment = os.environ | {"DASK_ARRAY__QUERY_PLANNING": "True"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stdout
