"""Plot samples against the distribution they should follow."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lcgrand.analysis._arguments import bounded, finite_vector, significance
from lcgrand.analysis._axes import axes_or_new
from lcgrand.analysis._fit import dkw_epsilon
from lcgrand.analysis._reference import Floats, is_discrete, method

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from lcgrand import AcceptReject

_CURVE_POINTS = 2000
_MAX_BARS = 200
_MAX_TRIALS = 10**6
_DOTS: dict[str, Any] = {"linestyle": "none", "marker": ".", "markeredgewidth": 0}


def plot_histogram(
    samples: ArrayLike,
    distribution: Any = None,
    *,
    bins: int | ArrayLike | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot a histogram of samples under the density they should have.

    Parameters
    ----------
    samples : array_like
        Finite values, in one dimension.
    distribution : object or callable, optional
        Anything with a ``pdf`` or a ``pmf``, or a normalised density itself.
    bins : int or array_like, optional
        The number of bars, or their edges. By default far outliers are left off the plot, and integers get
        whole bars. The heights always count every sample, so they match the density.
    ax : matplotlib.axes.Axes, optional
        Where to draw; a new figure by default.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from scipy import stats
    >>> samples = lcgrand.default_rng(1).normal(size=1000)
    >>> ax = plot_histogram(samples, stats.norm())
    >>> ax.get_ylabel()
    'density'
    """
    x = finite_vector("samples", samples)
    discrete = is_discrete(distribution)
    edges = _bar_edges(x, bins)
    counts, _ = np.histogram(x, edges)
    heights = counts / (x.size * np.diff(edges))
    outside = x.size - counts.sum()
    label = f"{x.size:,} samples" + (f",\n{outside:,} out of view" if outside else "")
    if distribution is not None:
        grid, curve = _density_curve(distribution, edges, discrete)

    ax = axes_or_new(ax)
    ax.stairs(heights, edges, fill=True, alpha=0.5, label=label)
    if discrete:
        ax.plot(grid, curve, color="C1", markersize=9, label="probability", **_DOTS)
    elif distribution is not None:
        ax.plot(grid, curve, color="C1", label="density")
        if np.max(curve) > 3 * heights.max() > 0:
            ax.set_ylim(0, 1.5 * heights.max())  # A pole would flatten the bars.
    ax.set(xlabel="$x$", ylabel="probability" if discrete else "density")
    ax.legend(fontsize="small")
    return ax


def plot_qq(samples: ArrayLike, distribution: Any, *, ax: Axes | None = None) -> Axes:
    """Plot the sorted samples against the quantiles of a distribution.

    Parameters
    ----------
    samples : array_like
        Finite values, in one dimension. A large sample is thinned in the middle, never in the tails.
    distribution : object or callable
        Anything with a ``ppf`` or an ``icdf``, or a quantile function itself.
    ax : matplotlib.axes.Axes, optional
        Where to draw; a new figure by default.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from scipy import stats
    >>> samples = lcgrand.default_rng(1).normal(size=1000)
    >>> ax = plot_qq(samples, stats.norm())
    >>> ax.get_legend_handles_labels()[1]
    ['1,000 samples', 'perfect fit']
    """
    x = np.sort(finite_vector("samples", samples))
    ranks = _ranks_to_show(x.size)
    quantiles = method(distribution, "ppf", or_callable=True)((ranks + 0.5) / x.size)

    ax = axes_or_new(ax)
    ax.plot(quantiles, x[ranks], label=f"{x.size:,} samples", **_DOTS)
    ax.plot(quantiles[[0, -1]], quantiles[[0, -1]], color="C1", linewidth=1, label="perfect fit")
    ax.set(xlabel="quantile of the distribution", ylabel="quantile of the samples")
    ax.legend(loc="upper left")
    return ax


def plot_ecdf(
    samples: ArrayLike, distribution: Any = None, *, alpha: float = 0.05, ax: Axes | None = None
) -> Axes:
    """Plot the empirical cdf with its Dvoretzky-Kiefer-Wolfowitz confidence band.

    Parameters
    ----------
    samples : array_like
        Finite values, in one dimension. Far outliers are left out of the view.
    distribution : object or callable, optional
        Anything with a ``cdf``, or a cdf itself, to draw over the band.
    alpha : float, optional
        The band misses some part of the true cdf with at most this probability.
    ax : matplotlib.axes.Axes, optional
        Where to draw; a new figure by default.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from scipy import stats
    >>> samples = lcgrand.default_rng(1).normal(size=1000)
    >>> ax = plot_ecdf(samples, stats.norm())
    >>> ax.get_legend_handles_labels()[1]
    ['95% DKW band', '1,000 samples', 'cdf']
    """
    x = np.sort(finite_vector("samples", samples))
    epsilon = dkw_epsilon(x.size, significance(alpha))
    low, high = _view(x, margin=0.03)
    steps = np.unique(np.concatenate([[low, high], x[_ranks_to_show(x.size)]]))
    ecdf = np.searchsorted(x, steps, side="right") / x.size
    grid = np.linspace(low, high, _CURVE_POINTS)
    curve = None if distribution is None else _cdf_curve(distribution, grid)

    ax = axes_or_new(ax)
    lower, upper = np.clip([ecdf - epsilon, ecdf + epsilon], 0, 1)
    label = f"{100 * (1 - alpha):g}% DKW band"
    ax.fill_between(steps, lower, upper, step="post", alpha=0.25, linewidth=0, label=label)
    ax.step(steps, ecdf, where="post", label=f"{x.size:,} samples")
    if curve is not None:
        ax.plot(grid, curve, color="C1", linewidth=1, label="cdf")
    ax.set(xlim=(low, high), xlabel="$x$", ylabel="cumulative probability")
    ax.legend(loc="lower right")
    return ax


def plot_envelope(
    sampler: AcceptReject, *, trials: int = 2000, rng: Any = None, ax: Axes | None = None
) -> Axes:
    """Plot an accept-reject sampler's target, envelope and squeeze, with accepted and rejected trials.

    Parameters
    ----------
    sampler : lcgrand.AcceptReject
        The sampler to show.
    trials : int, optional
        How many trials to run, at most 10**6. Far outliers are left out of the view.
    rng : int, numpy.random.BitGenerator or numpy.random.Generator, optional
        The source of the trials, as for the sampler's ``sample``.
    ax : matplotlib.axes.Axes, optional
        Where to draw; a new figure by default.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> sampler = lcgrand.AcceptReject(np.sin, domain=(0, np.pi))
    >>> ax = plot_envelope(sampler, trials=500, rng=1)
    >>> ax.get_xlabel()
    '$x$'
    """
    if not hasattr(sampler, "_envelope_data"):
        raise TypeError(f"sampler must be an AcceptReject, not {type(sampler).__name__}")
    data = sampler._envelope_data(bounded("trials", trials, 1, _MAX_TRIALS), rng)
    x, height, accepted = data.x, data.height, data.accepted
    low, high = _view(x)
    grid = np.linspace(low, high, _CURVE_POINTS)

    ax = axes_or_new(ax)
    for chosen, color, name in (accepted, "C0", "accepted"), (~accepted, "C3", "rejected"):
        label = f"{name} ({chosen.mean():.1%})"
        ax.plot(x[chosen], height[chosen], color=color, markersize=4, alpha=0.7, label=label, **_DOTS)
    ax.plot(grid, data.target(grid), color="black", label="target")
    ax.plot(grid, data.envelope(grid), color="C1", label="envelope")
    if data.squeeze is not None:
        ax.plot(grid, data.squeeze(grid), color="C2", linestyle="--", label="squeeze")
    usual = np.quantile(height, 0.95)
    top = 2 * usual if ax.get_ylim()[1] > 10 * usual > 0 else None  # A pole would flatten the rest.
    ax.set(xlim=(low, high), ylim=(0, top), xlabel="$x$", ylabel="density")
    ax.legend(loc="upper right", fontsize="small")
    return ax


def _view(x: Floats, margin: float = 0.0) -> tuple[float, float]:
    """Return the range of x, less up to 1% at each end where a heavy tail would squash the rest."""
    least, first, last, most = np.quantile(x, [0.01, 0.1, 0.9, 0.99])
    reach = 1.5 * (last - first) or np.inf
    low, high = max(x.min(), min(first - reach, least)), min(x.max(), max(last + reach, most))
    pad = margin * (high - low) if low < high else max(0.5, 1e-6 * abs(low))
    return float(low - pad), float(high + pad)


def _bar_edges(x: Floats, bins: Any) -> Floats:
    if bins is not None:
        return np.histogram_bin_edges(x, finite_vector("bins", bins) if np.ndim(bins) else bins)
    low, high = _view(x)
    if (x == np.rint(x)).all() and max(-low, high) < 2**52:
        low, high = np.floor(low), np.ceil(high)
        width = np.ceil((high - low + 1) / _MAX_BARS)
        return np.asarray(low - 0.5 + width * np.arange(np.ceil((high - low + 1) / width) + 1))
    return np.linspace(low, high, 1 + min(_MAX_BARS, round(2 * x.size**0.4)))


def _density_curve(distribution: Any, edges: Floats, discrete: bool) -> tuple[Floats, Floats]:
    if discrete:
        # The mass in each bar, per unit of width: for bars of one integer, the pmf itself.
        return (edges[:-1] + edges[1:]) / 2, np.diff(_cdf_curve(distribution, edges)) / np.diff(edges)
    grid = np.linspace(edges[0], edges[-1], _CURVE_POINTS)
    return grid, method(distribution, "pdf", or_callable=True)(grid)


def _cdf_curve(distribution: Any, grid: Floats) -> Floats:
    # SciPy's new discrete distributions, those with an icdf, interpolate their cdf between the integers.
    on_integers = hasattr(distribution, "icdf") and is_discrete(distribution)
    return method(distribution, "cdf", or_callable=True)(np.floor(grid) if on_integers else grid)


def _ranks_to_show(size: int) -> NDArray[np.intp]:
    """Return every rank of a small sample; of a large one, both tails in full and an even spread between."""
    tail = np.arange(min(size, _CURVE_POINTS // 4))
    spread = np.linspace(0, size - 1, _CURVE_POINTS).round().astype(np.intp)
    return np.unique(np.concatenate([tail, spread, size - 1 - tail]))
