"""Factor integers within a time limit, and write them the way people read them."""

from collections import Counter
from functools import lru_cache
from math import gcd, log2

from lcgrand._common.extras import require

# FLINT splits the hardest composite of this size in about two seconds; each 20 bits more cost about 4 times.
MAX_COMPOSITE_BITS = 180
_SMALL_FACTOR_BITS = 32


@lru_cache(maxsize=256)
def factor(n: int) -> tuple[tuple[int, int], ...]:
    """Return the (prime, exponent) pairs of n >= 1. A power of two needs no python-flint."""
    if is_power_of_two(n):
        return ((2, n.bit_length() - 1),) if n > 1 else ()
    number = require("flint", "analysis").fmpz(n)
    parts = (
        [(number, 1)] if n.bit_length() <= MAX_COMPOSITE_BITS else number.factor_smooth(_SMALL_FACTOR_BITS)
    )
    exponents: Counter[int] = Counter()
    for part, multiplicity in parts:
        if part.bit_length() > MAX_COMPOSITE_BITS and not part.is_probable_prime():
            raise ValueError(
                f"factoring would take too long: the answer depends on the factors of a "
                f"{part.bit_length()}-bit composite with no small ones (limit: {MAX_COMPOSITE_BITS} bits)"
            )
        for prime, exponent in part.factor():
            exponents[int(prime)] += exponent * multiplicity
    return tuple(sorted(exponents.items()))


def is_power_of_two(n: int) -> bool:
    return n & (n - 1) == 0


def coprime_part(n: int, other: int) -> int:
    """Return the largest divisor of n that shares no prime with ``other``."""
    return n // gcd(n, pow(other, n.bit_length(), n))


def readable(n: int) -> str:
    """Write a large integer next to a power of two as 2**k - d, and any other in full."""
    if n >= 1 << 16:
        exponent = round(log2(n))
        offset = n - (1 << exponent)
        if offset == 0:
            return f"2**{exponent}"
        if abs(offset) < 256:
            return f"2**{exponent}{offset:+d}"
    return str(n)
