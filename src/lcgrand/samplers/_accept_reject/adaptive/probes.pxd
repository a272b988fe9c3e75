# cython: cdivision=True
# Chooses where to evaluate a log-density next, until its envelope is finite and close to its chords.
#
# Nothing here affects exactness, since any points give an envelope. It decides how many passes a call takes.

from libc.math cimport INFINITY, NAN, copysign, fabs, isfinite, isnan, ldexp, sqrt

from .hull cimport (
    FEW_DIGITS,
    NO_FAULT,
    NOT_A_NUMBER,
    NOT_INTEGRABLE,
    STATED,
    UNDEFINED,
    UNSETTLED,
    Fault,
    Hull,
    Piece,
    are_adjacent,
    ceiling,
    depth,
    is_between,
    pieces_in_gap,
    rise_beyond,
    rough_log,
    slack,
)

cdef enum:
    MOST_PROBES = 500
    # A tail is tried where the envelope is this far below the peak, to see whether it is too heavy.
    TAIL_DEPTH = 16
    # NaN is harmless where the envelope is this far below the peak: under 1e-10 of the mass can lie beyond.
    NAN_DEPTH = 24

cdef enum:
    # The guesses at a point between two others, which take turns.
    NO_GUESS, PARABOLA, KINK, BISECTION


cdef inline double leap(Hull *hull) noexcept nogil:
    """2, 4, 16, 256 and so on, so that any scale is a few steps away."""
    cdef double factor = hull.growth
    hull.growth = min(factor * factor, 18446744073709551616.0)
    return factor


cdef inline double bisection(Hull *hull, double near, double far, double scale) noexcept nogil:
    """The middle of a gap, on a logarithmic scale if the gap is much wider than `scale`.

    After several misses in a row it leaps towards `near`, since the density may be far narrower than the gap.
    """
    cdef double width = fabs(far - near), step = ldexp(width, -(1 << min(max(hull.misses - 3, 0), 6)))
    cdef double x = near + copysign(min(step, sqrt(scale) * sqrt(width)), far - near)
    hull.last_guess = BISECTION
    return x if is_between(x, near, far) else near + (far - near) / 2


cdef inline double outwards(Hull *hull, int side, double fall) noexcept nogil:
    """A point between the outermost one and the bound, where the envelope has fallen by `fall` if it does."""
    cdef int i = side * (hull.count - 1), behind = i + 1 - 2 * side
    cdef double x = hull.x[i], bound = hull.bound[side], room = fabs(bound - x), sign = 2 * side - 1
    cdef double rise = rise_beyond(hull, i, behind), step, probe
    cdef bint is_edge = hull.kind[side] == STATED or bound == 0  # supports often end at 0
    if not is_edge and is_between(0, x, bound):
        return 0
    if hull.count == 1:
        step = max(1.0, fabs(x) * 1e-8) if hull.kind[side] == STATED else room / leap(hull)
        step = min(step, room / 2)
    elif not is_edge:
        return bisection(hull, x, bound, fabs(x - hull.x[behind]))
    else:
        step = (hull.x[hull.count - 1] - hull.x[0]) * hull.growth
        if rise < 0 and fall / -rise < 8 * step:
            step = fall / -rise
        else:
            leap(hull)
        if step >= room / 2 and isfinite(room):
            # A density that climbs steeply to the edge has its mass within about 1 / rise of it.
            step = min(room / 2, 1 / rise) if rise > 0 else room / 2
            probe = bound - sign * max(step, fabs(bound) * 2.3e-16)
            return probe if is_between(probe, x, bound) else x + (bound - x) / 2
    probe = min(max(x + sign * max(step, fabs(x) * 2.3e-16), -1e300), 1e300)
    return probe if is_between(probe, x, bound) or not isfinite(room) else x + (bound - x) / 2


cdef inline double on_parabola(Hull *hull, int gap) noexcept nogil:
    """The peak of the parabola through the highest points, or if that is known, a point on its flank."""
    cdef int i = min(max(hull.best, 1), hull.count - 2)
    cdef double before = hull.x[i] - hull.x[i - 1], after = hull.x[i + 1] - hull.x[i]
    cdef double up = (hull.h[i] - hull.h[i - 1]) / before, down = (hull.h[i] - hull.h[i + 1]) / after
    cdef double sigma = sqrt((before + after) / 2) / sqrt(up + down), best = hull.x[hull.best]
    cdef double peak = hull.x[i] + (up / (up + down) * after - down / (up + down) * before) / 2
    cdef double off = (best - peak) / sigma, x = peak
    if fabs(off) < 1:
        x = best + copysign(max(1.4 * sigma, fabs(best) * 2.3e-16), gap - hull.best - 0.5)
    if not is_between(x, hull.x[gap - 1], hull.x[gap]):
        return NAN
    hull.expected = hull.h[hull.best] + (off * off - (x - peak) / sigma * (x - peak) / sigma) / 2
    hull.leeway, hull.last_guess = 0.5 + fabs(hull.expected - hull.h[hull.best]) / 16, PARABOLA
    return x


cdef inline double at_kink(Hull *hull, int gap, int near, int far) noexcept nogil:
    """Where the envelope peaks, as two straight flanks would, but not close to a wall at the lower point."""
    cdef Piece[2] pieces
    cdef double rise = rise_beyond(hull, near, 2 * near - far), reach = hull.x[far] - hull.x[near], x
    if not 0 < rise < INFINITY:
        return NAN
    pieces_in_gap(hull, gap, pieces)
    x = pieces[0].start
    if not fabs(hull.x[far] - x) > fabs(reach) / 16:
        if hull.h[near] - hull.h[far] > 64 * rise * fabs(reach):
            return NAN
        x = hull.x[far] - reach / 16
    if not is_between(x, hull.x[near], hull.x[far]):
        return NAN
    cdef double gain = rise * fabs(x - hull.x[near])
    if gain > 2:
        hull.expected, hull.leeway, hull.last_guess = hull.h[near] + gain, gain / 16, KINK
    return x


cdef inline double inside(Hull *hull, int gap) noexcept nogil:
    """A point for an inner gap. A guess that proves right is used again, and the others take turns."""
    cdef int near = gap - (hull.h[gap - 1] >= hull.h[gap]), far = 2 * gap - 1 - near, behind = 2 * near - far
    cdef double x, width = hull.x[gap] - hull.x[gap - 1]
    if hull.guess == PARABOLA:
        hull.guess = KINK
        x = on_parabola(hull, gap) if hull.count > 2 else NAN
        if not isnan(x):
            return x
    if hull.guess == KINK:
        hull.guess = BISECTION
        x = at_kink(hull, gap, near, far)
        if not isnan(x):
            return x
    hull.guess = PARABOLA
    if 0 <= behind < hull.count:
        return bisection(hull, hull.x[near], hull.x[far], fabs(hull.x[near] - hull.x[behind]))
    return bisection(hull, hull.x[near], hull.x[far], width / (1 + hull.h[near] - hull.h[far]))


cdef inline void judge_guess(Hull *hull, double h) noexcept nogil:
    """Learns from the height at the last probe, before that is added."""
    if hull.last_guess == BISECTION:
        hull.misses = 0 if h > hull.h[hull.best] - 100 else hull.misses + 1
    elif hull.last_guess != NO_GUESS and fabs(h - hull.expected) <= hull.leeway:
        hull.guess = hull.last_guess
    hull.last_guess = NO_GUESS


cdef inline double rough_log_mass(double top, double rate, double width) noexcept nogil:
    if top == INFINITY or (rate == 0 and width == INFINITY):
        return INFINITY
    return top + rough_log(width) if rate == 0 else top - rough_log(rate + 1 / width)


cdef inline int loosest_gap(const Hull *hull) noexcept nogil:
    """The gap with the heaviest piece of the envelope, or -1 if that is not much more than a chord's mass."""
    cdef Piece[2] pieces
    cdef int gap, k, loosest = -1
    cdef double mass, width, most = -INFINITY, under_chord = -INFINITY
    for gap in range(hull.count + 1):
        if 0 < gap < hull.count:
            width = (hull.x[gap] - hull.x[gap - 1]) / (1 + fabs(hull.h[gap] - hull.h[gap - 1]))
            under_chord = max(under_chord, rough_log(width) - min(depth(hull, gap - 1), depth(hull, gap)))
            if are_adjacent(hull.x[gap - 1], hull.x[gap]):
                continue
        elif are_adjacent(hull.x[gap - (gap > 0)], hull.bound[gap > 0]):
            continue
        for k in range(pieces_in_gap(hull, gap, pieces)):
            mass = rough_log_mass(pieces[k].top, pieces[k].rate, fabs(pieces[k].width))
            # Among infinite masses an outer gap comes first, on the side that is higher.
            if mass > most or (mass == most and gap == hull.count and hull.h[gap - 1] >= hull.h[0]):
                loosest, most = gap, mass
    return loosest if most > under_chord + 1 else -1


cdef inline Fault towards_bound(Hull *hull, int side, double fall, double *x) noexcept nogil:
    if fabs(hull.x[side * (hull.count - 1)]) >= 1e300 and not isfinite(hull.bound[side]):
        x[0] = hull.bound[side]
        return NOT_INTEGRABLE
    x[0] = outwards(hull, side, fall)
    return NO_FAULT


cdef inline double height_at_bound(const Hull *hull, int side) noexcept nogil:
    cdef int i = side * (hull.count - 1)
    return ceiling(hull, i) + rise_beyond(hull, i, i + 1 - 2 * side) * fabs(hull.bound[side] - hull.x[i])


cdef inline Fault in_tail(Hull *hull, int side, double *x) noexcept nogil:
    """Sets x if a tail has not been tried far out, or might have mass beyond a NaN."""
    cdef int i = side * (hull.count - 1)
    cdef double bound = hull.bound[side], at_bound = height_at_bound(hull, side)
    if hull.kind[side] == UNDEFINED and not at_bound < -NAN_DEPTH:
        if are_adjacent(hull.x[i], bound):
            x[0] = bound
            return NOT_A_NUMBER
        return towards_bound(hull, side, NAN_DEPTH, x)
    if depth(hull, i) < TAIL_DEPTH / 2 and at_bound < -TAIL_DEPTH and not are_adjacent(hull.x[i], bound):
        return towards_bound(hull, side, TAIL_DEPTH - depth(hull, i), x)
    return NO_FAULT


cdef inline Fault next_probe(Hull *hull, double *x) noexcept nogil:
    """Sets x to the next point to evaluate, or to NaN if the envelope is ready. A fault is at x."""
    cdef int gap = loosest_gap(hull), side
    cdef Fault fault = NO_FAULT
    x[0] = NAN
    if gap == 0 or gap == hull.count:
        fault = towards_bound(hull, gap > 0, 2, x)
    elif gap > 0:
        x[0] = inside(hull, gap)
    else:
        for side in range(2):
            if isnan(x[0]):
                fault = in_tail(hull, side, x)
    hull.probes += not isnan(x[0])
    if fault == NO_FAULT and (isnan(x[0]) or hull.probes > MOST_PROBES):
        if slack(hull, hull.best) > 1.0 / 32:
            fault = FEW_DIGITS
        elif not isnan(x[0]):
            fault = UNSETTLED
        if fault != NO_FAULT:
            x[0] = hull.x[hull.best]
    return fault
