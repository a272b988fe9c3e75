"""The passes over arrays that draw one value from each of many densities."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ..._base.arrays import Floats, Integers, expm1, log, log1p
from ..._base.source import Uniforms
from ..._base.threads import in_order
from .densities import Densities
from .envelopes import DensityFault, Envelopes
from .overflow import refuse_overflow
from .support import first_points

#: Elements whose envelopes are held at once, at 336 bytes each. The values depend on this number.
BLOCK = 2**18
#: Trials whose pieces are listed at once, and the fewest densities that repay a thread.
_SLICE = 4096
#: Most trials pass, so this many rejections of one element show that the uniforms are not uniform.
_MOST_TRIALS = 500


class _Block:
    """Row i of `envelopes` is the envelope of the density ``which[i]``."""

    def __init__(self, densities: Densities, which: Integers, envelopes: Envelopes) -> None:
        self._densities, self._which, self.envelopes = densities, which, envelopes

    @contextmanager
    def _naming_faults(self) -> Iterator[None]:
        try:
            yield
        except DensityFault as fault:
            kind, row, x = fault.args
            raise self._densities.error(kind, self._which[row], x) from None

    def _evaluate(self, rows: Integers, x: Floats) -> Floats:
        h = self._densities.evaluate(self._which[rows], x)[0]
        self.envelopes.add(rows, x, h)
        return h

    def _tighten(self, rows: Integers) -> None:
        """Adds points until every envelope is ready for a trial."""
        rows, x = self.envelopes.probes(rows)
        while len(rows):
            self._evaluate(rows, x)
            rows, x = self.envelopes.probes(rows)

    def search(self, rows: Integers) -> None:
        """Builds envelopes from nothing. It takes no uniforms, and each row's depends on that row alone."""
        densities, which = self._densities, self._which[rows]
        self.envelopes.start(
            rows, densities.low[which], densities.high[which], *first_points(densities, which)
        )
        with self._naming_faults():
            self._tighten(rows)
        cut, edges = self.envelopes.cut_edges(rows)
        refuse_overflow(densities, self._which[cut], *edges)

    def _propose(self, rows: Integers, u: Floats) -> Floats:
        """A point under each envelope, the trial's height there, and the height that this is relative to."""
        start, width, top, rate, base, low, high = self.envelopes.pick(rows, u[:, 0])
        fall = rate * np.abs(width)
        with np.errstate(all="ignore"):
            sloping = np.copysign(log1p(u[:, 1] * expm1(-fall)) / rate, width)
            x = start + np.where(fall > 1e-200, sloping, u[:, 1] * width)
        if not ((low < x) & (x < high)).all():  # the density may be undefined at an end
            x = np.clip(x, np.nextafter(low, np.inf), np.nextafter(high, -np.inf))
        return np.array([x, top - rate * (x - start) * np.sign(width) + log(u[:, 2]), base])

    def draw(self, source: Uniforms, out: Floats) -> None:
        """Each pass runs one trial for every element that has no value yet, on three uniforms each."""
        rows = np.arange(len(out), dtype=np.int64)
        with self._naming_faults():
            for _ in range(_MOST_TRIALS):
                u = source.uniforms(3 * len(rows)).reshape(-1, 3)
                parts = (slice(k, k + _SLICE) for k in range(0, len(rows), _SLICE))
                x, height, base = np.hstack([self._propose(rows[part], u[part]) for part in parts])
                out[rows] = x
                # The chord could accept most trials unseen, but evaluating each one checks it for concavity.
                rows = rows[~(self._evaluate(rows, x) - base >= height)]
                if not len(rows):
                    return
                self._tighten(rows)
        raise ValueError(
            f"{_MOST_TRIALS} trials in a row were rejected: either the stream of rng has collapsed or is far "
            "from uniform, or logpdf does not give the same value each time"
        )


def draw_each(densities: Densities, source: Uniforms, count: int) -> Floats:
    """A value for each of the `count` elements, in C order."""
    out = np.empty(count)
    for first in range(0, count, BLOCK):
        which, shared = densities.of_elements(first, min(first + BLOCK, count))
        block, rows = _Block(densities, which, Envelopes(len(which))), np.arange(len(which), dtype=np.int64)
        threads = max(1, min(source.workers, len(rows) // _SLICE))
        list(in_order(block.search, np.array_split(rows, threads) if threads > 1 else [rows], threads))
        if shared is not None:
            block = _Block(densities, which[shared], block.envelopes.take(shared.astype(np.int64)))
        block.draw(source, out[first : first + BLOCK])
    return out
