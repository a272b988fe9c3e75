"""Search for multipliers with a longest period and good spectral scores."""

import heapq
import random
from collections.abc import Callable, Iterator
from math import gcd, lcm, prod
from typing import SupportsIndex

from lcgrand._common.arguments import integer
from lcgrand._common.integers import factor, is_power_of_two, readable
from lcgrand.analysis._arguments import MAX_MODULUS_BITS, bounded, modulus
from lcgrand.analysis._spectral import MAX_DIMENSION, SpectralTest, dimensions, score, shortest_normal

_MAX_TRIALS = 10**9


def find_multipliers(
    m: SupportsIndex,
    *,
    c: SupportsIndex | None = None,
    count: int = 5,
    trials: int = 10_000,
    bits: int | None = None,
    max_dimension: int = MAX_DIMENSION,
    seed: SupportsIndex = 0,
    progress: Callable[[int, int], object] | None = None,
) -> list[SpectralTest]:
    """Find multipliers that give the modulus m a longest period and a high lowest spectral score.

    The period is m where c allows it, and otherwise the largest multiplicative order modulo m: m - 1 for a
    prime, m / 4 for a power of two. For a power of two every multiplier found is 5 modulo 8.

    Parameters
    ----------
    m : int
        The modulus, at most 2**1024.
    c : int, optional
        The increment. By default it is 1 if a multiplier other than 1 can then reach the period m, and 0 if
        not, as for a prime m.
    count : int, optional
        How many multipliers to return, at most.
    trials : int, optional
        How many random candidates to try. If there are no more candidates than this, each is tried once.
    bits : int, optional
        Consider only multipliers below ``2**bits``.
    max_dimension : int, optional
        Score the dimensions from 2 up to this, at most 8.
    seed : int, optional
        Picks the candidates: the same arguments give the same result.
    progress : callable, optional
        Called as ``progress(done, total)`` after each candidate.

    Returns
    -------
    list of SpectralTest
        Best first, by ``min_score``. The multiplier of each is its ``a``.

    Raises
    ------
    ValueError
        If no candidate has a longest period, or m is too hard to factor.
    ImportError
        Without python-flint.

    Examples
    --------
    >>> best = find_multipliers(2**32, trials=1000)[0]
    >>> best.a % 8, best.min_score > 0.6
    (5, True)
    """
    m = modulus(m)
    count = bounded("count", count, 1, _MAX_TRIALS)
    trials = bounded("trials", trials, 1, _MAX_TRIALS)
    tested = dimensions(max_dimension)
    limit = m if bits is None else min(m, 1 << bounded("bits", bits, 1, MAX_MODULUS_BITS))
    c = int(_full_period_step(m) < m) if c is None else integer("c", c) % m
    candidates, has_longest_period = _candidates(c, m, limit)
    total, multipliers = _draw(candidates, trials, integer("seed", seed))

    best: dict[int, SpectralTest] = {}
    ranking: list[tuple[float, int]] = []  # A heap with the worst on top; of equals, the larger multiplier.
    for done, a in enumerate(multipliers, 1):
        floor = ranking[0][0] if len(ranking) == count else 0.0
        if a not in best and has_longest_period(a) and (result := _test_above(floor, a, c, m, tested)):
            best[a] = result
            heapq.heappush(ranking, (result.min_score, -a))
            if len(ranking) > count:
                del best[-heapq.heappop(ranking)[1]]
        if progress is not None:
            progress(done, total)
    if not best:
        raise ValueError(
            f"none of the {total:,} candidates between 1 and {readable(limit)} gives a longest period "
            f"with c={c} and m={readable(m)}"
        )
    return [best[-negated] for _, negated in sorted(ranking, reverse=True)]


def _full_period_step(m: int) -> int:
    """Return the number that must divide a - 1 for the period to be m."""
    return lcm(prod(prime for prime, _ in factor(m)), 4 if m % 4 == 0 else 1)


def _candidates(c: int, m: int, limit: int) -> tuple[range, Callable[[int], bool]]:
    """Return a progression of multipliers, and a test for those in it that have a longest period."""
    if c and gcd(c, m) > 1:
        raise ValueError(f"c and m share the factor {gcd(c, m)}, so no multiplier gives the full period")
    if is_power_of_two(m) and m >= 8:
        return range(5, limit, 8), lambda a: True
    if c and factor(m) != ((m, 1),):
        step = _full_period_step(m)
        if step == m:
            raise ValueError(f"with m={readable(m)} only a=1 gives the full period; search with c=0")
        return range(1 + step, limit, step), lambda a: True
    # Carmichael's function: the largest order of a unit.
    order = lcm(*(2 ** (e - 2) if p == 2 and e > 2 else (p - 1) * p ** (e - 1) for p, e in factor(m)))
    primes = {q for p, _ in factor(m) for q in (p, *dict(factor(p - 1))) if order % q == 0}
    return range(2, limit), lambda a: gcd(a, m) == 1 and all(pow(a, order // q, m) != 1 for q in primes)


def _draw(candidates: range, trials: int, seed: int) -> tuple[int, Iterator[int]]:
    """Return how many candidates will be tried, and those candidates."""
    if not candidates[trials:]:
        return len(candidates), iter(candidates)
    pick = random.Random(seed).randrange  # NumPy's integers stop at 64 bits.
    return trials, (pick(candidates.start, candidates.stop, candidates.step) for _ in range(trials))


def _test_above(floor: float, a: int, c: int, m: int, tested: range) -> SpectralTest | None:
    """Run the spectral test, but give up at the first score below ``floor``."""
    vectors = {}
    for t in tested:
        vectors[t] = shortest_normal(a, c, m, t)
        if score(vectors[t], c, m) < floor:
            return None
    return SpectralTest(a, c, m, vectors)
