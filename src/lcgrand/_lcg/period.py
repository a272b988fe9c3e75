"""The exact tail and period of x' = (a x + c) mod m."""

from collections import Counter
from collections.abc import Callable, Iterable
from math import gcd, prod
from typing import TypeAlias

from .._common.integers import coprime_part

#: Gives the (prime, exponent) pairs of a number.
Factor: TypeAlias = Callable[[int], Iterable[tuple[int, int]]]


def tail_and_period(a: int, c: int, m: int, x0: int, factor: Factor) -> tuple[int, int]:
    # x[n + k] - x[n] = a**n (x[1] - x[0]) (1 + a + ... + a**(k - 1)). The primes of m that divide a can only
    # be cancelled by a**n, which sets the tail, and the others only by the sum, which sets the period.
    moving = m // gcd(m, (a - 1) * x0 + c)
    periodic = coprime_part(moving, a)
    transient, tail = moving // periodic, 0
    while transient > 1:
        transient //= gcd(transient, a)
        tail += 1
    return tail, _first_vanishing_sum(a, periodic, factor)


def geometric_sum(a: int, terms: int, m: int) -> int:
    """Return (1 + a + ... + a**(terms - 1)) mod m."""
    a = a % m + 2 * m  # The same residue, with a - 1 safe to divide by.
    return (pow(a, terms, m * (a - 1)) - 1) // (a - 1) % m


def _first_vanishing_sum(a: int, m: int, factor: Factor) -> int:
    """Return the least k >= 1 for which m divides 1 + a + ... + a**(k - 1), where a is coprime to m."""
    multiple: Counter[int] = Counter()
    for prime, exponent in factor(m):
        multiple[prime] += exponent
        if a % prime != 1:
            multiple.update(dict(factor(prime - 1)))
    k = prod(prime**exponent for prime, exponent in multiple.items())
    for prime in multiple:
        while k % prime == 0 and geometric_sum(a, k // prime, m) == 0:
            k //= prime
    return k
