"""Chooses the SIMD back end at import."""

import os
import warnings

from .._common import core
from .._common.stored_paths import keep_path

_KERNELS = ("box_muller", "polar", "gamma", "piecewise", "bounded32", "lookup_words")
_VALUES = 140  # a whole group of steps, and part of another


def _fingerprint(variant: str) -> list[int]:
    core.activate(variant)
    kernels = [core.digest_kernel(kernel, _VALUES) for kernel in _KERNELS]
    return [*core.digest_engines(_VALUES), *kernels, core.digest_kernel("box_muller", _VALUES, True)]


def select(wanted: str | None) -> None:
    """Activates the best back end, or the one named, that reproduces a few of the scalar one's values."""
    if wanted and wanted not in simd_backends():
        raise ValueError(f"LCGRAND_SIMD={wanted!r}, but this CPU runs only {', '.join(simd_backends())}")
    expected = _fingerprint("scalar")
    for variant, name in core.variants():
        if wanted and name != wanted:
            continue
        if _fingerprint(variant) == expected:
            return
        core.activate("scalar")
        fault = f"lcgrand's {variant} back end does not reproduce the scalar one's values on this machine"
        if wanted:
            raise RuntimeError(f"{fault}; unset LCGRAND_SIMD={wanted!r}")
        warnings.warn(f"{fault}; using the next one", RuntimeWarning, stacklevel=2)


def simd_backends() -> list[str]:
    """The instruction sets that lcgrand can use on this CPU, best first.

    Returns
    -------
    list of str
        Some of "avx512", "avx2" and "neon", and then "scalar", which every CPU runs.

    Examples
    --------
    >>> lcgrand.simd_backends()[-1]
    'scalar'
    """
    return list(dict.fromkeys(name for _, name in core.variants()))


def simd_backend() -> str:
    """The instruction set in use.

    It is the first of `simd_backends`, unless the environment variable ``LCGRAND_SIMD`` names another when
    lcgrand is imported. The choice affects the speed, and never the values.

    Returns
    -------
    str
        "avx512", "avx2", "neon" or "scalar".

    Examples
    --------
    >>> lcgrand.simd_backend() in lcgrand.simd_backends()
    True
    """
    return core.active()[1]


keep_path("lcgrand._backends", simd_backend=simd_backend, simd_backends=simd_backends)
select(os.environ.get("LCGRAND_SIMD"))
