"""Records, methods and cases go together, so that none can be forgotten."""

import numpy as np
import pytest
from distributions import CASES

import lcgrand
from lcgrand._distributions import DISTRIBUTIONS

NOT_DISTRIBUTIONS = {"bit_generator", "bytes", "permutation", "permuted", "shuffle", "spawn"}


def test_records_methods_and_cases_have_the_same_names():
    methods = {name for name in dir(lcgrand.Generator) if not name.startswith("_")} - NOT_DISTRIBUTIONS
    assert set(DISTRIBUTIONS) == methods == set(CASES)


@pytest.mark.parametrize("name", CASES)
def test_a_case_reaches_every_kind_of_test(name):
    case = CASES[name]
    assert case.fixed or case.varying
    assert case.takes_vectors or name == "integers" or (case.cdf and case.fits)
    if DISTRIBUTIONS[name].kernel_for({}) and not case.takes_vectors:
        assert case.formulas
        # A case's jobs are timed against NumPy. Other methods are in benchmarks/_distribution_jobs.py.
        assert case.jobs or not hasattr(np.random.Generator, name)
        assert len(case.branches) == len(case.example)
        # A standard form shares its kernel, and so its digests, with the general one.
        assert case.digests or name == "random" or CASES[name.removeprefix("standard_")].digests


@pytest.mark.parametrize("name", CASES)
def test_every_scipy_family_of_a_record_is_in_its_case(name):
    tested = {frozen.dist.name for frozen in (*CASES[name].scipy_inverted, *CASES[name].scipy_others)}
    assert tested == {family.name for family in DISTRIBUTIONS[name].scipy}


@pytest.mark.parametrize("name", CASES)
def test_the_example_names_the_first_parameters_in_order(name):
    example, rngs = CASES[name].example, [lcgrand.default_rng(1) for _ in range(2)]
    by_name, by_place = (getattr(rng, name) for rng in rngs)
    np.testing.assert_array_equal(by_name(**example, size=9), by_place(*example.values(), size=9))
