"""Tests each row of the table in docs/other-libraries.md, and the limits that the manual names.

A row gets faster if lcgrand's kernels make its values, as the patch's report counts them. Nothing is timed.
"""

import re
from pathlib import Path

import dask.array as da
import joblib
import numba
import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn import datasets

import lcgrand
from lcgrand import random
from lcgrand._patch.report import report
from lcgrand._runtime.method import tallies

PAGE = Path(__file__).parents[1] / "docs/other-libraries.md"
#: Each program draws at least this many values.
SIZE = 1000


def observed(program, *args):
    """The program's result, and how many values lcgrand's code made for it.

    This is the table of `patch.report()`, read without a patch, which would change what the program does.
    """
    before = tallies()
    result = program(*args)
    counts = re.findall(r"^\w+\.\w+ +\S+ +(\S+)", report(before, tallies()), re.M)
    return result, sum(int(count.replace(",", "")) for count in counts)


def scipy_rvs(seed):
    return stats.gamma.rvs(2.5, size=SIZE, random_state=seed)


def scipy_qmc(seed):
    return stats.qmc.LatinHypercube(2, seed=seed).random(SIZE)


def pandas_sample(seed):
    return pd.DataFrame({"w": np.arange(50.0)}).sample(SIZE, replace=True, weights="w", random_state=seed)


def sklearn_blobs(seed):
    return datasets.make_blobs(SIZE, random_state=seed)[0]


@numba.njit
def numba_loop(rng):
    return np.array([rng.normal() for _ in range(SIZE)])


def dask_normals(seed):
    return da.random.default_rng(seed).normal(size=2 * SIZE, chunks=SIZE).compute(scheduler="threads")


def joblib_tasks(rng):
    """The result of the workers, with the values that lcgrand made in them."""
    task = joblib.delayed(observed)
    done = joblib.Parallel(n_jobs=2)(task(lambda rng: rng.normal(size=SIZE), child) for child in rng.spawn(2))
    return [values for values, _ in done], sum(count for _, count in done)


def pymc_sample(seed):
    import pymc

    with pymc.Model():
        pymc.Normal("x", shape=SIZE // 20)
        options = {"progressbar": False, "compute_convergence_checks": False}
        return pymc.sample(10, tune=10, chains=2, cores=1, random_seed=seed, **options).posterior["x"].values


def pymc_draw(seed):
    import pymc

    return pymc.draw(pymc.Normal.dist(size=SIZE), random_seed=seed)


def emcee_chain(source):
    import emcee

    start = emcee.State(np.linspace(-1, 1, 100)[:, None], random_state=source.get_state())
    sampler = emcee.EnsembleSampler(100, 1, lambda x: -(x[:, 0] ** 2) / 2, vectorize=True)
    sampler.run_mcmc(start, SIZE // 100)
    return sampler.get_chain()


def numpy_mode():
    return lcgrand.default_rng(1, mode="numpy")


def with_generator(program):
    return [(program(np.random.default_rng(1)), *observed(program, numpy_mode()))]


def with_integer(program):
    return [(program(1), *observed(program, lcgrand.NumPyRandomState(1)))]


def with_patch(program):
    expected = program(1)
    with lcgrand.patch_numpy():
        return [(expected, *observed(program, 1))]


def with_workers():
    return [(joblib_tasks(np.random.default_rng(1))[0], *joblib_tasks(numpy_mode()))]


def with_emcees_state():
    return [(emcee_chain(np.random.RandomState(1)), *observed(emcee_chain, lcgrand.NumPyRandomState(1)))]


#: For each row, the runs of its advice: the result without lcgrand, that with it, and the values it made.
ROWS = {
    "SciPy's `rvs`": lambda: with_generator(scipy_rvs) + with_integer(scipy_rvs),
    "SciPy's `qmc` engines": lambda: with_generator(scipy_qmc),
    "pandas' `sample`": lambda: with_generator(pandas_sample) + with_integer(pandas_sample),
    "scikit-learn": lambda: with_integer(sklearn_blobs),
    "Numba": lambda: with_generator(numba_loop),
    "Dask's `da.random`": lambda: with_patch(dask_normals),
    "joblib": with_workers,
    "PyMC's `sample`": lambda: with_generator(pymc_sample),
    "PyMC's `draw`": lambda: with_patch(pymc_draw),
    "emcee": with_emcees_state,
}


def claims():
    """For each row of the page's table, whether it gets faster and whether its values stay."""
    rows = re.findall(r"^\| (.*?) \| .* \| (Yes|No) \| (Yes|No) \|$", PAGE.read_text("utf-8"), re.M)
    return {name: (faster == "Yes", same == "Yes") for name, faster, same in rows}


def test_every_row_has_a_test():
    names = re.findall(r"^\| (.*?) \|", PAGE.read_text("utf-8"), re.M)
    assert names[1:] == list(claims()) == list(ROWS)


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.pymc] if "PyMC" in name else []) for name in ROWS]
)
def test_row(name):
    for expected, result, made in ROWS[name]():
        assert (made >= SIZE, np.array_equal(result, expected)) == claims()[name]


def test_other_values_are_noticed():
    assert not np.array_equal(scipy_rvs(lcgrand.RandomState(1)), scipy_rvs(1))


def test_scikit_learn_refuses_a_generator_and_takes_either_random_state():
    with pytest.raises(ValueError, match="random_state"):
        sklearn_blobs(numpy_mode())
    assert np.array_equal(sklearn_blobs(lcgrand.RandomState(1)), sklearn_blobs(lcgrand.RandomState(1)))


def test_numba_runs_numpys_algorithms_on_a_generator_of_the_precise_mode():
    drawn = numba_loop(lcgrand.default_rng(1))
    assert np.allclose(drawn, np.random.Generator(lcgrand.LCG(1)).normal(size=SIZE), rtol=1e-14)
    assert not np.allclose(drawn, lcgrand.default_rng(1).normal(size=SIZE))


@pytest.mark.pymc
def test_pymc_refuses_the_precise_mode():
    with pytest.raises(AttributeError, match="LCG"):
        pymc_sample(lcgrand.default_rng(1))


def test_emcee_drops_any_state_but_a_mersenne_twisters():
    """It keeps the copy of NumPy's global state that it started with."""
    unseeded = emcee_chain(np.random)
    assert np.array_equal(emcee_chain(lcgrand.RandomState(1)), unseeded)
    assert not np.array_equal(emcee_chain(lcgrand.NumPyRandomState(1)), unseeded)


def test_numba_refuses_the_global_functions():
    with pytest.raises(numba.TypingError, match="normal"):
        numba.njit(lambda: random.normal())()


def test_dasks_generator_draws_in_the_precise_mode():
    drawn = da.random.default_rng(lcgrand.default_rng(1, mode="fast")).normal(size=5).compute()
    child = lcgrand.default_rng(1, mode="fast").bit_generator.spawn(1)[0]
    assert np.array_equal(drawn, lcgrand.Generator(child).normal(size=5))


def test_the_global_seed_that_numpys_error_recommends():
    before = random.get_bit_generator()
    try:
        random.set_bit_generator(lcgrand.LCG.preset("mmix", 1))
        random.seed(3)
        assert random.get_bit_generator().state == lcgrand.LCG.preset("mmix", 3).state
    finally:
        random.set_bit_generator(before)
