"""The fast mode."""

from .kernel_generator import KernelGenerator


class FastGenerator(KernelGenerator):
    """The fast mode: a `numpy.random.Generator` that trades digits for speed, as Intel MKL does.

    ``default_rng(seed, mode="fast")`` makes one. `random` and `uniform` use the next 32-bit word over 2**32.
    In the other methods' formulas, a uniform u is (word + 1/2) / 2**32.

    A continuous value is within 2e-9 of its formula, relative to the larger of its size and the
    distribution's spread, and a count's cdf is right to 2e-9. Normals come by inversion unless `method` says
    otherwise, and so do `poisson` and `binomial` for any parameters. On an `LCG`, one seed gives one result
    whatever the CPU, the number of workers and the sizes of the calls.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator
        Any will do. The preset "splitmix64" is the fastest, and only an `LCG` with an output mix makes its
        words in blocks and can be split between threads.
    workers : int, optional
        The most threads that one large call may use; -1 is every usable CPU.

    Examples
    --------
    >>> rng = lcgrand.FastGenerator(lcgrand.LCG.preset("splitmix64", 42))
    >>> (rng.random(2) * 2**32).tolist()  # the two halves of one 64-bit step
    [803958421.0, 3184996902.0]
    >>> rng.normal(10, 2, size=3).round(4)
    array([11.0309,  8.0103,  7.1132])
    """

    __module__ = "lcgrand.random"
    _fast = True
