"""A record for each distribution, which the generators, Dask, the command line and the SciPy adapter read."""

from .record import Distribution
from .records import DISTRIBUTIONS

__all__ = ["DISTRIBUTIONS", "Distribution"]
