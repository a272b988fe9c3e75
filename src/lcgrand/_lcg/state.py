"""The state dict of an LCG. Every later release must read what this one writes."""

import math
from typing import Any, NamedTuple

from .._common.arguments import integer, shown
from ..presets import PRESETS
from .parameters import DEFAULT, Engine

VERSION = 1

# np.random.seed(s) assigns ``type(bit_generator)(s).state``, from which s cannot be recovered.
_GLOBAL_SEED = (
    ". If this came from np.random.seed: it cannot reseed this LCG, because it always makes a state of the "
    "default engine. Pass a newly seeded LCG to np.random.set_bit_generator instead, or use "
    "lcgrand.random.set_bit_generator and lcgrand.random.seed"
)


class Place(NamedTuple):
    """What a state dict says beyond the engine."""

    x: int
    c: int
    half: int | None
    normal: float | None


def write_state(engine: Engine, place: Place) -> dict[str, Any]:
    return {
        "bit_generator": "LCG",
        "version": VERSION,
        "state": {"state": place.x, "a": engine.a, "c": place.c, "m": engine.m},
        "output": engine.output,
        "preset": engine.preset,
        "has_uint32": int(place.half is not None),
        "uinteger": place.half or 0,
        "has_normal": int(place.normal is not None),
        "normal": 0.0 if place.normal is None else place.normal,
    }


def _below(name: str, value: Any, limit: int) -> int:
    number = integer(f"state's {name!r}", value)
    if not 0 <= number < limit:
        raise ValueError(f"state's {name!r} must be from 0 to {limit - 1}, not {shown(number)}")
    return number


def _output_of(engine: Engine) -> tuple[Any, ...]:
    """What, beside a, c and m, decides the numbers that come out."""
    row = PRESETS.get(engine.preset or "")
    return (engine.output, *((row._raw, row._double, row._two_steps) if row else ((0, 0), (0, 0), False)))


def _from_numpy(state: dict[str, Any]) -> dict[str, Any]:
    """The state of NumPy's PCG64 or PCG64DXSM, as that of the same LCG."""
    row, inner = PRESETS[state["bit_generator"].lower()], _inner(state)
    ours = write_state(
        Engine(row.a, None, row.m, row.output, row.name), Place(inner["state"], inner["inc"], None, None)
    )
    return ours | {name: state[name] for name in ("has_uint32", "uinteger")}


def _inner(state: dict[str, Any]) -> dict[str, Any]:
    inner = state["state"]
    if not isinstance(inner, dict):
        raise TypeError(f"state['state'] must be a dict, not {type(inner).__name__}")
    return inner


def _read(state: dict[str, Any], engine: Engine) -> Place:
    if state["bit_generator"] in ("PCG64", "PCG64DXSM"):
        state = _from_numpy(state)
    if state["bit_generator"] != "LCG":
        raise ValueError(f"state must be for an LCG, not {state['bit_generator']!r}")
    if state["version"] != VERSION:
        raise ValueError(f"state has format version {state['version']!r}, and this lcgrand reads {VERSION}")
    inner = _inner(state)
    a, c, m = (_below(name, inner[name], 2**128 + 1) for name in "acm")
    if not isinstance(state["preset"], str | None):
        raise TypeError(f"state's 'preset' must be a name or None, not {type(state['preset']).__name__}")
    given = Engine(a, c, m, state["output"], state["preset"])
    same_increment = c % 2 == 1 and c < m if engine.c is None else c == engine.c
    if (a, m, _output_of(given)) != (engine.a, engine.m, _output_of(engine)) or not same_increment:
        is_default = (a, m, _output_of(given)) == (DEFAULT.a, DEFAULT.m, _output_of(DEFAULT))
        raise ValueError(
            f"state is for {given.describe()}, but this LCG has {engine.describe()}; build an LCG with the "
            f"state's parameters and assign the state to that{_GLOBAL_SEED if is_default else ''}"
        )
    x = _below("state", inner["state"], m)
    if x == 0 and c == 0:
        raise ValueError("state 0 with c = 0 stays 0 for ever")
    half, normal = _below("uinteger", state["uinteger"], 2**32), state["normal"]
    if not isinstance(normal, int | float):
        raise TypeError(f"state's 'normal' must be a number, not {type(normal).__name__}")
    if not math.isfinite(normal):
        raise ValueError(f"state's 'normal' must be finite, not {normal}")
    has_half, has_normal = (_below(name, state[name], 2) for name in ("has_uint32", "has_normal"))
    return Place(x, c, half if has_half else None, float(normal) if has_normal else None)


def read_state(state: Any, engine: Engine) -> Place:
    """Checks that a state dict is whole and for this engine. Other keys (RandomState's) are ignored."""
    if not isinstance(state, dict):
        raise TypeError(f"state must be a dict, not {type(state).__name__}")
    try:
        return _read(state, engine)
    except KeyError as missing:
        raise ValueError(f"state has no entry {missing}") from None
