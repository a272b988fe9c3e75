"""NumPy's installed tests of RandomState, run on NumPyRandomState as they are, values included."""

import types

import numpy as np
import pytest
from numpy.random.tests import test_randomstate as suite
from numpy.random.tests import test_randomstate_regression as regressions

from lcgrand import NumPyRandomState
from lcgrand._legacy import global_functions


class RandomState(NumPyRandomState):
    """NumPy's test of `repr` looks for this name."""


@pytest.fixture(autouse=True)
def _ours_in_numpys_place(monkeypatch):
    random = types.SimpleNamespace(**vars(np.random) | global_functions() | {"RandomState": RandomState})
    for module in suite, regressions:
        monkeypatch.setattr(module, "np", types.SimpleNamespace(**vars(np) | {"random": random}))
        monkeypatch.setattr(module, "random", random)


def test_the_suite_is_given_ours():
    assert isinstance(suite.random.RandomState(1), NumPyRandomState)
    assert suite.random.rand.__func__ is NumPyRandomState.rand


class TestSeed(suite.TestSeed): ...


class TestBinomial(suite.TestBinomial): ...


class TestMultinomial(suite.TestMultinomial): ...


class TestSetState(suite.TestSetState): ...


class TestRandint(suite.TestRandint): ...


class TestRandomDist(suite.TestRandomDist): ...


class TestBroadcast(suite.TestBroadcast): ...


class TestThread(suite.TestThread): ...


class TestSingleEltArrayInput(suite.TestSingleEltArrayInput): ...


class TestRegression(regressions.TestRegression): ...


int_func, test_integer_dtype = suite.int_func, suite.test_integer_dtype
test_integer_repeat, test_broadcast_size_error = suite.test_integer_repeat, suite.test_broadcast_size_error
