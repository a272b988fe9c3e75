"""`choice` on the kernels, with exactly NumPy's values."""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport fabs
from libc.stdint cimport UINT32_MAX, int64_t, uint32_t, uint64_t

from .._common.core cimport (
    LCG_GROWING,
    LCG_SAMPLE,
    backend,
    lcg_integers_job,
    lcg_method,
    lcg_plan,
    lcg_shuffle_job,
    lcg_state,
    method_named,
    progress_of,
)
from .._runtime.arrays cimport new_array
from .._runtime.operands cimport as_int, count_of
from .._runtime.stream cimport (
    ENTRIES_AT_ONCE,
    Stream,
    follows_numpy,
    is_due,
    is_legacy,
    is_trusted,
    start_plan,
)
from .._runtime.tables cimport Table
from .integers cimport fill_wide, integers_on_kernels
from .shuffles cimport count_up, one_slice, permutation_on_kernels, take

import numpy as np

from .._common.arguments import MOST_VALUES
from .._common.containers import refuse_masked

cnp.import_array()

cdef lcg_method CHOICE = method_named("choice")
cdef object INT64 = np.int64, DOUBLES = np.dtype(np.float64), WHOLES = np.dtype(np.int64)


cdef int shuffle_tail(Stream stream, cnp.ndarray items, Py_ssize_t swaps, const lcg_state *start) except -1:
    """The first `swaps` steps of Fisher and Yates's shuffle, from the end."""
    cdef lcg_shuffle_job job = one_slice(LCG_SAMPLE, items.data, items.shape[0], cnp.PyArray_ITEMSIZE(items))
    job.progress.total = swaps
    return stream.proceed(&job.progress, start)


cdef int floyd_by_bits(int64_t *chosen, Py_ssize_t n, int64_t population) except -1:
    """Turns picks from 0 to j into Floyd's sample: where a pick is already taken, j itself is."""
    cdef cnp.ndarray flags = np.zeros((population >> 6) + 1, np.uint64)
    cdef uint64_t *taken = <uint64_t *>flags.data
    cdef Py_ssize_t i
    cdef int64_t pick, is_taken
    for i in range(n):
        pick = chosen[i]
        is_taken = taken[pick >> 6] >> (pick & 63) & 1
        chosen[i] = pick = pick + is_taken * (population - n + i - pick)  # no branch to mispredict
        taken[pick >> 6] |= <uint64_t>1 << (pick & 63)
        if is_due(i):
            PyErr_CheckSignals()
    return 0


cdef int floyd_by_hash(int64_t *chosen, Py_ssize_t n, int64_t population) except -1:
    """The same, for a population that is too large for a bit each."""
    cdef size_t slot, mask = (1 << (3 * <object>n).bit_length()) - 1, probes = 0
    cdef cnp.ndarray slots = np.zeros(mask + 1, np.uint32)
    cdef uint32_t *taken = <uint32_t *>slots.data  # each value plus 1, by open addressing
    cdef Py_ssize_t i
    for i in range(n):
        slot = chosen[i] & mask
        while True:
            probes += 1
            if is_due(probes):
                PyErr_CheckSignals()
            if not taken[slot]:
                break
            if taken[slot] == chosen[i] + 1:
                chosen[i] = population - n + i
                slot = chosen[i] & mask
            else:
                slot = (slot + 1) & mask
        taken[slot] = chosen[i] + 1
    return 0


cdef object distinct(Stream stream, int64_t population, Py_ssize_t n, bint shuffle):
    # NumPy's choice between the two methods.
    cdef bint by_shuffle = population > 10000 and n > population // (50 if shuffle else 20)
    cdef cnp.ndarray items = count_up(population, cnp.NPY_UINT32) if by_shuffle else None
    cdef cnp.ndarray chosen = new_array(n, cnp.NPY_INT64)
    cdef int64_t *indices = <int64_t *>chosen.data
    cdef lcg_integers_job job
    cdef Py_ssize_t i
    cdef lcg_state start = stream.begin()
    try:
        if by_shuffle:
            shuffle_tail(stream, items, min(n, population - 1), &start)
            for i in range(n):
                indices[i] = (<uint32_t *>items.data)[population - n + i]
                if is_due(i):
                    PyErr_CheckSignals()
            return chosen
        indices[0], i = 0, population == n  # a pick from 0 to 0 draws nothing
        job.progress = progress_of(backend().integers, n - i)
        job.kind, job.bytes, job.span, job.out = LCG_GROWING, 8, population - n + i, indices + i
        stream.proceed(&job.progress, &start)
        if population <= 128 * n:
            floyd_by_bits(indices, n, population)
        else:
            floyd_by_hash(indices, n, population)
        if shuffle:
            shuffle_tail(stream, chosen, n - 1, &start)
        return chosen
    finally:
        stream.end()


cdef Table table_of(cnp.ndarray weights, draws):
    cdef Py_ssize_t i, entries = cnp.PyArray_SIZE(weights)
    cdef cnp.ndarray cumulative = new_array(entries, cnp.NPY_DOUBLE)
    cdef double total = 0
    cdef double *levels = <double *>cumulative.data
    cdef const double *each = <double *>weights.data
    for i in range(entries):
        total += each[i]
        levels[i] = total
        if is_due(i):
            PyErr_CheckSignals()
    for i in range(entries):
        levels[i] /= total
        if is_due(i):
            PyErr_CheckSignals()
    return Table(cumulative, None, draws)


cdef cnp.ndarray weighted(Stream stream, cnp.ndarray weights, Py_ssize_t n):
    cdef Table table = table_of(weights, n)
    cdef cnp.ndarray drawn = new_array(n, cnp.NPY_INT64)
    cdef lcg_plan plan
    start_plan(stream, &plan, &CHOICE, drawn.data, n)
    plan.table = &table.table
    stream.run(&plan.progress)
    return drawn


cdef cnp.ndarray distinct_weighted(Stream stream, cnp.ndarray p, Py_ssize_t n):
    """Rounds of draws from what is left, keeping first occurrences. Each round finds one at least."""
    cdef cnp.ndarray left = p.copy(), chosen = new_array(n, cnp.NPY_INT64), drawn
    cdef double *weights = <double *>left.data
    cdef Py_ssize_t i, found = 0
    cdef int64_t index
    while found < n:
        drawn = weighted(stream, left, n - found)
        PyErr_CheckSignals()
        for i in range(drawn.shape[0]):
            index = (<int64_t *>drawn.data)[i]
            if weights[index] != 0:
                (<int64_t *>chosen.data)[found], weights[index] = index, 0
                found += 1
            if is_due(i):
                PyErr_CheckSignals()
    return chosen


cdef cnp.ndarray plainly_valid(p, population, Py_ssize_t positive):
    """`p` as doubles, if it has that many `positive` entries and is well within what NumPy accepts."""
    if not (isinstance(p, (cnp.ndarray, list, tuple)) or hasattr(p, "__array__") and hasattr(p, "__len__")):
        return None
    if isinstance(p, cnp.ndarray) and type(p) is not cnp.ndarray:
        return None  # NumPy computes with a subclass's own methods
    cdef cnp.ndarray weights
    try:
        weights = cnp.PyArray_FROM_OTF(p, cnp.NPY_DOUBLE, cnp.NPY_ARRAY_IN_ARRAY)
    except (TypeError, ValueError):
        return None
    if weights.ndim != 1 or weights.shape[0] != population:
        return None
    cdef double total = 0, weight
    cdef Py_ssize_t i
    for i in range(weights.shape[0]):
        weight = (<double *>weights.data)[i]
        if not weight >= 0:
            return None
        total += weight
        positive -= weight > 0
        if is_due(i):
            PyErr_CheckSignals()
    single = isinstance(p, cnp.ndarray) and cnp.PyArray_TYPE(p) == cnp.NPY_FLOAT
    return weights if positive <= 0 and fabs(total - 1) < (1e-4 if single else 1e-8) else None


cdef object choose_indices(Stream stream, population, size, bint replace, p, bint shuffle):
    cdef Py_ssize_t n = count_of(size)
    if population is None or n < 0 or not 0 < population < 1 << 62 or not (replace or 0 < n <= population):
        return None
    if p is None and replace:
        if not is_trusted(stream, "choice"):
            return None
        return integers_on_kernels(stream, 0, population, size, int if size is None else INT64, False)
    if p is None:
        if population > UINT32_MAX or not is_trusted(stream, "choice without replacement"):
            return None
        if not is_legacy(stream):
            chosen = distinct(stream, population, n, shuffle)
        elif is_trusted(stream, "permutation"):  # a RandomState shuffles the whole population
            chosen = permutation_on_kernels(stream, population, 0)[:n]
        else:
            return None
    else:
        if population >= 1 << 31 or not is_trusted(stream, "choice with p"):
            return None
        weights = plainly_valid(p, population, 1 if replace else n)
        if weights is None:
            return None
        chosen = weighted(stream, weights, n) if replace else distinct_weighted(stream, weights, n)
    return chosen.item() if size is None else chosen if type(size) is int else chosen.reshape(size)


cdef bint can_resample(Stream stream, cnp.ndarray items, size) except -1:
    if items.ndim != 1 or not cnp.PyArray_ISCARRAY_RO(items) or items.shape[0] < 2 or count_of(size) < 2:
        return False
    plain = items.dtype is DOUBLES or items.dtype is WHOLES
    return plain and is_trusted(stream, "integers") and is_trusted(stream, "choice")


cdef cnp.ndarray resample(Stream stream, cnp.ndarray items, size):
    """Each item replaces its index, which spares a bootstrap a second array and that array's page faults."""
    cdef cnp.ndarray result = new_array(size, cnp.PyArray_TYPE(items))
    fill_wide(stream, result, 0, items.shape[0] - 1)
    cdef uint64_t *entries = <uint64_t *>result.data
    cdef const uint64_t *source = <uint64_t *>items.data
    cdef Py_ssize_t i, first = 0, count = cnp.PyArray_SIZE(result)
    while first < count:
        for i in range(first, min(count, first + ENTRIES_AT_ONCE)):
            entries[i] = source[entries[i]]
        first += ENTRIES_AT_ONCE
        PyErr_CheckSignals()
    return result


cdef inline bint is_flag(value) noexcept:
    return isinstance(value, int) or type(value) is np.bool_


cdef tuple choice_on_kernels(Stream stream, a, size, replace, p, axis, shuffle):
    if not (is_flag(replace) and is_flag(shuffle)):
        return None
    population, items = as_int(a), None
    if population is None:
        items = np.asarray(a)
        if items.ndim and type(axis) is int and -items.ndim <= axis < items.ndim:
            population = items.shape[axis]
            if replace and p is None and can_resample(stream, items, size):
                return (resample(stream, items, size),)
    index = choose_indices(stream, population, size, replace, p, shuffle)
    if index is None:
        return None
    return (index if items is None else take(items, index, axis),)


def choice(Stream stream not None, a, size, replace, p, axis, shuffle):
    if not follows_numpy(stream):
        if type(a) is not int and type(a) is not cnp.ndarray:
            refuse_masked(a, "a")
        if p is not None and type(p) is not cnp.ndarray:
            refuse_masked(p, "p")
    found = choice_on_kernels(stream, a, size, replace, p, axis, shuffle)
    if found is not None:
        return found[0]
    # Draws by weight cannot stall, though without replacement they may take many rounds.
    most = size if p is None else MOST_VALUES - 1
    return stream.call_numpy("choice", most, a, size, replace, p, axis, shuffle)
