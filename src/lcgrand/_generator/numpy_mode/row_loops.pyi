from collections.abc import Callable
from typing import Any

from numpy.typing import NDArray

from ..._runtime.method import Method
from ..._runtime.stream import Stream

class RowMethod(Method):
    def __init__(self, function: Callable[..., Any], draw: Callable[..., Any]) -> None: ...

def normalise(rows: NDArray[Any]) -> None: ...
def break_sticks(shares: NDArray[Any]) -> NDArray[Any]: ...
def looks_ahead(stream: Stream) -> bool: ...
def multinomial(
    stream: Stream, trials: NDArray[Any], shares: NDArray[Any], shape: tuple[int, ...]
) -> NDArray[Any]: ...
