"""The inversion sampler."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike

from ..._common.arguments import Size, shape_of
from ..._common.numba_names import extension
from ..._streams import is_stream
from .._base.arrays import Array, Floats, Value, real_array, real_number
from .._base.component import Component, ProposalDensity
from .._base.sampler import NumbaArgument, Sampler, Shape, reshaped
from .._base.source import Source, Uniforms
from .._base.uniforms import stream_uniforms, uniforms_for
from .._components.convert import is_distribution
from .._density.density import Density
from .._density.domain import Domain
from .atoms import IntegerQuantiles
from .between import Intervals
from .grid import Grid, parse_box
from .knot_arguments import (
    is_grid,
    parse_density,
    parse_grid,
    parse_histogram,
    parse_interpolation,
    parse_table,
)
from .knots import histogram_quantiles, table_quantiles
from .log_knots import log_table_quantiles
from .quantiles import GivenQuantiles, Quantiles
from .tabulate import tabulate_cdf, tabulate_density

_Pair: TypeAlias = tuple[ArrayLike, ArrayLike]


class Inversion(Sampler, NumbaArgument):
    """Sample ``x = F**-1(u)``, the least x whose cdf reaches one uniform u.

    Give exactly one of `distribution`, `ppf`, `cdf`, `pdf`, `logpdf`, `table` and `histogram`. A function
    may be vectorised, written for scalars, or compiled (a ``scipy.LowLevelCallable``, a ctypes function or
    a Numba ``cfunc``). A table is built once, and sampling calls no function but a `ppf`. Numerical
    inversion follows Derflinger, Hörmann and Leydold (2010).

    Parameters
    ----------
    distribution : SciPy distribution, optional
        Any univariate one, frozen or new style, or a ``gaussian_kde``. A discrete one gives integers.
    ppf : callable, optional
        An increasing quantile function on (0, 1).
    cdf : callable, optional
        A cumulative distribution function. Atoms and flat stretches get the generalised inverse.
    pdf, logpdf : callable, optional
        A density, or its logarithm. It need not be normalised.
    table : (x, density), optional
        A density at up to 10**7 knots, which is 0 outside them. The knots may rise or fall, and one that
        is repeated is a jump.
    interpolation : {"linear", "log-log", "log-linear"}, default "linear"
        Whether the density of `table` is a straight line, a power law or an exponential between knots.
        A number on a logarithmic scale must be positive.
    histogram : (counts, edges), optional
        What `numpy.histogram` returns, with up to 10**7 bins. Each count is spread evenly over its bin.
        The edges may rise or fall, and an empty bin may be infinite or have no width.
        What `numpy.histogramdd` or `numpy.histogram2d` returns gives vectors, each uniform within its cell.
        They take one uniform for each coordinate, and have no `ppf`, `cdf`, `pdf` or `between`.
    density : bool, optional
        Whether the counts of `histogram` are heights per unit of x (True) or the masses of the bins (False).
        Left out, they are masses.
    domain : (float, float), optional
        The interval to which the distribution is restricted, ends included. The default is the whole line.
        A histogram of vectors takes an interval for each axis.
    points : array_like, optional
        Places that the search must not miss: narrow modes, poles and jumps.
    u_resolution : float, default 1e-10
        The largest acceptable ``abs(F(ppf(u)) - u)``, from 1e-14 to 1e-2.

    Raises
    ------
    ValueError
        If the input is not a distribution, has no mass in `domain`, or is past a limit of set-up.

    Warns
    -----
    RuntimeWarning
        If the function's own rounding keeps `u_error` above `u_resolution`, or if more than 1e-9 of a
        discrete distribution lies past the range of int64. Such draws give the end of that range.
        Also if `density` is left out for unequal bins whose counts are not whole numbers.

    Examples
    --------
    >>> from scipy import stats
    >>> Inversion(pdf=np.cos, domain=(-np.pi / 2, np.pi / 2)).sample(3, rng=1).round(4)
    array([-0.4754, -0.457 ,  0.0812])
    >>> Inversion(stats.poisson(256)).sample(3, rng=1)
    array([246, 247, 257])
    >>> Inversion(stats.norm(), domain=(40, np.inf)).sample(3, rng=1).round(4)
    array([40.0079, 40.0082, 40.0194])
    >>> Inversion(histogram=([1, 0, 3], [0, 1, 2, 3])).ppf(0.625)
    2.5
    >>> Inversion(table=([1, 100], [1, 0.01]), interpolation="log-log").ppf([0.5]).round(9)
    array([10.])
    >>> Inversion(histogram=([[1, 0], [0, 1]], [0, 1, 2], [0, 10, 20])).from_uniforms([0.75, 0.5])
    array([ 1.5, 15. ])
    """

    #: What draws the values, if they are vectors.
    _grid: Grid | None = None

    def __init__(
        self,
        distribution: Any = None,
        *,
        ppf: Any = None,
        cdf: Any = None,
        pdf: Any = None,
        logpdf: Any = None,
        table: _Pair | None = None,
        interpolation: str = "linear",
        histogram: Sequence[Any] | None = None,
        density: bool | None = None,
        domain: ArrayLike | None = None,
        points: ArrayLike | None = None,
        u_resolution: float = 1e-10,
    ) -> None:
        forms = {"distribution": distribution, "ppf": ppf, "cdf": cdf, "pdf": pdf, "logpdf": logpdf}
        forms |= {"table": table, "histogram": histogram}
        given = [name for name, form in forms.items() if form is not None]
        if len(given) != 1:
            raise TypeError(f"give exactly one of {', '.join(forms)}, not {' and '.join(given) or 'none'}")
        if density is not None and histogram is None:
            raise TypeError("density says what the counts of a histogram= are; pass a function as pdf=")
        if parse_interpolation(interpolation) != "linear" and table is None:
            raise TypeError("interpolation says how the knots of a table= are joined")
        self._resolution = tolerance = real_number(u_resolution, "u_resolution")
        if not 1e-14 <= tolerance <= 1e-2:
            raise ValueError(f"u_resolution must be from 1e-14 to 1e-2, not {tolerance:g}")
        if is_grid(histogram):
            counts, edges = parse_grid(histogram)
            density, box = parse_density(density, counts, *edges), parse_box(domain, points, len(edges))
            self._grid = Grid(counts, edges, box, density=bool(density))
            self._width, self._shape = len(edges), (len(edges),)
            self._freeze(histogram=(counts, edges), density=density, domain=box, u_resolution=tolerance)
            return
        self._quantiles: Quantiles
        if distribution is not None:
            self._quantiles, places = _from_distribution(distribution, domain, points, tolerance)
        else:
            parsed = Domain.parse(domain, points)
            places = parsed.arguments
            if ppf is not None:
                self._quantiles = GivenQuantiles(ppf, parsed)
            elif cdf is not None:
                self._quantiles = tabulate_cdf(cdf, parsed, tolerance)
            elif table is not None:
                forms["table"] = knots = parse_table(table)
                if interpolation == "linear":
                    self._quantiles = table_quantiles(*knots, parsed)
                else:
                    forms["interpolation"] = interpolation
                    self._quantiles = log_table_quantiles(*knots, parsed, log_x=interpolation == "log-log")
            elif histogram is not None:
                forms["histogram"] = bins = parse_histogram(histogram)
                forms["density"] = density = parse_density(density, *bins)
                self._quantiles = histogram_quantiles(*bins, parsed, density=bool(density))
            else:
                self._quantiles = tabulate_density(Density(pdf, logpdf), parsed, tolerance)
        if isinstance(self._quantiles, IntegerQuantiles):
            self._quantiles.masses.warn_of_overflow()
        if self.u_error > tolerance:
            message = (
                f"the rounding of {given[0]} allows a u_error of only about {self.u_error:.1g}; "
                "compute it more precisely, or raise u_resolution"
            )
            warnings.warn(message, RuntimeWarning, stacklevel=2)
        self._dtype = self._quantiles.dtype
        self._freeze(**forms, **places, u_resolution=tolerance)

    @property
    def u_error(self) -> float:
        """The estimated largest ``abs(F(ppf(u)) - u)``, beyond what the spacing of floats forces.

        It is 0 when nothing is approximated, as from a `ppf`, a `table` or a `histogram`.

        Examples
        --------
        >>> Inversion(table=([0, 1], [0, 2])).u_error
        0.0
        >>> Inversion(pdf=np.sin, domain=(0, np.pi), u_resolution=1e-6).u_error < 1e-6
        True
        """
        return 0.0 if self._grid else float(self._quantiles.error)

    @overload
    def ppf(self, u: float) -> float: ...
    @overload
    def ppf(self, u: ArrayLike) -> Floats: ...
    def ppf(self, u: ArrayLike) -> float | Floats:
        """The quantile function ``min{x : F(x) >= u}``, which `sample` applies to its uniforms.

        At 0 and 1 it gives the ends of the domain, or a given `ppf`'s own values, and NaN outside them. Like
        SciPy's, it gives floats for a discrete distribution too.

        Examples
        --------
        >>> Inversion(table=([0, 1], [0, 2])).ppf([0.25, 0.81])
        array([0.5, 0.9])
        """
        return _elementwise(self._univariate("ppf").ppf, u, "u")

    @overload
    def cdf(self, x: float) -> float: ...
    @overload
    def cdf(self, x: ArrayLike) -> Floats: ...
    def cdf(self, x: ArrayLike) -> float | Floats:
        """The cumulative distribution function ``F(x) = P(X <= x)``, normalised on the domain.

        Examples
        --------
        >>> Inversion(table=([0, 1], [0, 2])).cdf([0.5, 0.9])
        array([0.25, 0.81])
        """
        quantiles = self._univariate("cdf")
        return _elementwise(lambda x: np.clip(quantiles.cdf(x), 0.0, 1.0), x, "x")

    @overload
    def pdf(self, x: float) -> float: ...
    @overload
    def pdf(self, x: ArrayLike) -> Floats: ...
    def pdf(self, x: ArrayLike) -> float | Floats:
        """The normalised density ``F'(x)``, or ``P(X = x)`` for a discrete distribution.

        From a `ppf` or a `cdf` it is a numerical derivative, without any atoms.

        Examples
        --------
        >>> Inversion(histogram=([1, 3], [0, 1, 3])).pdf([0.5, 2, 4])
        array([0.25 , 0.375, 0.   ])
        """
        return _elementwise(self._univariate("pdf").pdf, x, "x")

    @overload
    def sample(
        self,
        size: None = None,
        *,
        rng: Any = None,
        workers: int | None = None,
        antithetic: bool = False,
        between: tuple[float, float] | None = None,
    ) -> float: ...
    @overload
    def sample(
        self,
        size: Shape | None = None,
        *,
        rng: Any = None,
        workers: int | None = None,
        antithetic: bool = False,
        between: _Pair | None = None,
    ) -> Array: ...
    def sample(
        self,
        size: Size = None,
        *,
        rng: Any = None,
        workers: int | None = None,
        antithetic: bool = False,
        between: _Pair | None = None,
    ) -> Value:
        """Draw ``ppf(u)``, or with `between`, ``ppf(F(low) + u (F(high) - F(low)))``: one uniform a value.

        Parameters
        ----------
        size : int or tuple of int, optional
            How many values to draw. By default there is one for each pair of bounds, or else a single one.
        rng : int, SeedSequence, BitGenerator, Generator, stream or scipy.stats.qmc.QMCEngine, optional
            The source of uniforms, or a seed for `lcgrand.default_rng`. By default it is fresh entropy.
            A QMC engine must have ``d == dimension``.
            A batch from `Streams` gives a value for each stream, and `size` adds axes after its shape.
        workers : int, optional
            Threads to use; -1 is every usable CPU. The values and the generator's final state do not
            depend on it. The default is the Generator's own `workers`, or 1.
        antithetic : bool, default False
            Make values 2i and 2i + 1, in C order, from u and 1 - u.
        between : (array_like, array_like), optional
            A truncation for each draw, with both bounds included. They broadcast to `size`, or with a batch.

        Returns
        -------
        ndarray or scalar

        Raises
        ------
        ValueError
            If an interval holds less mass than 1000 times `u_resolution` (or than 1/2, if that is less).

        Examples
        --------
        >>> from scipy import stats
        >>> lifetime = Inversion(stats.weibull_min(1.5))
        >>> lifetime.sample(rng=1, between=([0, 1, 3], np.inf)).round(3)
        array([0.464, 1.208, 3.292])
        """
        if between is None:
            return super().sample(size, rng=rng, workers=workers, antithetic=antithetic)
        quantiles = self._univariate("between")
        intervals = Intervals(between, None if is_stream(rng) else size, quantiles, self._resolution)
        source: Uniforms
        if is_stream(rng):
            joint, extra = rng._joint_shape([intervals.shape]), shape_of(size)
            intervals.widen(joint, extra)
            source = stream_uniforms(rng, extra, workers, antithetic, joint)
        else:
            source = uniforms_for(math.prod(intervals.shape), intervals, rng, workers, antithetic=antithetic)
        shape = intervals.shape
        values = self._draw_rows(intervals.uniforms(source), math.prod(shape))
        return reshaped(intervals.clip(values), shape or size, shape)

    def _univariate(self, user: str) -> Quantiles:
        if self._grid:
            raise TypeError(
                f"{user} takes only an Inversion whose values are single numbers, and this histogram gives "
                "vectors; use its sample or from_uniforms in Python"
            )
        return self._quantiles

    @cached_property
    def _for_numba(self) -> Any:
        table, values = self._univariate("Numba").as_table()
        if table is None:
            raise TypeError(
                "Numba takes only an Inversion that is a table, and this one calls a function for each "
                "value; build it from a pdf, a cdf, a table or a histogram"
            )
        return extension().CompiledTable(table, self._dtype, values)

    def _by_inversion(self) -> Component:
        return self

    def _infinite_ends(self) -> tuple[bool, bool]:
        return (False, False) if self._grid else self._quantiles.infinite_ends()

    def _proposal_density(self) -> ProposalDensity | None:
        return None if self._grid else self._quantiles.proposal_density()

    def _apply(self, rows: Floats) -> Array:
        if self._grid:
            return self._grid.vectors(rows)
        return self._quantiles.quantile(np.ascontiguousarray(rows[:, 0]))

    def _draw(self, source: Source, count: int) -> Array:
        if self._grid or self._quantiles.table is None:
            return super()._draw(source, count)
        values: Array = self._quantiles.table.draw(source.stream, count)
        return values


def _from_distribution(
    distribution: Any, domain: Any, points: Any, tolerance: float
) -> tuple[Quantiles, dict[str, Any]]:
    if isinstance(distribution, Component) or not is_distribution(distribution):
        raise TypeError(
            "distribution must be one of SciPy's, such as scipy.stats.gamma(2), not "
            f"{type(distribution).__name__}; name a function or data, as in pdf=, cdf=, ppf= or histogram="
        )
    from .scipy_quantiles import scipy_quantiles  # only now, since SciPy is optional

    return scipy_quantiles(distribution, domain, points, tolerance)


def _elementwise(function: Callable[[Floats], Floats], argument: ArrayLike, name: str) -> float | Floats:
    x = real_array(argument, name)
    known = ~np.isnan(x)
    x[known] = function(x[known])
    return x if x.ndim else float(x)
