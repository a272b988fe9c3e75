from collections.abc import Mapping
from typing import Any

from numpy.typing import ArrayLike

from .._common.arguments import Size
from .._runtime.stream import Stream

FAMILIES: Mapping[str, int]

def trial_of(name: str, dimension: int, fast: bool) -> tuple[int, bool]: ...
def vonmises_fisher(
    stream: Stream, mu: ArrayLike, kappa: ArrayLike, size: Size, dtype: Any, out: Any
) -> Any: ...
def multivariate_t(
    stream: Stream, loc: ArrayLike, shape: ArrayLike, df: ArrayLike, size: Size, dtype: Any, out: Any
) -> Any: ...
def wishart(stream: Stream, df: ArrayLike, scale: ArrayLike, size: Size, dtype: Any, out: Any) -> Any: ...
