"""NumPy's own classes and `default_rng`, from the modules that define them.

`patch_numpy` replaces these names in `np.random`, but never there. Code that must call NumPy's own takes
them from here. An `isinstance` test may use either, since the replacements answer as the originals do.
"""

from numpy.random._generator import Generator, default_rng
from numpy.random.mtrand import RandomState

__all__ = ["Generator", "RandomState", "default_rng"]
