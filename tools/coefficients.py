"""Print src/lcgrand/_native/math/coefficients.h: every polynomial and table of the vector maths.

Polynomials interpolate at Chebyshev nodes, which is within a bit of the best fit. Changing any number
changes the variates.
"""

import itertools
import struct

import mpmath as mp

mp.mp.dps = 60


def array(name, values, comment):
    rows = [", ".join(float(v).hex() for v in values[i : i + 4]) for i in range(0, len(values), 4)]
    body = ",\n    ".join(rows)
    print(f"\n/* {comment} */\nstatic const double {name}[] = {{\n    {body}}};")


def polynomial(name, function, low, high, terms, comment):
    fit, error = mp.chebyfit(function, [low, high], terms, error=True)
    array(name, fit[::-1], f"{comment}; the fit is within {float(error):.0e}.")


def smooth_at_zero(function):
    """`function`, with its removable singularity at 0 stepped round."""
    return lambda x: function(x if abs(x) > 1e-20 else mp.mpf(1e-20))


def from_bits(bits):
    return mp.mpf(struct.unpack("<d", struct.pack("<Q", bits))[0])


def log_tables():
    """Split [23/32, 23/16) into eight cells of equal width in bits, with 1 inside one of them."""
    edges = [from_bits(0x3FE7000000000000 + (i << 49)) for i in range(9)]
    inverses, reach = [], []
    for low, high in itertools.pairwise(edges):
        inverse = mp.mpf(1)
        if not low < 1 < high:
            # Of the 21-bit numbers near 1 / midpoint, the one whose log is most nearly a double.
            centre = int(2**21 / (low + high))
            near = [mp.mpf(n) / 2**20 for n in range(centre - 256, centre + 256)]
            inverse = min(near, key=lambda c: abs(float(mp.log(c)) / mp.log(c) - 1))
        inverses.append(inverse)
        reach += [low * inverse - 1, high * inverse - 1]
    array("LOG_INVERSE", inverses, "1 / c for each cell of the mantissa.")
    array("LOG_INVERSE_RAISED", [c * 2**1023 for c in inverses], "2^1023 / c.")
    array("LOG_OF_CENTRE", [-mp.log(c) for c in inverses], "log c.")
    remainder = smooth_at_zero(lambda r: (mp.log1p(r) - r) / r**2)
    polynomial("LOG_POLY", remainder, min(reach), max(reach), 10, "(log(1 + r) - r) / r^2")


def normal_deviate(level):
    """For level = log(u (1 - u)): 1 - 2 u and the z > 0 whose upper tail is u."""
    spread = mp.sqrt(1 - 4 * mp.exp(level))
    log_tail = level - mp.log((1 + spread) / 2)
    start = mp.sqrt(2) * mp.erfinv(spread) if level > -30 else mp.sqrt(-2 * level - mp.log(-12 * level))
    return spread, mp.findroot(lambda z: mp.log(mp.ncdf(-z)) - log_tail, (start, start + 1e-9))


def quantile_polynomials():
    def centre(t):
        spread, z = normal_deviate(t - 4.5)
        return z / spread

    top = 4.5 - mp.log(4) - mp.mpf(10) ** -30
    polynomial("QUANTILE_CENTRE", centre, -3.0625, top, 24, "z / (2 u - 1) in log(u (1 - u)) + 4.5")
    for name, low, high, terms in [("NEAR", 2.75, 4.25, 19), ("MID", 4.25, 9, 25), ("FAR", 9, 27, 28)]:
        middle = (low + high) / 2

        def tail(t, middle=middle):
            return normal_deviate(-((t + middle) ** 2))[1] / (t + middle) - 1

        comment = f"|z| / s - 1 in s - {middle}, for s = sqrt(-log(u (1 - u))) in [{low}, {high}]"
        polynomial(f"QUANTILE_{name}", tail, low - middle, high - middle, terms, comment)


def scaled_mills_ratio(t):
    x = 4 * (1 + t) / (1 - t) if t < 1 else mp.inf
    return (x + 4) * mp.ncdf(-x) / mp.npdf(x) if x < 1e15 else mp.mpf(1)


def stirling_error(k):
    return mp.loggamma(k + 1) - (k * mp.log(k) - k + mp.log(2 * mp.pi * k) / 2)


def in_square(function):
    return smooth_at_zero(lambda square: function(mp.sqrt(square)))


def short_polynomials():
    """For the fast mode."""
    ratio = smooth_at_zero(lambda r: mp.log1p(r) / r)
    polynomial("SHORT_LOG_POLY", ratio, mp.sqrt(0.5) - 1, mp.sqrt(2) - 1, 11, "log(1 + r) / r")
    half = mp.log(2) / 2
    polynomial("SHORT_EXP_POLY", smooth_at_zero(lambda r: mp.expm1(r) / r), -half, half, 7, "expm1(r) / r")
    polynomial("SHORT_SIN_POLY", in_square(lambda r: mp.sinpi(r) / r), 0, 0.25, 6, "sin(pi r) / r in r^2")
    polynomial("SHORT_COS_POLY", in_square(mp.cospi), 0, 0.25, 7, "cos(pi r) in r^2")
    polynomial("SHORT_ATAN_POLY", in_square(lambda t: mp.atan(t) / t), 0, 1, 12, "atan(t) / t in t^2")
    array("INVERSE_FACTORIAL", [1 / mp.factorial(k) for k in range(96)], "1 / k!")
    with mp.workprec(1200):
        pieces = [int(2 ** (50 * j) / (2 * mp.pi)) % 2**50 for j in range(1, 23)]
    array("TURNS_PER_RADIAN", pieces, "The digits of 1 / (2 pi) in base 2^50.")


def float_polynomials():
    """For decisions that leave a margin."""
    ratio = smooth_at_zero(lambda r: mp.log1p(r) / r)
    polynomial("ROUGH_LOG_POLY", ratio, mp.sqrt(0.5) - 1, mp.sqrt(2) - 1, 5, "log(1 + r) / r")
    polynomial("FLOAT_LOG_POLY", ratio, mp.sqrt(0.5) - 1, mp.sqrt(2) - 1, 8, "log(1 + r) / r")
    half = mp.log(2) / 2
    polynomial("FLOAT_EXP_POLY", smooth_at_zero(lambda r: mp.expm1(r) / r), -half, half, 5, "expm1(r) / r")


def main():
    print("/* Made by tools/coefficients.py; do not edit. Lowest power first. */")
    print("#pragma once\n// clang-format off")
    log_tables()
    half = mp.log(2) / 2
    remainder = smooth_at_zero(lambda r: (mp.expm1(r) - r) / r**2)
    polynomial("EXP_POLY", remainder, -half, half, 11, "(exp(r) - 1 - r) / r^2")
    sine = in_square(lambda r: mp.sinpi(r / 2) / r - 1.5)
    polynomial("SIN_POLY", sine, 0, 0.25, 7, "sin(pi r / 2) / r - 1.5 in r^2")
    cosine = in_square(lambda r: (mp.cospi(r / 2) - 1) / r**2)
    polynomial("COS_POLY", cosine, 0, 0.25, 7, "(cos(pi r / 2) - 1) / r^2 in r^2")
    wide = in_square(lambda x: mp.sinpi(2 * x) / x - 5)
    polynomial("WIDE_SIN_POLY", wide, 0, 0.0625, 9, "sin(2 pi x) / x - 5 in x^2")
    tangent = in_square(lambda x: mp.tan(mp.pi * x) * (0.25 - x**2) / x)
    polynomial("TAN_POLY", tangent, 0, 0.25 - mp.mpf(10) ** -30, 11, "tan(pi x) (1/4 - x^2) / x in x^2")
    quantile_polynomials()
    polynomial("MILLS_POLY", scaled_mills_ratio, -1, 1, 25, "(x + 4) Q(x) / phi(x) in (x - 4) / (x + 4)")
    errors = [0] + [stirling_error(k) for k in range(1, 8)]
    array("STIRLING_ERROR", errors, "log k! less Stirling's formula, for k = 1 to 7.")
    short_polynomials()
    float_polynomials()


if __name__ == "__main__":
    main()
