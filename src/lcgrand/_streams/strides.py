"""The family of streams that lie a fixed stride apart along one LCG."""

from collections import Counter
from typing import Any

from .._common.arguments import integer, shown
from .._common.integers import factor
from .._lcg import LCG
from .._lcg.parameters import Engine, advanced
from .._lcg.period import tail_and_period


def _factor(n: int) -> tuple[tuple[int, int], ...]:
    """Trial division serves the historic moduli, so that they do not need python-flint."""
    exponents: Counter[int] = Counter()
    divisor = 2
    while divisor * divisor <= n and divisor < 2**16:
        while n % divisor == 0:
            exponents[divisor] += 1
            n //= divisor
        divisor += 1
    exponents.update({n: int(n > 1)} if divisor * divisor > n else dict(factor(n)))
    return tuple((+exponents).items())


def strided_fields(lcg: Any, stride: Any) -> tuple[int, int, Engine, int, int, int]:
    """The arguments of the `Family` that starts where the LCG stands."""
    if not isinstance(lcg, LCG):
        raise TypeError(f"stride needs an lcgrand.LCG to step along, not {type(lcg).__name__}")
    stride = integer("stride", stride)
    if stride < 1:
        raise ValueError(f"stride must be positive, not {shown(stride)}")
    state = lcg.state
    x, a, c, m = (state["state"][name] for name in ("state", "a", "c", "m"))
    engine = Engine(a, c, m, state["output"], state["preset"])
    last = (sum(tail_and_period(a, c, m, x, _factor)) - 1) // stride
    # The tables do not depend on the increment, so the families of all seeds share them.
    shared = engine._replace(c=None) if m == 2**128 and engine.output != "plain" and c % 2 else engine
    return x, c, shared, pow(a, stride, m), advanced(0, a, c, m, stride), min(last, 2**64 - 1)
