"""What the manual says of libraries that take a generator apart. PyMC's and emcee's steps are imitated."""

import dask.array as da
import numba
import numpy as np
import pytest

import lcgrand
from lcgrand import random


def test_the_numpy_mode_can_be_rebuilt_from_the_name_in_its_state():
    """PyMC spawns a generator for each chain, and sends its state and seed sequence to a worker."""
    child = lcgrand.default_rng(1, mode="numpy").spawn(2)[1]
    state, sequence = child.bit_generator.state, np.random.SeedSequence(**child.bit_generator.seed_seq.state)
    rebuilt = getattr(np.random, state["bit_generator"])(sequence)
    rebuilt.state = state
    expected = np.random.default_rng(1).spawn(2)[1].normal(size=3)
    assert np.array_equal(np.random.Generator(rebuilt).normal(size=3), expected)


def test_only_a_mersenne_twisters_state_suits_numpys_random_state():
    """emcee assigns a state to a RandomState of its own, and ignores any error."""
    theirs = np.random.RandomState()
    with pytest.raises(ValueError, match="MT19937"):
        theirs.set_state(lcgrand.RandomState(1).get_state())
    theirs.set_state(lcgrand.RandomState(np.random.MT19937(1)).get_state())
    assert theirs.rand() == np.random.RandomState(np.random.MT19937(1)).rand()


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
