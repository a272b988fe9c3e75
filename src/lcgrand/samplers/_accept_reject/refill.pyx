"""The refill loop of a user's own density, and the C steps of its trials."""

cimport numpy as cnp
from libc.math cimport sqrt
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memmove

from ..._common.core cimport (
    LCG_BLOCK,
    LCG_MAX_COORDINATES,
    LCG_PAD,
    LCG_POSITIVE_UNIFORMS,
    backend,
    core,
    lcg_commit,
    lcg_curves,
    lcg_generator,
    lcg_source,
    lcg_state,
    lcg_take,
    lcg_undecided,
    u128,
)
from ..._runtime.stream cimport Stream
from ..._runtime.tables cimport Table

from contextlib import closing

import numpy as np

from .._base.threads import in_order

cnp.import_array()

cdef enum:
    # Blocks for each thread before their yield is counted and the next round planned.
    ROUND = 16


cdef class ReservedUniforms:
    """ReservedUniforms(stream, count): the next `count` uniforms, set aside for any thread to read once.

    An LCG jumps over them, and they are made when they are read.
    """

    cdef Stream stream
    cdef lcg_generator reader  # a copy of the LCG, at the next uniform to be read
    cdef lcg_source source
    cdef u128 start, end
    cdef const double[::1] drawn
    cdef size_t count, taken

    def __cinit__(self, Stream stream not None, size_t count):
        self.stream, self.count = stream, count
        if stream.own is None:
            self.drawn = stream.uniforms(count)
            return
        cdef lcg_state before = stream.begin()
        lcg_commit(&stream.source, LCG_POSITIVE_UNIFORMS, count)
        self.start, self.end = before.x, stream.source.state.x
        stream.end()
        self.reader.state, self.reader.engine = before, stream.source.engine
        core.open_own(&self.source, &self.reader)

    cdef void read(self, size_t n, double *out) noexcept nogil:
        """The next n, into a padded buffer."""
        if self.source.engine != NULL:
            lcg_take(&self.source, LCG_POSITIVE_UNIFORMS, n, out)
        elif n:
            memcpy(out, &self.drawn[self.taken], n * sizeof(double))
        self.taken += n

    def uniforms(self):
        """All that have not been read."""
        cdef size_t n = self.count - self.taken
        cdef cnp.ndarray out = np.empty(n + LCG_PAD)
        with nogil:
            self.read(n, <double *>out.data)
        return out[:n]

    def give_back(self, size_t used):
        """Steps back to just after the first `used`, unless anyone has drawn since."""
        if self.source.engine == NULL:
            return
        if self.stream.begin().x == self.end:
            self.stream.source.state.x = self.start
            lcg_commit(&self.stream.source, LCG_POSITIVE_UNIFORMS, used)
        self.stream.end()


def propose_steps(Table table not None, ReservedUniforms reserved not None, double[::1] x not None):
    """Fills x from a step envelope. Returns the place, step and u of each trial that needs the density."""
    cdef size_t n = x.shape[0], first = 0, count, capacity = 0, i
    if table.rows is None or table.rows.shape[1] != 4 or reserved.count - reserved.taken != 2 * n:
        raise ValueError("a step envelope takes rows of four numbers, and two uniforms for each trial")
    cdef double[LCG_BLOCK + 2 * LCG_PAD] pairs
    cdef lcg_undecided undecided = lcg_undecided(NULL, NULL, NULL, 0)
    cdef cnp.ndarray lists = np.empty((3, 0), np.int64)
    while first < n:
        capacity = 2 * capacity + LCG_BLOCK
        lists, shorter = np.empty((3, capacity), np.int64), lists[:, : undecided.count]
        lists[:, : undecided.count] = shorter
        undecided.place = <int64_t *>lists.data
        undecided.step, undecided.u = undecided.place + capacity, <double *>(undecided.place + 2 * capacity)
        with nogil:
            while first < n and undecided.count + LCG_BLOCK // 2 <= capacity:
                count = min(n - first, <size_t>(LCG_BLOCK // 2))
                reserved.read(2 * count, pairs)
                for i in range(2 * count, 2 * (count + LCG_PAD)):
                    pairs[i] = 0.5
                backend().trials.steps(&table.table, pairs, first, count, &x[0], &undecided)
                first += count
    place, step, u = lists[:, : undecided.count]
    return place, step, u.view(np.float64)


def propose_cells(Table table not None, ReservedUniforms reserved not None, double[:, ::1] x not None):
    """Fills the rows of x from an envelope of cells, and returns what `propose_steps` does."""
    cdef size_t n = x.shape[0], size = x.shape[1], first = 0, count
    if table.rows is None or table.rows.shape[1] != 2 * size + 1 or size > LCG_MAX_COORDINATES:
        raise ValueError("an envelope of cells takes rows of a ratio, a corner and a width")
    if reserved.count - reserved.taken != (size + 2) * n:
        raise ValueError("a trial takes two uniforms more than it has coordinates")
    cdef double[LCG_BLOCK + 2 * LCG_PAD] uniforms
    cdef cnp.ndarray lists = np.empty((3, n), np.int64)
    cdef int64_t *place = <int64_t *>lists.data
    cdef lcg_undecided undecided = lcg_undecided(place, place + n, <double *>(place + 2 * n), 0)
    with nogil:
        while first < n:
            count = min(n - first, LCG_BLOCK // (size + 2))
            reserved.read((size + 2) * count, uniforms)
            backend().trials.cells(&table.table, uniforms, size, first, count, &x[0, 0], &undecided)
            first += count
    places, cell, u = lists[:, : undecided.count]
    return places, cell, u.view(np.float64)


cdef lcg_curves curves_of(
    const double[::1] u, const double[::1] envelope, const double[::1] squeeze, bint logs
) except *:
    if envelope.shape[0] != u.shape[0] or (squeeze is not None and squeeze.shape[0] != u.shape[0]):
        raise ValueError("the curves must have one height for each trial")
    cdef lcg_curves curves = lcg_curves(&u[0], &envelope[0], NULL, u.shape[0], logs)
    if squeeze is not None:
        curves.squeeze = &squeeze[0]
    return curves


def undecided_trials(
    const double[::1] u not None,
    const double[::1] envelope not None,
    const double[::1] squeeze not None,
    *,
    bint logs,
):
    """The places of the trials that the squeeze does not settle, and of those that audit it."""
    cdef lcg_curves curves = curves_of(u, envelope, squeeze, logs)
    cdef cnp.ndarray places = np.empty(curves.count + LCG_PAD, np.int64)
    cdef size_t count
    with nogil:
        count = backend().trials.undecided_trials(&curves, <int64_t *>places.data)
    return places[:count]


def accept_trials(
    const double[::1] u not None,
    const double[::1] envelope not None,
    const double[::1] squeeze,
    const double[::1] density not None,
    *,
    bint logs,
    double slack,
):
    """The places of the accepted trials, and whether a density may lie outside its curves."""
    cdef lcg_curves curves = curves_of(u, envelope, squeeze, logs)
    if density.shape[0] != u.shape[0]:
        raise ValueError("the density must have one height for each trial")
    cdef cnp.ndarray places = np.empty(curves.count + LCG_PAD, np.int64)
    cdef size_t count
    cdef int suspect
    with nogil:
        count = backend().trials.accept_trials(&curves, &density[0], slack, <int64_t *>places.data, &suspect)
    return places[:count], bool(suspect)


def close_gaps(
    double[::1] x not None,
    const int64_t[::1] undecided not None,
    const int64_t[::1] passed not None,
    Py_ssize_t size=1,
):
    """Removes the `undecided` entries other than ``undecided[passed]``, and returns their places.

    Each entry is `size` numbers of x.
    """
    cdef cnp.ndarray result = np.empty(undecided.shape[0] + 1, np.int64)
    cdef int64_t *gaps = <int64_t *>result.data
    cdef Py_ssize_t j, seen = 0, count = 0, entries = x.shape[0] // size
    cdef bint kept
    for j in range(undecided.shape[0]):
        if not (undecided[j - 1] if j else -1) < undecided[j] < entries:
            raise ValueError("undecided must list places in x, in order")
        kept = seen < passed.shape[0] and passed[seen] == j
        gaps[count] = undecided[j]
        seen += kept
        count += not kept
    gaps[count] = entries
    with nogil:
        for j in range(count):
            memmove(
                &x[(gaps[j] - j) * size],
                &x[gaps[j] * size] + size,
                (gaps[j + 1] - gaps[j] - 1) * size * sizeof(double),
            )
    return result[:count]


cdef Py_ssize_t trials_for(Py_ssize_t wanted, double rate, Py_ssize_t most) noexcept:
    """Enough trials to give `wanted` values nearly every time, up to `most`."""
    return <Py_ssize_t>min(<double>most, (wanted + 3 * sqrt(wanted * max(1 - rate, 0.0))) / rate + 1)


def start_blocks(strategy, source, list reservations, Py_ssize_t trials, out):
    """Yields the work of each block of a round. Its uniforms are set aside in order, when it is asked for."""
    cdef Py_ssize_t first, count
    for first in range(0, trials, strategy.block):
        count = min(strategy.block, trials - first)
        width = strategy.width
        reservations.append(None if width is None else ReservedUniforms(source.stream, count * width))
        yield source, reservations[-1], count, None if out is None else out[first : first + count]


def refill(strategy, source, Py_ssize_t count):
    """The first `count` accepted values of a `Strategy`, and the trials and evaluations that they took.

    It runs a few more trials than it expects to need, and then steps back to just after the last one used.
    """
    cdef Py_ssize_t spare = min(count // 64, 2048) + 64 if strategy.in_place else 0
    cdef Py_ssize_t made = 0, trials = 0, evaluations = 0, rejected_run = 0, planned, kept, used = 0, k = 0
    cdef int workers = 1 if strategy.width is None else source.workers
    out = np.empty((count + spare, *strategy.shape))
    while made < count:
        # The rate from set-up counts as 16 values' worth of experience.
        planned = trials_for(
            count - made,
            (made + 16) / (trials + 16 / <double>strategy.rate),
            strategy.block * (ROUND * workers if workers > 1 else 1),
        )
        if strategy.in_place:
            planned = min(planned, count + spare - made)
        reservations, k = [], -1
        unfilled = out[made:] if strategy.in_place else None
        blocks = start_blocks(strategy, source, reservations, planned, unfilled)
        threads = workers if planned >= 2 * strategy.block else 1
        with closing(in_order(strategy.run, blocks, threads)) as outcomes:
            for outcome in outcomes:
                k += 1
                kept = min(len(outcome.values), count - made)
                out[made : made + kept] = outcome.values[:kept]
                made += kept
                used = outcome.trials_for(kept) if made == count else outcome.trials
                trials += used
                evaluations += outcome.evaluations_in(used)
                rejected_run = 0 if kept else rejected_run + used
                if rejected_run > max(1 << 16, 48 / <double>strategy.rate):
                    raise ValueError(
                        f"{rejected_run} trials in a row were rejected, where about {strategy.rate:.2g} "
                        f"of them should pass: either the stream of {source.stream.bit_generator!r} has "
                        "collapsed or is far from uniform, or the density has become zero"
                    )
                if made == count:
                    break
        if made == count and strategy.width is not None:
            for reserved in reversed(reservations[k + 1 :]):
                reserved.give_back(0)
            reservations[k].give_back(used * strategy.width)
    return out[:count], trials, evaluations
