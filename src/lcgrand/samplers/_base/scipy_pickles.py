"""Mends the SciPy distributions in a sampler's arguments that unpickling or copying breaks.

The ``__new__`` of ``Normal`` gives the standard normal when it gets no arguments, and unpickling gives it
none. The parameters are all still there, so only the class is wrong.

A frozen ``poisson_binom`` loses the methods that read its vector of probabilities as one parameter. Its
constructor attaches them again.
"""

import sys
from functools import partial
from types import MethodType
from typing import Any

from ..._common.scipy_names import is_misloaded_normal, is_misloaded_poisson_binom


def _held_by(thing: Any) -> list[Any]:
    if isinstance(thing, tuple | list):
        return list(thing)
    if isinstance(thing, dict):
        return list(thing.values())
    if isinstance(thing, MethodType):
        return [thing.__self__]
    if isinstance(thing, partial):
        return [thing.func, thing.args, thing.keywords]
    is_module = isinstance(thing, type(sys))
    return [] if is_module or isinstance(thing, type) else list(getattr(thing, "__dict__", {}).values())


def mend_scipy_distributions(arguments: Any) -> None:
    normal = getattr(sys.modules.get("scipy.stats"), "Normal", None)  # both came with SciPy 1.15
    waiting, seen = [arguments] if normal else [], set()
    while waiting:
        thing = waiting.pop()
        if type(thing) in (int, float) or id(thing) in seen:
            continue
        seen.add(id(thing))
        if is_misloaded_normal(thing, normal):
            thing.__class__ = normal
            thing.reset_cache()  # it holds methods that were looked up on the wrong class
        elif is_misloaded_poisson_binom(thing):
            thing.__init__(thing.dist, *thing.args, **thing.kwds)
        waiting += _held_by(thing)
