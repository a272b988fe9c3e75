"""The adaptive rejection sampler."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, overload

from ...._common.arguments import Size
from ...._streams import is_stream
from ..._base.arrays import Array, Floats, Value
from ..._base.errors import not_by_inversion
from ..._base.sampler import Sampler, Shape, reshaped
from ..._base.source import Source, UndoableUniforms, is_qmc_engine
from .densities import Densities, parse_domain
from .passes import draw_each


class AdaptiveRejection(Sampler):
    """Sample log-concave densities exactly, with other parameters for each value, as a Gibbs sampler needs.

    Each value gets an envelope of its own, made of the chords between the points where its density has been
    evaluated (Gilks, 1992). There is no set-up, and no derivative or starting point is needed.

    Parameters
    ----------
    logpdf : callable
        ``logpdf(x, *args)`` is the logarithm of the density, up to a constant. It must be concave in x, and
        may be -inf outside the support. It gets one-dimensional arrays that line up element by element, for
        whichever elements still need a point. So all that differs between elements must come through `args`.
    domain : (array_like, array_like), optional
        The low and the high end of the support, by default the whole line. Arrays broadcast with `args`.
        The ends themselves are never evaluated or returned.

    Examples
    --------
    >>> gamma = AdaptiveRejection(lambda x, shape: (shape - 1) * np.log(x) - x, domain=(0, np.inf))
    >>> gamma.sample(rng=1, args=([1, 10, 1000],)).round(2).tolist()
    [0.12, 9.45, 969.07]
    """

    _width = None

    def __init__(self, logpdf: Callable[..., Any], domain: Any = None) -> None:
        if not callable(logpdf):
            raise TypeError(f"logpdf must be a function, not {type(logpdf).__name__}")
        self._logpdf, self._domain = logpdf, parse_domain(domain)
        ends = tuple(end if end.ndim else float(end) for end in self._domain)
        self._freeze(logpdf, domain=None if domain is None else ends)

    @overload
    def sample(
        self,
        size: None = None,
        *,
        rng: Any = None,
        workers: int | None = None,
        antithetic: bool = False,
        args: Sequence[Any] = (),
    ) -> Value: ...
    @overload
    def sample(
        self,
        size: Shape,
        *,
        rng: Any = None,
        workers: int | None = None,
        antithetic: bool = False,
        args: Sequence[Any] = (),
    ) -> Array: ...
    def sample(
        self,
        size: Size = None,
        *,
        rng: Any = None,
        workers: int | None = None,
        antithetic: bool = False,
        args: Sequence[Any] = (),
    ) -> Value:
        """Draw one value from the density of each element. The values depend on the size of the call.

        Parameters
        ----------
        size : int or tuple of int, optional
            How many values to draw. By default there is one for each element of `args` and the domain.
        rng : int, SeedSequence, BitGenerator or Generator, optional
            The source of uniforms, or a seed for `lcgrand.default_rng`. By default it is fresh entropy.
            After an error its state is as it was.
        workers : int, optional
            Threads that build the envelopes; -1 is every usable CPU. The values and the generator's final
            state do not depend on it. The default is the Generator's own `workers`, or 1.
        antithetic : bool, default False
            It must be false, since this sampler does not draw by inversion.
        args : tuple of array_like, optional
            The parameters of `logpdf`. They broadcast together, and to `size`.

        Returns
        -------
        ndarray or float

        Raises
        ------
        EnvelopeError
            If a density is seen not to be log-concave. The message names the element.
        ValueError
            If a density is not integrable, is NaN where it may have mass, or has too narrow a support.

        Examples
        --------
        >>> normal = AdaptiveRejection(lambda x, mean: -((x - mean) ** 2) / 2)
        >>> normal.sample((2, 3), rng=1, args=([0, 10, 100],)).round(1)
        array([[-0.5, 10.5, 98.8],
               [ 0.9,  8.6, 98.5]])
        """
        if antithetic or is_stream(rng) or is_qmc_engine(rng):
            raise not_by_inversion(type(self).__name__)
        densities = Densities(self._logpdf, self._domain, args, size)
        values = _draw(densities, Source(rng, workers))
        return reshaped(values, densities.shape or size, densities.shape)

    def _draw(self, source: Source, count: int) -> Array:
        if self._domain[0].size > 1:
            raise TypeError("an AdaptiveRejection that is a part of another sampler must have one domain")
        low, high = (end.reshape(()) for end in self._domain)
        return _draw(Densities(self._logpdf, (low, high), (), count), source)


def _draw(densities: Densities, source: Source) -> Floats:
    with UndoableUniforms(source) as uniforms:
        return draw_each(densities, uniforms, math.prod(densities.shape))
