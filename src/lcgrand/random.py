"""The drop-in for `numpy.random`: `from lcgrand import random`. Dask looks for `default_rng` here."""

from numpy.random import MT19937, PCG64, PCG64DXSM, SFC64, BitGenerator, Philox, SeedSequence, bit_generator

from ._generator import FastGenerator, Generator, NumPyGenerator, default_rng
from ._legacy import NumPyRandomState, mtrand
from ._legacy.mtrand import *  # noqa: F403

__all__ = ["FastGenerator", "Generator", "NumPyGenerator", "NumPyRandomState", "default_rng"]
__all__ += ["MT19937", "PCG64", "PCG64DXSM", "SFC64", "BitGenerator", "Philox", "SeedSequence"]
__all__ += ["bit_generator", "mtrand"]
__all__ += mtrand.__all__
