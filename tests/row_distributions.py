"""The cases of the distributions whose parameter or value is a row or a matrix."""

import numpy as np
from case import COLUMNS, Case, Job, LazyModule
from generator.picker import positive

exact = LazyModule("generator.exact_cdfs")

# fmt: off
ROW_CASES = [
    Case(
        "dirichlet", {"alpha": [1.0, 2.0, 3.0]},
        digests=[([1, 2, 3],), ([0.1, 0.2],)], varying=[{"alpha": [1, 2, 3]}],
        jobs={"dirichlet of 4": Job((np.array([1.5, 2, 3, 4]),))},
        pick=positive(2), exact_cdf=exact.beta,
    ),
    Case(  # It has no digest, since its factoring is BLAS's.
        "multivariate_normal", {"mean": [1.0, 2.0, 3.0], "cov": (np.eye(3) + 1).tolist()},
        fixed=[{"mean": [0, 1, 2], "cov": np.eye(3) + 0.5}],
        jobs={
            "multivariate_normal of 3":
                Job((np.zeros(3), np.array([[2, 0.5, 0.1], [0.5, 1, 0.3], [0.1, 0.3, 1]]))),
        },
        pick=lambda pick: (0, pick.power(-150, 150)), exact_cdf=exact.located_normal,
    ),
    Case(
        "multinomial", {"n": 10, "pvals": [0.25, 0.75]},
        branches=[(0, 5, 100, 10**12), ((0.2, 0.3, 0.5), (0.9, 0.0, 0.1))],
        digests=[(20, [0.2, 0.3, 0.5]), (10**6, [0.2, 0.3, 0.5])],
        varying=[
            {"n": np.arange(7) * 100, "pvals": [0.2, 0.8]},
            {"n": 50, "pvals": np.column_stack([1 / COLUMNS, 1 - 1 / COLUMNS])},
        ],
        jobs={"multinomial(20, 6 kinds)": Job((20, np.full(6, 1 / 6)))},
        pick=lambda pick: (pick.count(), pick.randint(1, 2**30 - 1) / 2**30), exact_cdf=exact.binomial,
    ),
    Case(
        "categorical", {"weights": [1.0, 2.0, 3.0]},
        digests=[([1, 2, 3],)], fixed=[{"weights": [1, 0, 3]}, {"weights": np.outer(COLUMNS, [1, 2]) + 1}],
        pick=positive(2), exact_cdf=lambda k, a, b: a / (a + b) if k == 0 else 1,
    ),
    Case(
        "multivariate_hypergeometric", {"colors": [3, 4], "nsample": 2},
        varying=[{"colors": [5, 6], "nsample": 4}],
        pick=lambda pick: pick.urn(2**62 - 1), exact_cdf=exact.hypergeometric,
    ),
]
# fmt: on
