import enum
from collections.abc import Callable
from typing import Any, NamedTuple

from numpy.typing import ArrayLike, NDArray

from .method import Method
from .operands import Relation, Rule
from .stream import Stream

class CountTable(enum.IntEnum):
    NONE = ...
    POISSON = ...
    BINOMIAL = ...
    NEGATIVE_BINOMIAL = ...
    INVERTED = ...

class Between(NamedTuple):
    low: str
    high: str
    high_open: bool = False

class Implementation:
    def __init__(
        self,
        kernel: str,
        parameters: dict[str, Rule] | None = None,
        *,
        relation: Relation = ...,
        support: tuple[float, float] | Between = ...,
        integer: bool = False,
        boolean: bool = False,
        then: str | None = None,
        table: CountTable = ...,
        constants: tuple[float, ...] = (),
        fast: Implementation | None = None,
        float32: Implementation | None = None,
        check: str | None = None,
        replay_verdict: Callable[[], int] | None = None,
    ) -> None: ...
    @property
    def width(self) -> int: ...
    @property
    def rejects(self) -> bool: ...
    @property
    def pairs(self) -> bool: ...
    @property
    def table(self) -> int: ...
    def in_mode(self, fast: bool) -> Implementation: ...
    def draw(self, stream: Stream, size: Any, dtype: Any, out: Any, *params: ArrayLike) -> Any: ...
    def apply(self, rows: ArrayLike, *params: ArrayLike) -> NDArray[Any]: ...

class DrawingMethod(Method):
    def __init__(
        self,
        function: Callable[..., Any],
        implementation: Implementation,
        like: Callable[..., Any] | None = None,
        variants: dict[str, Implementation | None] | None = None,
    ) -> None: ...
