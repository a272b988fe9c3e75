from collections.abc import Sequence
from typing import Any, Literal, Self, TypeVar

from .._lcg.parameters import Engine
from .._runtime.binder import Implementation

_S = TypeVar("_S", bound=States)

class StreamMethod:
    names: tuple[str, ...]
    whole: tuple[bool, ...]
    integer: bool
    address: int
    width: int
    rejects: bool
    input: Literal["words", "uniforms", "positive uniforms"]
    def __init__(self, implementation: Implementation, whole: Sequence[str] = ()) -> None: ...

class Family:
    _address: int
    _engine: Engine | None
    _last: int
    def __new__(
        cls,
        x: int = 0,
        c: int = 1,
        engine: Engine | None = None,
        stride_a: int = 0,
        stride_c: int = 0,
        last: int = 0,
    ) -> Self: ...
    @classmethod
    def _copy_of(cls, address: int) -> Self: ...
    def _fields(self) -> tuple[int, int, Engine | None, int, int, int]: ...
    def _branch(self, parts: Sequence[int | bytes]) -> Self: ...
    def _open(self, cls: type[_S], parts: Sequence[int | bytes]) -> _S: ...
    def _open_all(self, cls: type[_S], parts: list[Any], shape: tuple[int, ...]) -> _S: ...

class States:
    _address: int
    _engine: Engine | None
    @property
    def shape(self) -> tuple[int, ...]: ...
    @classmethod
    def _view_of(cls, address: int, owner: object) -> Self: ...
    @classmethod
    def _from_fields(cls, low: Any, high: Any, c: int, engine: Engine | None) -> Self: ...
    def _fields(self) -> tuple[Any, Any, int, Engine | None]: ...
    def _joint_shape(self, shapes: Sequence[tuple[int, ...]]) -> tuple[int, ...]: ...
    def _draw(
        self, method: StreamMethod, params: tuple[Any, ...], size: Any, beside: tuple[int, ...] = ()
    ) -> Any: ...
