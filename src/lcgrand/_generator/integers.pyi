from collections.abc import Callable
from typing import Any, TypeVar

from .._runtime.stream import Stream

_Function = TypeVar("_Function", bound=Callable[..., Any])

def compiled(function: _Function) -> _Function: ...
def integers(stream: Stream, low: Any, high: Any, size: Any, dtype: Any, endpoint: bool) -> Any: ...
def random_bytes(stream: Stream, length: Any) -> bytes: ...
