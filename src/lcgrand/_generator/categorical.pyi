from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from .._common.arguments import Size
from .._runtime.stream import Stream

def categorical(stream: Stream, weights: ArrayLike, size: Size, log: bool) -> Any: ...
def categorical_from(
    uniforms: Callable[[tuple[int, ...]], Any], weights: Any, added_axes: int, log: bool = False
) -> Any: ...
