"""The spectral test: how far apart are the hyperplanes that hold an LCG's tuples?"""

from dataclasses import dataclass
from math import exp, log
from typing import SupportsIndex

from lcgrand._common.integers import is_power_of_two, readable
from lcgrand._lcg.period import geometric_sum
from lcgrand.analysis._arguments import bounded, parameters
from lcgrand.analysis._shortest_vector import Vector, dot, shortest_vector

# gamma_t ** t, for Hermite's constant gamma_t: no lattice has nu_t**2 > gamma_t * modulus**(2 / t).
_HERMITE_POWER = {2: 4 / 3, 3: 2, 4: 4, 5: 8, 6: 64 / 3, 7: 64, 8: 256}
MAX_DIMENSION = max(_HERMITE_POWER)


@dataclass(frozen=True)
class SpectralTest:
    """The result of `spectral_test`. Each dictionary is keyed by the dimension t; printing gives a table.

    Attributes
    ----------
    a, c, m : int
        The generator that was tested.
    vectors : dict of int to tuple of int
        A shortest h != 0 with h[0] + h[1] a + ... + h[t-1] a**(t-1) = 0 modulo the lattice's modulus: the
        normal of the most widely spaced hyperplanes.
    nu_squared : dict of int to int
        The exact squared length of that vector. The hyperplanes are 1 / nu apart.
    scores : dict of int to float
        nu as a fraction of the most that any lattice of this density can reach.
    min_score : float
        The lowest score.

    Examples
    --------
    >>> from lcgrand import analysis
    >>> round(analysis.spectral_test(65539, 0, 2**31).min_score, 3)
    0.012
    """

    a: int
    c: int
    m: int
    vectors: dict[int, Vector]

    @property
    def nu_squared(self) -> dict[int, int]:
        return {t: dot(vector, vector) for t, vector in self.vectors.items()}

    @property
    def scores(self) -> dict[int, float]:
        return {t: score(vector, self.c, self.m) for t, vector in self.vectors.items()}

    @property
    def min_score(self) -> float:
        return min(self.scores.values())

    def __str__(self) -> str:
        scores = self.scores
        rows = [f"{t}  {scores[t]:.6f}  {nu_squared}" for t, nu_squared in self.nu_squared.items()]
        return "\n".join([f"a={self.a}, c={self.c}, m={readable(self.m)}", "t  score     nu**2", *rows])


def spectral_test(
    a: SupportsIndex, c: SupportsIndex, m: SupportsIndex, *, max_dimension: int = MAX_DIMENSION
) -> SpectralTest:
    """Measure the lattice of t successive states of x' = (a x + c) mod m, exactly.

    Parameters
    ----------
    a, c, m : int
        The multiplier, increment and modulus, with 2 <= m <= 2**1024. It only matters whether c is 0: then a
        power-of-two m >= 8 has a period of m / 4 at best, and m / 4 is the lattice's modulus.
    max_dimension : int, optional
        Test t = 2 up to this, at most 8.

    Returns
    -------
    SpectralTest
        With ``nu_squared[t]`` and ``scores[t]``. The scores assume a longest period; `cycle` checks that.

    Raises
    ------
    ImportError
        Without python-flint.

    Examples
    --------
    >>> randu = spectral_test(65539, 0, 2**31)
    >>> randu.nu_squared[3], randu.vectors[3]
    (118, (9, -6, 1))
    """
    a, c, m = parameters(a, c, m)
    return SpectralTest(a, c, m, {t: shortest_normal(a, c, m, t) for t in dimensions(max_dimension)})


def dimensions(max_dimension: int) -> range:
    return range(2, bounded("max_dimension", max_dimension, 2, MAX_DIMENSION) + 1)


def shortest_normal(a: int, c: int, m: int, t: int) -> Vector:
    modulus = _lattice_modulus(c, m)
    basis = [[modulus] + [0] * (t - 1)]
    basis += [[-pow(a, i, modulus)] + [int(i == j) for j in range(1, t)] for i in range(1, t)]
    return shortest_vector(basis)


def score(normal: Vector, c: int, m: int) -> float:
    t = len(normal)
    log_best = (log(_HERMITE_POWER[t]) + 2 * log(_lattice_modulus(c, m))) / t
    return exp((log(dot(normal, normal)) - log_best) / 2)


def hyperplanes(result: SpectralTest, t: int) -> int:
    """Bound the number of parallel hyperplanes that hold all t-tuples of one stream."""
    a, c, m, normal = result.a, result.c, result.m, result.vectors[t]
    # Over the unit cube h . u covers an interval this long, and its fractional part is (slope x + shift) / m.
    width = sum(map(abs, normal))
    slope = sum(h * a**i for i, h in enumerate(normal)) % m
    shift = c * sum(h * geometric_sum(a, i, m) for i, h in enumerate(normal)) % m
    if slope == shift == 0 and min(normal) < 0:
        return width - 1  # Both ends of the interval are integers, and neither is reached.
    # The slope is a multiple of m / 4, nonzero only on the quarter lattice, where x mod 4 may alternate.
    offsets = 1 if slope * (a - 1) % m == 0 else 2 if a % 2 else 4
    return width * offsets


def _lattice_modulus(c: int, m: int) -> int:
    return m // 4 if c == 0 and m >= 8 and is_power_of_two(m) else m
