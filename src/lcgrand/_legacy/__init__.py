"""Older interfaces: NumPy's RandomState with its global functions, and java.util.Random."""

from .java import JavaRandom
from .numpy_state import VERDICTS, NumPyRandomState, global_functions
from .random_state import RandomState, restore

__all__ = ["VERDICTS", "JavaRandom", "NumPyRandomState", "RandomState", "global_functions", "restore"]

restore.__module__ = __name__  # the path that pickles name
