"""How much of the stream a value takes."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._generator import default_rng
from .._lcg import LCG
from ..presets import PRESETS
from ._distance import distance
from ._request import Request

_PILOT = 256
_SPARE_TRIALS = 32
# NumPy's methods that take one double a value. Its other inversions draw again after a 0.
_NUMPYS_FIXED = ("random", "uniform", "triangular")


class Fixed(NamedTuple):
    """Each unit takes `steps` and makes one value, or two numbers of which the state may hold one back."""

    steps: int
    #: The state's flag for the number held back, if the units are pairs.
    spare: str | None = None
    #: Whether `steps` counts 32-bit halves of steps, as the fast mode's uniforms are on a mixed engine.
    halves: bool = False


def fixed_steps(request: Request, bit_generator: LCG) -> Fixed | None:
    """The steps that every value takes, or None if they vary."""
    source, per_uniform = request.source, _steps_per_uniform(bit_generator)
    if not isinstance(source, str):
        return None if source._width is None else Fixed(source._width * per_uniform)
    plain = bit_generator.output == "plain"
    if source == "random" and request.dtype == np.float32:
        return Fixed(_steps_per_half_word(bit_generator)) if plain else Fixed(1, "has_uint32")
    if source == "choice":
        return None if request.shared.get("p") is None else Fixed(per_uniform)
    if request.mode == "numpy":
        inverted = source == "standard_exponential" and request.shared.get("method") == "inv"
        fixed = source in _NUMPYS_FIXED or (inverted and request.dtype == np.float64)
        return Fixed(per_uniform) if fixed else None
    if request.trial is not None:
        width, rejects = request.trial
        return None if rejects else _of_uniforms(request, bit_generator, width)
    kernel = request.kernel
    if kernel is None:
        return None
    # A table takes one uniform. A trial takes at least two, and in the fast mode at least four.
    tabled = kernel.rejects and kernel.table and not request.varying and _pilot_steps(request, 1) == 1
    if kernel.rejects and not tabled:
        return None
    uniforms, spare = 1 if tabled else kernel.width, "has_normal" if kernel.pairs else None
    if spare is None:
        uniforms *= math.prod(request.value_shape)
    return _of_uniforms(request, bit_generator, uniforms, spare)


def _of_uniforms(request: Request, bit_generator: LCG, uniforms: int, spare: str | None = None) -> Fixed:
    """A unit that takes so many uniforms, in the precise or the fast mode."""
    if request.mode == "precise":
        return Fixed(uniforms * _steps_per_uniform(bit_generator), spare)
    if bit_generator.output == "plain":
        return Fixed(uniforms * _steps_per_half_word(bit_generator), spare)
    return Fixed(uniforms, spare, True)


def expected_steps(request: Request, bit_generator: LCG, block: int) -> float:
    """About how many steps a value takes, in a block of so many. A change here changes users' values."""
    if request.trial is not None:
        # Over half of these trials are accepted. A block of a few large values needs room for bad luck too.
        trials = 2 + _SPARE_TRIALS / block
        return trials * _of_uniforms(request, bit_generator, request.trial[0]).steps
    if isinstance(request.source, str):
        uniforms, only_uniforms = None, request.mode == "precise" and request.kernel is not None
    else:
        uniforms = request.source._cost()
        only_uniforms = uniforms is not None
    if uniforms is None:
        uniforms = _pilot_steps(request, _PILOT) / _PILOT
    # One step of the pilot's generator may have served two half words.
    factor = _steps_per_uniform(bit_generator) if only_uniforms else 2 * _steps_per_half_word(bit_generator)
    return float(max(uniforms, math.prod(request.value_shape), 1) * factor)


def _pilot_steps(request: Request, count: int) -> int:
    """The steps that `count` values take on a fixed stream, so the answer is the same for every seed."""
    pilot = LCG(0)
    before: Any = pilot.state
    request.rehearse(default_rng(pilot, mode=request.mode), count)
    after: Any = pilot.state
    return (
        distance(before["state"]["state"], after["state"]["state"], pilot.a, pilot.c, pilot.m, pilot.m) or 0
    )


def _steps_per_uniform(bit_generator: LCG) -> int:
    state: Any = bit_generator.state
    return 2 if state["preset"] and PRESETS[state["preset"]]._two_steps else 1


def _steps_per_half_word(bit_generator: LCG) -> int:
    bits_per_step = ((bit_generator.m - 1).bit_length() + 1) // 2
    return -(-32 // bits_per_step)
