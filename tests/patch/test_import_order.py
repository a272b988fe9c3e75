"""Libraries that remember NumPy's names when they are imported. Each order needs a new interpreter."""

import subprocess
import sys

import pytest

NUMBA = """\
import sys
import numpy as np
import lcgrand

def check():
    import numba
    from numpy.random import ranf

    @numba.njit
    def legacy():
        np.random.seed(1)
        return ranf(), np.random.normal(1.0, 2.0)

    state = np.random.RandomState(1)
    assert np.allclose(legacy(), (state.rand(), state.normal(1.0, 2.0)), rtol=1e-14)
    jitted = numba.njit(lambda rng: rng.random())
    for rng in np.random.default_rng(1), np.random._generator.Generator(np.random.PCG64(1)):
        assert [jitted(rng), *rng.random(99)] == list(np.random.default_rng(1).random(100))

if sys.argv[1] == "numba first":
    check()
with lcgrand.patch_numpy():
    check()
if sys.argv[1] == "patch first":
    check()
"""


@pytest.mark.parametrize("order", ["numba first", "patch first"])
def test_numba(order):
    pytest.importorskip("numba")
    subprocess.run([sys.executable, "-c", NUMBA, order], check=True)


# SciPy's `_rcont` and `_biasedurn` cimport numpy.random.
LATE_IMPORTS = """\
import sys
import numpy as np
import lcgrand

def draw():
    return [
        stats.random_table([5, 7], [6, 6]).rvs(5, random_state=np.random.default_rng(1)).tolist(),
        stats.nchypergeom_fisher(20, 7, 12, 2).rvs(5, random_state=1).tolist(),
        lcgrand.Discrete([0.2, 0.8]).sample(9, rng=np.random.RandomState(1)).tolist(),
    ]

with lcgrand.patch_numpy():
    assert "scipy" not in sys.modules and "lcgrand.samplers" not in sys.modules
    from scipy import stats
    patched = draw()
assert draw() == patched
"""


def test_cython_modules_and_samplers_imported_under_the_patch():
    subprocess.run([sys.executable, "-W", "error::RuntimeWarning", "-c", LATE_IMPORTS], check=True)
