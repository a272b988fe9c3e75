"""The cases of the distributions whose parameter or value is a row or a matrix."""

import numpy as np
from case import COLUMNS, Case, Job, LazyModule
from generator.picker import positive

exact = LazyModule("generator.exact_cdfs")
marginals = LazyModule("generator.row_cdfs")

MATRIX = [[2.0, 0.5, 0.1], [0.5, 1.0, 0.3], [0.1, 0.3, 1.0]]
# A vector and a matrix for each column of the lazy arrays.
VECTORS, MATRICES = np.outer(COLUMNS, [1, -2, 3]) + 1, np.multiply.outer(COLUMNS, MATRIX) + np.eye(3)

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
        fixed=[
            {"mean": [0, 1, 2], "cov": np.eye(3) + 0.5},
            {"mean": VECTORS, "cov": MATRIX},
            {"mean": [0, 1, 2], "cov": MATRICES, "method": "cholesky"},
        ],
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
        digests=[([1, 2, 3],)],
        fixed=[
            {"weights": [1, 0, 3]},
            {"weights": np.outer(COLUMNS, [1, 2]) + 1},
            {"weights": VECTORS / 30, "log": True},
            {"weights": VECTORS / 30, "log": True, "distinct": 3},
            {"weights": np.arange(100), "distinct": 5},
        ],
        pick=positive(2), exact_cdf=lambda k, a, b: a / (a + b) if k == 0 else 1,
    ),
    Case(
        "multivariate_hypergeometric", {"colors": [3, 4], "nsample": 2},
        varying=[{"colors": [5, 6], "nsample": 4}],
        pick=lambda pick: pick.urn(2**62 - 1), exact_cdf=exact.hypergeometric,
    ),
    Case(
        "multivariate_t", {"loc": [1.0, 2.0, 3.0], "shape": MATRIX, "df": 4.0},
        digests=[([1, 2, 3], MATRIX, 4), ([1, 2], [[2, 1], [1, 2]], 0.1)],
        varying=[
            {"loc": [1, 2, 3], "shape": MATRIX, "df": 4},
            {"loc": VECTORS, "shape": MATRICES, "df": COLUMNS},
        ],
        pick=positive(1), exact_cdf=exact.student_t,
    ),
    Case(
        "vonmises_fisher", {"mu": [1.0, 2.0, 3.0, 4.0], "kappa": 5.0},
        digests=[([-1], 0.5), ([3, 4], 2), ([1, 2, 3], 5), ([-1, 2, 3, 4, 5], 30), ([0, 0, 0, 1], 1e300)],
        fixed=[{"mu": [1], "kappa": 0.5}, {"mu": VECTORS, "kappa": COLUMNS}],
        varying=[{"mu": [1, 2], "kappa": COLUMNS}, {"mu": [1, 2, 3, 4], "kappa": 1e6}],
        pick=positive(1), exact_cdf=marginals.cosine_on_sphere,
    ),
    Case(
        "wishart", {"df": 4.0, "scale": MATRIX},
        digests=[(5, MATRIX), (1.1, [[2, 1], [1, 2]])],
        varying=[{"df": 2.5, "scale": MATRIX}, {"df": COLUMNS + 2, "scale": MATRICES}],
        pick=positive(1), exact_cdf=lambda x, df: exact.gamma(x / 2, df / 2),
    ),
]
# fmt: on
