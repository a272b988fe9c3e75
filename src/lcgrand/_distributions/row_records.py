"""The records of the distributions whose parameter or value is a row or a matrix.

They are drawn by modules in _generator. A kernel here says how a distribution uses the stream.
"""

from .record import Distribution, Kernel
from .records import STANDARD_NORMAL

CATEGORICAL = Distribution(
    "categorical", precise=Kernel("positive_uniform"), whole=("distinct",), own_axes={"weights": 1}
)
DIRICHLET = Distribution("dirichlet", precise=Kernel("gamma", constants=(1.0, 1.0)), own_axes={"alpha": 1})
MULTINOMIAL = Distribution("multinomial", whole=("n",), own_axes={"pvals": 1})
MULTIVARIATE_NORMAL = Distribution(
    "multivariate_normal",
    precise=STANDARD_NORMAL.precise,
    fast=STANDARD_NORMAL.fast,
    own_axes={"mean": 1, "cov": 2},
)
MULTIVARIATE_T = Distribution("multivariate_t", own_axes={"loc": 1, "shape": 2})
VONMISES_FISHER = Distribution("vonmises_fisher", own_axes={"mu": 1})
WISHART = Distribution("wishart", own_axes={"scale": 2})
MULTIVARIATE_HYPERGEOMETRIC = Distribution(
    "multivariate_hypergeometric", whole=("colors", "nsample"), own_axes={"colors": 1}, broadcasts=False
)
