"""Samplers for any distribution: from a density, a cdf or a table, or composed of other distributions."""

from .._common.stored_paths import keep_path
from ._accept_reject import AcceptReject, AdaptiveRejection
from ._base.errors import EnvelopeError
from ._components.discrete import Discrete
from ._components.multivariate import MultivariateNormal
from ._compose import Conditional, Copula, MarkovChain, Mixture, Sum, Transform
from ._inversion import Inversion

__all__ = [
    "AcceptReject",
    "AdaptiveRejection",
    "Conditional",
    "Copula",
    "Discrete",
    "EnvelopeError",
    "Inversion",
    "MarkovChain",
    "Mixture",
    "MultivariateNormal",
    "Sum",
    "Transform",
]

# Pickles and tracebacks name the public path, which is the one that never changes.
for _name in __all__:
    globals()[_name].__module__ = "lcgrand"

keep_path(
    "lcgrand.samplers._markov", MarkovChain=MarkovChain
)  # stored pickles of its `sample` name this path
