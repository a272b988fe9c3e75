"""From a seed to a starting state."""

import math
import operator
from typing import Any

from numpy.random import SeedSequence
from numpy.random.bit_generator import ISeedSequence

from .._numpy_compat.seed_words import wide_words
from ..presets import PRESETS
from .parameters import DEFAULT, Engine, advanced


def _passed_on(name: str) -> Any:
    return property(operator.attrgetter(f"sequence.{name}"))


class EngineSeedSequence(SeedSequence):
    """A seed sequence that also carries an engine.

    NumPy, SciPy and Dask make a child as ``type(bg)(child of bg.seed_seq)``, so this is the only way for
    a, c and m to reach it. Dask also insists on a subclass of `SeedSequence`. The user's own sequence does
    all the work.
    """

    def __init__(self, sequence: Any, engine: Engine) -> None:
        self.sequence = sequence
        self.engine = engine

    entropy, spawn_key = _passed_on("entropy"), _passed_on("spawn_key")
    pool_size, pool = _passed_on("pool_size"), _passed_on("pool")
    n_children_spawned, state = _passed_on("n_children_spawned"), _passed_on("state")
    generate_state = _passed_on("generate_state")

    def spawn(self, n_children: int) -> list["EngineSeedSequence"]:
        if not hasattr(self.sequence, "spawn"):
            raise TypeError("the seed sequence of this LCG does not implement spawning")
        return [EngineSeedSequence(child, self.engine) for child in self.sequence.spawn(n_children)]

    def __reduce__(self) -> tuple[Any, ...]:
        return unpack, (pack(self.sequence, self.engine),)

    def __repr__(self) -> str:
        return f"{self.sequence!r} for {self.engine.describe()}"


def pack(sequence: Any, engine: Engine) -> dict[str, Any]:
    """A pickle's payload. It holds a SeedSequence by its public state, which outlasts NumPy's pickles."""
    stored = sequence.state if type(sequence) is SeedSequence else sequence
    return {"version": 1, "engine": tuple(engine), "seed_seq": stored}


def unpack(payload: dict[str, Any]) -> EngineSeedSequence:
    """Pickles name this function."""
    if payload["version"] != 1:
        raise ValueError(f"this pickle has format version {payload['version']}: upgrade lcgrand to load it")
    stored = payload["seed_seq"]
    sequence = SeedSequence(**stored) if isinstance(stored, dict) else stored
    return EngineSeedSequence(sequence, Engine(*payload["engine"]))


def _as_integer(seed: Any) -> int | None:
    if isinstance(seed, SeedSequence):  # sooner than the exception
        return None
    try:
        return operator.index(seed)
    except TypeError:
        return None


def as_sequence(seed: Any) -> Any:
    if isinstance(seed, EngineSeedSequence):
        return seed.sequence
    if type(seed) is SeedSequence or (type(seed) is not int and isinstance(seed, ISeedSequence)):
        return seed
    try:
        return SeedSequence(seed)
    except (TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(
            f"seed must be None, a SeedSequence, or one or more non-negative integers: {error}"
        ) from None


def _hashed_state(sequence: Any, a: int, c: int, m: int) -> int:
    """A state on a longest cycle: one whose step x1 - x shares with m only the factors that it must."""
    high, low = wide_words(sequence)
    x = (high << 128 | low) % m
    if a == 1 and c:  # every step is c
        return x
    unavoidable = math.gcd(a - 1, c, m)
    while math.gcd((a - 1) * x + c, m) != unavoidable or (c == 0 and math.gcd(x, m) != 1):
        x = (x + 1) % m
    if math.gcd(a, m) == 1:
        return x
    past_the_tail = advanced(x, a, c, m, 128)
    return past_the_tail if past_the_tail or c else x


def start(seed: Any, engine: Engine) -> tuple[int, int, Any]:
    """The state, the increment and the seed sequence of a new LCG."""
    a, c, m = engine.a, engine.c, engine.m
    number = None if c is None else _as_integer(seed)
    sequence = as_sequence(seed if number is None or number >= 0 else number % m)
    if c is None:
        # PCG's seeding. NumPy steps by PCG64's multiplier here even for PCG64DXSM.
        offset, selector = wide_words(sequence)
        c = (2 * selector + 1) % m
        x = ((c + offset) * PRESETS["pcg64"].a + c) % m
    elif number is None:
        x = _hashed_state(sequence, a, c, m)
    else:
        x = (PRESETS[engine.preset]._start(number) if engine.preset else number) % m
        if x == 0 and c == 0:
            raise ValueError(f"seed gives the state 0 mod {m}, which with c = 0 stays 0 for ever")
    return x, c, sequence if engine == DEFAULT else EngineSeedSequence(sequence, engine)
