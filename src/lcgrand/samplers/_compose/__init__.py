"""Distributions made of others."""

from .combinations import Sum, Transform
from .conditional import Conditional
from .copula import Copula
from .markov import MarkovChain
from .mixture import Mixture

__all__ = ["Conditional", "Copula", "MarkovChain", "Mixture", "Sum", "Transform"]
