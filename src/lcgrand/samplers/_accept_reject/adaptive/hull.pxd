# cython: cdivision=True
# The points at which one concave log-density is known, and the envelope that their chords give (Gilks, 1992).
#
# Between two points, a concave function lies above their chord, and below the extensions of the chords on
# either side. Gap g lies between points g - 1 and g, so the first and the last gap reach the bounds.

from libc.math cimport INFINITY, fabs, isfinite, isnan, nextafter

cdef enum:
    MOST_POINTS = 16
    # Two in each inner gap, and one in each outer gap.
    MOST_PIECES = 2 * MOST_POINTS

cdef enum Fault:
    NO_FAULT, NOT_CONCAVE, NOT_A_NUMBER, INFINITE, NOT_INTEGRABLE, FEW_DIGITS, UNSETTLED

cdef enum Bound:
    STATED  # an end of the domain
    OUTSIDE  # a point where the log-density was -inf
    UNDEFINED  # a point where it was NaN

cdef struct Hull:
    int count
    int best  # the highest point
    int probes  # how many points the search has asked for
    int guess, last_guess  # which of its guesses the search tries next, and which made `expected`
    int misses  # how many bisections in a row have landed far below the peak
    Bound kind[2]
    double bound[2]  # the mass lies strictly between these
    double epsilon  # the relative rounding error of the log-density's type
    double growth  # the factor of the search's next leap
    double expected, leeway  # the height that the last guess predicted, and how far off it may be
    double x[MOST_POINTS]
    double h[MOST_POINTS]

# A stretch of the envelope. It falls from `top` at `start`, by `rate` for each unit of x, over the signed
# `width`. Heights are relative to the highest point's.
cdef struct Piece:
    double start, width, top, rate


cdef inline double slack(const Hull *hull, int i) noexcept nogil:
    """How much rounding error a point's height may have. The constant is for terms that cancelled."""
    cdef double h = hull.h[i]
    # Far down a flank, a height near -745 may be the logarithm of a subnormal pdf, which has few bits.
    if -790 < h < -690 and hull.h[hull.best] - h > 20:
        return 0.7
    return 1e-6 + 32 * hull.epsilon * fabs(h)


cdef inline double depth(const Hull *hull, int i) noexcept nogil:
    return hull.h[hull.best] - hull.h[i]


cdef inline double ceiling(const Hull *hull, int i) noexcept nogil:
    """The envelope's height at a point."""
    return slack(hull, i) - depth(hull, i)


cdef inline double chord_slope(const Hull *hull, int i, int behind) noexcept nogil:
    """The greatest slope that the chord from `behind` to i may have, in that direction."""
    cdef double rise = hull.h[i] - hull.h[behind] + slack(hull, i) + slack(hull, behind)
    return rise / fabs(hull.x[i] - hull.x[behind])


cdef inline double rise_beyond(const Hull *hull, int i, int behind) noexcept nogil:
    """The slope of the envelope past point i, going away from its neighbour `behind`. inf if unknown."""
    if not 0 <= behind < hull.count:
        return INFINITY
    cdef double rise = chord_slope(hull, i, behind)
    # Rounding can hide the fall between close neighbours. The chord from the highest point is a bound too.
    if (behind - i) * (hull.best - behind) > 0 and hull.h[behind] - hull.h[i] < 8 * slack(hull, i):
        rise = min(rise, chord_slope(hull, i, hull.best))
    return max(rise, -1e308)


cdef inline bint is_between(double x, double a, double b) noexcept nogil:
    return a < x < b or b < x < a


cdef inline bint are_adjacent(double a, double b) noexcept nogil:
    """Whether there is no float between them."""
    return isfinite(b - a) and not is_between(a + (b - a) / 2, a, b)


cdef inline Piece along_line(double x, double height, double rise, double end) noexcept nogil:
    """The piece between x, where it has that height and slope, and `end`."""
    if rise > 0:
        return Piece(end, x - end, height + rise * fabs(end - x), rise)
    return Piece(x, end - x, height, -rise)


cdef inline double crossing(const Hull *hull, int a, int b, double rise_a, double rise_b) noexcept nogil:
    """Where the lines from points a and b meet. It errs towards a, whose line must be the steeper."""
    cdef double width = fabs(hull.x[b] - hull.x[a]), x
    cdef double reach = (ceiling(hull, b) + rise_b * width - ceiling(hull, a)) / (rise_a + rise_b)
    if not (reach > 0 and rise_a + rise_b > 0):
        return hull.x[a]
    reach *= 1 - 1e-14
    if reach >= width:
        return hull.x[b]
    x = hull.x[a] + (reach if a < b else -reach)
    if (fabs(x - hull.x[a]) - reach) * rise_a > 0.01:  # rounding took it well above the other line
        return nextafter(x, hull.x[a])
    return x


cdef inline int pieces_in_gap(const Hull *hull, int gap, Piece *pieces) noexcept nogil:
    """Writes the one or two pieces of the envelope in a gap, and returns their number."""
    cdef int left = gap - 1, right = gap, i, made = 0
    cdef double end, from_left, from_right
    if gap == 0 or gap == hull.count:
        i, end = max(left, 0), hull.bound[gap > 0]
        from_left = 0 if are_adjacent(hull.x[i], end) else rise_beyond(hull, i, 1 if gap == 0 else i - 1)
        pieces[0] = along_line(hull.x[i], ceiling(hull, i), from_left, end)
        return 1
    if are_adjacent(hull.x[left], hull.x[right]):  # each float stands for the half that rounds to it
        end = (hull.x[right] - hull.x[left]) / 2
        pieces[0] = Piece(hull.x[left], end, ceiling(hull, left), 0)
        pieces[1] = Piece(hull.x[right], -end, ceiling(hull, right), 0)
        return 2
    from_left, from_right = rise_beyond(hull, left, left - 1), rise_beyond(hull, right, right + 1)
    if from_left >= from_right:
        end = crossing(hull, left, right, from_left, from_right)
    else:
        end = crossing(hull, right, left, from_right, from_left)
    if end != hull.x[left]:
        pieces[0] = along_line(hull.x[left], ceiling(hull, left), from_left, end)
        made = 1
    if end != hull.x[right]:
        pieces[made] = along_line(hull.x[right], ceiling(hull, right), from_right, end)
        made += 1
    return made


cdef inline bint sags(const Hull *hull, int i) noexcept nogil:
    """Whether point i lies below the chord of its neighbours, by more than rounding explains."""
    if not 0 < i < hull.count - 1:
        return False
    cdef double before = hull.x[i] - hull.x[i - 1], after = hull.x[i + 1] - hull.x[i]
    cdef double chord = (
        after / (before + after) * (hull.h[i - 1] - slack(hull, i - 1))
        + before / (before + after) * (hull.h[i + 1] - slack(hull, i + 1))
    )
    cdef double shortfall = chord - hull.h[i] - slack(hull, i)
    if shortfall <= 0:
        return False
    # A formula such as x / scale - loc / scale also rounds x itself.
    cdef double slope = min(fabs(hull.h[i] - hull.h[i - 1]) / before, fabs(hull.h[i + 1] - hull.h[i]) / after)
    return shortfall > 4 * hull.epsilon * fabs(hull.x[i]) * slope


cdef inline double rough_log(double x) noexcept nogil:
    """The logarithm to within 0.06, from a float's bits. It only steers the search."""
    return (<long long *>&x)[0] * (0.6931471805599453 / 4503599627370496.0) - 709.06


cdef inline void forget(Hull *hull, int i) noexcept nogil:
    cdef int j
    hull.count -= 1
    hull.best -= hull.best > i
    for j in range(i, hull.count):
        hull.x[j], hull.h[j] = hull.x[j + 1], hull.h[j + 1]


cdef inline void make_room(Hull *hull) noexcept nogil:
    """Forgets the points that say least. Any subset of them gives an envelope too."""
    cdef int i, least = 0
    cdef double mass, least_mass = INFINITY
    # Two points far down each flank are enough.
    while hull.best > 2 and depth(hull, 2) > 100 + 4 * slack(hull, 2):
        forget(hull, 0)
    while hull.best < hull.count - 3 and depth(hull, hull.count - 3) > 100 + 4 * slack(hull, hull.count - 3):
        forget(hull, hull.count - 1)
    if hull.count < MOST_POINTS:
        return
    for i in range(2, hull.count - 2):
        mass = rough_log(hull.x[i + 1] - hull.x[i - 1]) - min(depth(hull, i - 1), depth(hull, i + 1))
        if i != hull.best and mass <= least_mass:
            least, least_mass = i, mass
    forget(hull, least)


cdef inline Fault add_point(Hull *hull, double x, double h, double *place) noexcept nogil:
    """Records that the log-density is h at x. The first h must be finite. A fault is at `place`."""
    cdef int i = 0, j
    place[0] = x
    if h == INFINITY:
        return INFINITE
    if not isfinite(h):
        if hull.x[0] <= x <= hull.x[hull.count - 1]:
            return NOT_A_NUMBER if isnan(h) else NOT_CONCAVE
        j = x > hull.x[0]
        hull.bound[j], hull.kind[j] = x, UNDEFINED if isnan(h) else OUTSIDE
        return NO_FAULT
    while i < hull.count and hull.x[i] < x:
        i += 1
    if i < hull.count and hull.x[i] == x:
        return NO_FAULT
    for j in range(hull.count, i, -1):
        hull.x[j], hull.h[j] = hull.x[j - 1], hull.h[j - 1]
    hull.best += hull.count > 0 and hull.best >= i
    hull.x[i], hull.h[i] = x, h
    hull.count += 1
    if h > hull.h[hull.best]:
        hull.best = i
    for j in range(i - 1, i + 2):
        if sags(hull, j):
            place[0] = hull.x[j]
            return NOT_CONCAVE
    make_room(hull)
    return NO_FAULT
