"""What stands in for the functions of `np.random`.

Each is made once and kept, because Numba may hold a weak reference to it in place of NumPy's function.
"""

import functools
import importlib
from types import ModuleType
from typing import Any

import numpy as np

from .._generator.numpy_mode import seeded_pcg64
from .._legacy import global_functions
from .._numpy_compat import originals
from .classes import portable_generator
from .stand_in import StandIn


def _default_rng(seed: Any = None) -> np.random.Generator:
    if seed is None or type(seed) is int:
        return portable_generator(seeded_pcg64(seed))
    made = originals.default_rng(seed)
    return made if made is seed else portable_generator(made.bit_generator)


_default_rng.__qualname__ = "default_rng"  # for the message about a wrong argument


@functools.cache
def global_methods() -> dict[str, StandIn]:
    """The functions that are methods of NumPy's global RandomState."""
    state = np.random.mtrand._rand
    return {name: StandIn(getattr(state, name), faster) for name, faster in global_functions().items()}


@functools.cache
def plain_functions() -> dict[str, tuple[ModuleType, StandIn]]:
    """The others, each with the module that defines NumPy's."""
    random_sample = global_functions()["random_sample"]
    found = {}
    for module, name, faster in [
        ("_generator", "default_rng", _default_rng),
        ("mtrand", "ranf", random_sample),
        ("mtrand", "sample", random_sample),
    ]:
        home = importlib.import_module(f"numpy.random.{module}")
        found[name] = home, StandIn(getattr(home, name), faster)
    return found
