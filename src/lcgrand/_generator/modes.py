"""`default_rng`: from a seed and a mode to a generator."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple, overload

import numpy as np

from .._common.arguments import integer
from .._lcg import LCG
from .._lcg.seeding import as_sequence
from .._numpy_compat.internals import bit_generator_of
from .fast import FastGenerator
from .numpy_mode import NumPyGenerator, seeded_pcg64
from .precise import Generator


class Mode(NamedTuple):
    generator: type[Any]
    #: Makes the bit generator for a seed.
    seeded: Callable[[Any], np.random.BitGenerator]


MODES = {
    "precise": Mode(Generator, LCG),
    "numpy": Mode(NumPyGenerator, seeded_pcg64),
    "fast": Mode(FastGenerator, lambda seed: LCG.preset("splitmix64", as_sequence(seed))),
}


@overload
def default_rng(
    seed: Any = None, *, mode: Literal["precise"] | None = None, workers: int = 1
) -> Generator: ...
@overload
def default_rng(seed: Any = None, *, mode: Literal["numpy"], workers: int = 1) -> NumPyGenerator: ...
@overload
def default_rng(seed: Any = None, *, mode: Literal["fast"], workers: int = 1) -> FastGenerator: ...
@overload
def default_rng(seed: Any = None, *, mode: str, workers: int = 1) -> np.random.Generator: ...
def default_rng(seed: Any = None, *, mode: str | None = None, workers: int = 1) -> Any:
    """A generator for a seed: the drop-in for `numpy.random.default_rng`.

    Parameters
    ----------
    seed : None, int, sequence of int, SeedSequence, BitGenerator, Generator or RandomState, optional
        A seed starts a new stream, and None takes one from the operating system. The others share their
        bit generator with the result. A generator of the mode asked for is returned as it is, unless
        `workers` asks for more threads than 1.
    mode : {"precise", "numpy", "fast"}, optional
        "precise" gives a `Generator`, with sixteen digits. "numpy" gives a `NumPyGenerator`, with the very
        values of `numpy.random.default_rng`. "fast" gives a `FastGenerator`, with 32-bit uniforms and nine
        digits. The default is "fast" for a `FastGenerator`, and else "precise".
    workers : int, optional
        The most threads that one large call may use; -1 is every usable CPU.

    Returns
    -------
    Generator, NumPyGenerator or FastGenerator

    Examples
    --------
    >>> lcgrand.default_rng(42).normal(10, 2, size=3).round(4)
    array([11.7936, 10.0767,  8.7369])
    >>> lcgrand.default_rng(42, mode="fast").normal(10, 2, size=3).round(4)
    array([ 7.3337, 11.2886,  9.8606])
    """
    if mode is None:
        mode = "fast" if isinstance(seed, FastGenerator) else "precise"
    if not isinstance(mode, str) or mode not in MODES:
        kind = ValueError if isinstance(mode, str) else TypeError
        raise kind(f"mode must be 'precise', 'numpy' or 'fast', not {mode!r:.60}")
    generator, seeded = MODES[mode]
    if type(seed) is int:
        return generator(seeded(seed), workers=workers)
    if isinstance(seed, generator) and integer("workers", workers) in (1, seed._workers):
        return seed
    if isinstance(seed, np.random.Generator):
        seed = seed.bit_generator
    elif isinstance(seed, np.random.RandomState):
        seed = bit_generator_of(seed)
    return generator(seed if hasattr(seed, "capsule") else seeded(seed), workers=workers)


default_rng.__module__ = "lcgrand.random"
