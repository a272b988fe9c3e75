"""The exact tail and period of x' = (a x + c) mod m."""

from dataclasses import dataclass
from math import gcd
from typing import SupportsIndex

from lcgrand._common.arguments import integer
from lcgrand._common.integers import coprime_part, factor, readable
from lcgrand._lcg.period import tail_and_period
from lcgrand.analysis._arguments import parameters


@dataclass(frozen=True)
class Cycle:
    """The shape of an orbit, as returned by `cycle`.

    Attributes
    ----------
    tail : int
        The number of states, x0 included, that come before the first one to recur.
    period : int
        The length of the cycle that follows.

    Examples
    --------
    >>> from lcgrand import analysis
    >>> orbit = analysis.cycle(2, 0, 20, 1)  # 1, 2, and then 4, 8, 16, 12 for ever
    >>> orbit.tail, orbit.period
    (2, 4)
    """

    tail: int
    period: int


@dataclass(frozen=True)
class HullDobell:
    """The verdict of `hull_dobell`: true when the period is m from every seed.

    Attributes
    ----------
    reasons : tuple of str
        One sentence for each condition that does not hold; empty when the verdict is true.

    Examples
    --------
    >>> from lcgrand import analysis
    >>> verdict = analysis.hull_dobell(5, 2, 16)
    >>> bool(verdict), verdict.reasons
    (False, ('c and m share the factor 2',))
    """

    reasons: tuple[str, ...]

    def __bool__(self) -> bool:
        return not self.reasons


def hull_dobell(a: SupportsIndex, c: SupportsIndex, m: SupportsIndex) -> HullDobell:
    """Decide whether x' = (a x + c) mod m visits all m states.

    By the Hull-Dobell theorem it does exactly when c is coprime to m, every prime factor of m divides
    a - 1, and 4 divides a - 1 if it divides m. Nothing has to be factored to decide this.

    Parameters
    ----------
    a, c, m : int
        The multiplier, increment and modulus, with 2 <= m <= 2**1024.

    Returns
    -------
    HullDobell
        True or false, with the conditions that fail in ``reasons``.

    Examples
    --------
    >>> bool(hull_dobell(69069, 1, 2**32))
    True
    >>> hull_dobell(3, 1, 16).reasons
    ('4 divides m but not a - 1',)
    """
    a, c, m = parameters(a, c, m)
    reasons = []
    if c == 0:
        reasons.append("c is 0, so the state 0 never leaves itself")
    elif (common := gcd(c, m)) > 1:
        reasons.append(f"c and m share the factor {readable(common)}")
    if (missed := coprime_part(m, a - 1)) > 1:
        reasons.append(f"every prime factor of m must divide a - 1, but those of {readable(missed)} do not")
    if m % 4 == 0 and (a - 1) % 4:
        reasons.append("4 divides m but not a - 1")
    return HullDobell(tuple(reasons))


def cycle(a: SupportsIndex, c: SupportsIndex, m: SupportsIndex, x0: SupportsIndex) -> Cycle:
    """Find the exact tail and period of x' = (a x + c) mod m from x0, without running it.

    Parameters
    ----------
    a, c, m : int
        The multiplier, increment and modulus, with 2 <= m <= 2**1024.
    x0 : int
        The first state, taken modulo m.

    Returns
    -------
    Cycle
        The least ``tail`` and ``period`` with x[tail + period] == x[tail].

    Raises
    ------
    ValueError
        If the answer needs the factors of a composite of over 180 bits that has no small ones. That never
        happens for m <= 2**180.
    ImportError
        Without python-flint, unless m is a power of two or the period is full.

    Examples
    --------
    >>> cycle(171, 41, 29241, 3)
    Cycle(tail=2, period=1)
    """
    a, c, m = parameters(a, c, m)
    x0 = integer("x0", x0) % m
    if hull_dobell(a, c, m):
        return Cycle(tail=0, period=m)
    return Cycle(*tail_and_period(a, c, m, x0, factor))
