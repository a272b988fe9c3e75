from collections.abc import Callable
from typing import Any

class StandIn:
    original: Any
    def __init__(self, original: Any, faster: Callable[..., Any]) -> None: ...
    def __call__(self, *args: Any, **kwargs: Any) -> Any: ...
