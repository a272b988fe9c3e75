"""The loop of a mixture, which also serves SciPy's own mixtures."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..._runtime.tables import Table
from .._base.arrays import Array, Floats, Indices, exp, log
from .._base.component import Component, ProposalDensity, common_type, fixed_widths, known_costs
from .._base.source import Source
from .._base.uniforms import off_the_edge
from .._base.weights import cumulate


class Mixed(Component):
    """A row's first uniform picks a component by weight, and the rest are that component's."""

    def __init__(self, components: list[Component], weights: Floats) -> None:
        self._components = components
        if len(weights) != len(components):
            raise ValueError(
                f"weights has {len(weights)} entries, but there are {len(components)} components"
            )
        shapes = {component._shape for component in self._components}
        if len(shapes) > 1:
            raise ValueError(f"components must give values of one shape, not {sorted(shapes)}")
        cumulative = cumulate(weights, "weights")
        self._selector = Table(cumulative)
        self._shares = np.diff(cumulative, prepend=0.0)
        widths = fixed_widths(self._components)
        self._width = None if widths is None else 1 + max(widths)
        self._shape, self._dtype = (
            shapes.pop(),
            common_type(component._dtype for component in self._components),
        )

    def _cost(self) -> float | None:
        costs = known_costs(self._components)
        return self._width or (None if costs is None else 1 + float((self._shares * costs).sum()))

    def _proposal_density(self) -> ProposalDensity | None:
        shares = self._shares[self._shares > 0]
        components = [
            component for component, share in zip(self._components, self._shares, strict=True) if share > 0
        ]
        densities = [
            density for component in components if (density := component._proposal_density()) is not None
        ]
        if len(densities) < len(components):
            return None

        def pdf(x: Floats) -> Floats:
            return sum(
                (share * density.pdf(x) for share, density in zip(shares, densities, strict=True)),
                np.zeros(len(x)),
            )

        def logpdf(x: Floats) -> Floats:
            logs = np.array([density.logpdf(x) for density in densities])
            top = np.clip(logs.max(axis=0), -1e300, 1e300)
            total: Floats = top + log((shares[:, None] * exp(logs - top)).sum(axis=0))
            return total

        def probe_points(u: Floats) -> Floats:
            if len(u) * len(densities) > 2**15:  # keeps the tails, which come first, and thins the rest
                u = np.append(u[:32], u[32 :: len(u) * len(densities) // 2**15 + 1])
            return np.concatenate([density.probe_points(u) for density in densities])

        support = (
            min(density.support[0] for density in densities),
            max(density.support[1] for density in densities),
        )
        return ProposalDensity(pdf, logpdf, support, probe_points)

    def _mix(self, u: Floats, draw: Callable[[Component, Indices], Array]) -> Array:
        """Ask each component once, for all its places in the block."""
        chosen = self._selector.apply(u)
        # A stable sort of small integers is a radix sort.
        order = np.argsort(chosen.astype(np.min_scalar_type(len(self._components))), kind="stable")
        counts = np.bincount(chosen, minlength=len(self._components))
        ends = np.cumsum(counts)
        out = np.empty((len(u), *self._shape), self._dtype)
        for k in np.flatnonzero(counts):
            places = order[ends[k] - counts[k] : ends[k]]
            values = draw(self._components[k], places)
            if not np.can_cast(values.dtype, out.dtype):
                out = out.astype(common_type([values.dtype, out.dtype]))
            out[places] = values
        return out

    def _apply(self, rows: Floats) -> Array:
        def draw(component: Component, places: Indices) -> Array:
            return component._apply(rows.take(places, axis=0)[:, 1 : 1 + (component._width or 0)])

        return self._mix(np.ascontiguousarray(rows[:, 0]), draw)

    def _meets_tail(self, rows: Floats) -> bool:
        rows = rows[((rows == 0) | (rows == 1)).any(axis=1)]
        chosen = self._selector.apply(off_the_edge(rows[:, 0]))
        picked = ((self._components[k], rows[chosen == k]) for k in np.unique(chosen))
        return any(part._meets_tail(own[:, 1 : 1 + (part._width or 0)]) for part, own in picked)

    def _draw_block(self, source: Source, count: int) -> Array:
        return self._mix(
            source.uniforms(count), lambda component, places: component._draw(source, len(places))
        )
