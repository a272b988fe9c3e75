"""Keyed streams in batches and in Numba, and two models. Each gives (ours, peer, the peer's name)."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

import lcgrand

from ._engine_jobs import SIZE, Pair

LOOPED = ["random()", "poisson(4.0)", "integers(0, 1000)", "gamma(2.5)", "normal()", "exponential()"]
#: Values are still computed ahead if a location or a scale changes, or the loop mixes a few methods.
LOOPED += ["normal(i)", "exponential(i)", "uniform(0, i + 1)", "normal() * rng.random()"]
#: Any other parameter that changes keeps them from it.
LOOPED += ["poisson(i % 8)", "gamma(2 + i % 2)"]
PARTICLES = 200_000


def _batch(method: str, *params: float) -> Pair:
    streams, ids, theirs = lcgrand.Streams(1), np.arange(SIZE), getattr(np.random.default_rng(1), method)
    return (
        lambda: getattr(streams[7, ids], method)(*params),
        lambda: theirs(*params, size=SIZE),
        "default_rng",
    )


def _compiled_loop(value: str) -> Any:
    """A Numba function of `rng` and `out` that sets each out[i] to the expression."""
    import numba

    scope: dict[str, Any] = {}
    exec(f"def loop(rng, out):\n    for i in range(len(out)):\n        out[i] = {value}", scope)
    return numba.njit(scope["loop"])


def _compiled(*calls: Callable[[], object]) -> tuple[Any, ...]:
    for call in calls:
        call()
    return calls


def _in_numba(call: str) -> Pair:
    loop, out = _compiled_loop(f"rng.{call}"), np.empty(SIZE)
    ours, theirs = lcgrand.Streams(1)[0], np.random.default_rng(1)
    return *_compiled(lambda: loop(ours, out), lambda: loop(theirs, out)), "Numba's Generator"


def _new_streams() -> Pair:
    ours, theirs, out = _compiled_loop("rng[i].random()"), _compiled_loop("rng.random()"), np.empty(SIZE)
    streams, rng = lcgrand.Streams(1), np.random.default_rng(1)
    return *_compiled(
        lambda: ours(streams, out), lambda: theirs(rng, out)
    ), "one uniform of Numba's Generator"


def _slab_on(threads: int) -> None:
    import numba

    from . import _stream_models as models

    numba.set_num_threads(min(threads, numba.config.NUMBA_NUM_THREADS))
    models.slab_answer(models.transport(lcgrand.Streams(1), models.THICKNESS, PARTICLES)).check()


def _slab() -> Pair:
    from . import _stream_models as models

    def theirs() -> None:
        lengths = models.transport_on_one_generator(np.random.default_rng(1), models.THICKNESS, PARTICLES)
        models.slab_answer(lengths).check()

    return *_compiled(lambda: _slab_on(1), theirs), "Numba's Generator"


def _threads() -> Pair:
    return *_compiled(lambda: _slab_on(2), lambda: _slab_on(1)), "one thread"


def _epidemic() -> Pair:
    from . import _stream_models as models

    def scenarios(model: Callable[[Any, float], np.ndarray], source: Any) -> None:
        for contacts in 2.0, 1.8:
            models.epidemic_answer(model(source, contacts), contacts).check()

    return (
        lambda: scenarios(models.epidemic, lcgrand.Streams(1)),
        lambda: scenarios(models.epidemic_on_one_generator, 1),
        "default_rng",
    )


JOBS: dict[str, Callable[[], Pair]] = {
    "streams[day, ids].normal()": functools.partial(_batch, "normal"),
    "streams[day, ids].gamma(2.5)": functools.partial(_batch, "gamma", 2.5),
    **{f"in Numba: {call}": functools.partial(_in_numba, call) for call in LOOPED},
    "in Numba: a new stream and a uniform": _new_streams,
    "slab, on one thread": _slab,
    "slab, prange on two threads": _threads,
    "epidemic, two scenarios": _epidemic,
}
