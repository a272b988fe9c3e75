from typing import Any

from numpy.typing import ArrayLike, NDArray

from .._common.arguments import Size
from .._runtime.stream import Stream

def distinct_indices(
    stream: Stream, weights: ArrayLike, size: Size, log: bool, distinct: int
) -> NDArray[Any]: ...
