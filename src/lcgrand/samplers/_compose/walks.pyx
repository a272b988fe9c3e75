"""The loop that walks Markov chains by their matrix."""

from libc.stdint cimport int64_t

from .._base.search cimport first_above

cdef enum:
    # Chains that walk side by side, so that their searches overlap.
    ABREAST = 16


def walk(
    const double[:, ::1] cumulative not None,
    int64_t[::1] states not None,
    const double[:, :] u not None,
    int64_t[:, :] paths,
):
    """Moves each state once for each uniform in its row of `u`, and records the moves in any `paths`."""
    cdef Py_ssize_t size = cumulative.shape[0], chains = states.shape[0], first = 0, time, chain
    cdef bint recorded = paths is not None
    if cumulative.shape[1] != size or u.shape[0] != chains or (
        recorded and (paths.shape[0] != chains or paths.shape[1] != u.shape[1])
    ):
        raise ValueError("the shapes of the matrix, states, uniforms and paths do not match")
    for chain in range(chains):
        if not 0 <= states[chain] < size:
            raise ValueError(f"the matrix has no state {states[chain]}")
    with nogil:
        while first < chains:
            for time in range(u.shape[1]):
                for chain in range(first, min(first + ABREAST, chains)):
                    states[chain] = first_above(&cumulative[states[chain], 0], size, u[chain, time])
                    if recorded:
                        paths[chain, time] = states[chain]
            first += ABREAST
