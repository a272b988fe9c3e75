"""The seeds of a RandomState, and reseeding a bit generator in place."""

import operator
from typing import Any

import numpy as np

from .._common.containers import refuse_masked
from .._lcg import LCG, seeding
from .._lcg.parameters import DEFAULT, Engine
from .._lcg.state import Place, write_state
from .._numpy_compat.internals import replace_seed_sequence
from .._numpy_compat.plain_lock import reentrant_lock_of


def checked(seed: Any) -> int | list[int] | None:
    """The seed, if NumPy's RandomState would take it."""
    if seed is None:
        return None
    refuse_masked(seed, "seed")
    if hasattr(seed, "squeeze"):
        seed = seed.squeeze()
    try:
        words = [operator.index(seed)]
    except TypeError:
        array = np.asarray(seed)
        if array.size == 0:
            raise ValueError("Seed must be non-empty") from None
        words = array.astype(np.int64, casting="safe").tolist()
        if array.ndim != 1:
            raise ValueError("Seed array must be 1-d") from None
    if not all(0 <= word < 2**32 for word in words):
        raise ValueError("Seed must be between 0 and 2**32 - 1")
    return words[0] if len(words) == 1 else words


def engine_of(bit_generator: LCG) -> Engine:
    return getattr(bit_generator.seed_seq, "engine", DEFAULT)


def reseed(bit_generator: Any, seed: Any) -> None:
    """Puts it where a new one of its kind would start, and gives it that one's children."""
    seed = checked(seed)
    with reentrant_lock_of(bit_generator):
        if isinstance(bit_generator, LCG):
            engine = engine_of(bit_generator)
            x, c, sequence = seeding.start(seed, engine)
            state = write_state(engine, Place(x, c, None, None))
        else:
            new = type(bit_generator)(seed)
            state, sequence = new.state, new.seed_seq
        bit_generator.state = state
        replace_seed_sequence(bit_generator, sequence)
