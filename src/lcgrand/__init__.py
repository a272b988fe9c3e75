"""Fast, reproducible random variates from linear congruential generators."""

import importlib
from typing import TYPE_CHECKING, Any

from . import presets, random
from ._lcg import LCG, PeriodWarning
from ._legacy import JavaRandom
from ._patch import load_ipython_extension as load_ipython_extension
from ._patch import patch_numpy
from ._patch import unload_ipython_extension as unload_ipython_extension
from ._runtime.backends import simd_backend, simd_backends
from .random import FastGenerator, Generator, NumPyGenerator, NumPyRandomState, RandomState, default_rng

if TYPE_CHECKING:
    from ._streams import Streams, get_include
    from .samplers import (
        AcceptReject,
        AdaptiveRejection,
        Conditional,
        Copula,
        Discrete,
        EnvelopeError,
        Inversion,
        MarkovChain,
        Mixture,
        MultivariateNormal,
        Sum,
        Transform,
    )

__version__ = "0.3.0"
__all__ = [
    "LCG",
    "AcceptReject",
    "AdaptiveRejection",
    "Conditional",
    "Copula",
    "Discrete",
    "EnvelopeError",
    "FastGenerator",
    "Generator",
    "Inversion",
    "JavaRandom",
    "MarkovChain",
    "Mixture",
    "MultivariateNormal",
    "NumPyGenerator",
    "NumPyRandomState",
    "PeriodWarning",
    "RandomState",
    "Streams",
    "Sum",
    "Transform",
    "default_rng",
    "get_include",
    "patch_numpy",
    "presets",
    "random",
    "simd_backend",
    "simd_backends",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """Loads the samplers, the streams and the optional modules on first use, to keep the import quick."""
        if name in ("analysis", "dask", "samplers"):
            return importlib.import_module(f".{name}", __name__)
        if name == "arange":  # Dask's `permutation` takes it from the package of the bit generator.
            return importlib.import_module("numpy").arange
        if name in ("Streams", "get_include"):
            return getattr(importlib.import_module("._streams", __name__), name)
        if name in __all__:
            return getattr(importlib.import_module(".samplers", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
