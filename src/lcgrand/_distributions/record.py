"""What the package knows about one distribution. The records themselves are in records.py."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._runtime.binder import Between, CountTable, Implementation
from .._runtime.operands import Relation, Rule
from .._runtime.stream import Stream

Cases: TypeAlias = Sequence[tuple[float, ...]]

# A verdict on a kernel is False, True, or this: it agrees with NumPy if it fuses its multiply-adds.
FUSED = 2


class Kernel(NamedTuple):
    """What one mode runs: a block kernel or an algorithm, by its name in _native/kernels."""

    name: str
    #: A second block kernel, which transforms the first one's values and takes the parameters.
    then: str | None = None
    table: CountTable = CountTable.NONE
    #: The kernel's last parameters, which the method does not have.
    constants: tuple[float, ...] = ()
    #: What runs for ``dtype=float32``, if that is not the float64 value rounded.
    float32: str | None = None
    #: For a kernel that replays NumPy: parameters on each side of every switch in its algorithm. It is
    #: compared with NumPy at these before it is first used.
    checked_at: Cases = ((),)


class SciPyFamily(NamedTuple):
    """A family of `scipy.stats` whose standard form is ``offset + draw(*parameters(*shapes))``."""

    name: str
    parameters: Callable[..., tuple[Any, ...]] = lambda *shapes: shapes
    offset: int = 0
    #: Which of the record's variants draws it.
    variant: str | None = None


class Variants(dict[str | None, Implementation]):
    """The implementations that a `method` keyword chooses between. None is the default one."""

    def __missing__(self, method: str | None) -> Implementation:
        *others, last = map(repr, sorted(filter(None, self)))
        raise ValueError(f"method must be {', '.join(others)} or {last}, not {method!r}")


@dataclass(eq=False)
class Distribution:
    """A method of the generators that draws `size` values."""

    name: str
    #: The kernel's parameters in order, each with its rule, which is NumPy's if NumPy has the method.
    parameters: dict[str, Rule] = field(default_factory=dict)
    _: KW_ONLY
    relation: Relation = Relation.UNRELATED
    #: The open interval that float32 values stay in, or the parameters that bound them.
    support: tuple[float, float] | Between = (-math.inf, math.inf)
    integer: bool = False
    #: Whether the kernel's integers are 0 and 1, and are returned as booleans.
    boolean: bool = False

    #: What each mode runs. The fast mode's default is the precise mode's kernel, on 32-bit uniforms. The
    #: numpy mode's, and that of `NumPyRandomState`, is NumPy's own method.
    precise: Kernel | None = None
    fast: Kernel | None = None
    numpy: Kernel | None = None
    legacy: Kernel | None = None
    #: What a keyed stream runs, on 53-bit uniforms and without a table. The default is the precise mode's
    #: kernel, or the fast mode's if the precise mode has an algorithm or makes its values in pairs.
    stream: Kernel | None = None
    #: Other kernels for the precise and the fast mode, by the value of a `method` keyword.
    variants: Mapping[str, Kernel] = field(default_factory=dict)

    scipy: tuple[SciPyFamily, ...] = ()
    #: The arguments that must be integers.
    whole: tuple[str, ...] = ()
    #: The arguments that describe one value by a vector or a matrix, with the number of axes of that.
    own_axes: Mapping[str, int] = field(default_factory=dict)
    #: Whether arguments with more axes than their own give one set for each value.
    broadcasts: bool = True

    def __post_init__(self) -> None:
        self.whole += tuple(name for name, rule in self.parameters.items() if rule is Rule.COUNT)
        self.implementations = Variants({key: self._bound(kernel) for key, kernel in self.variants.items()})
        if self.precise is not None:
            fast = None if self.fast is None else self._bound(self.fast)
            verdict = functools.cache(self._inherited_verdict) if self.precise.checked_at[0] else None
            self.implementation = self.implementations[None] = self._bound(
                self.precise, fast=fast, verdict=verdict
            )
            #: ``draw(stream, size, dtype, out, *parameters)``, in the precise or the fast mode.
            self.draw = self.implementation.draw
            if self.stream is None and not self.own_axes:
                unsuited = not self.implementation.width or (self.implementation.pairs and self.fast)
                self.stream = self.fast if unsuited else self.precise
        self.stream_implementation = (
            None if self.stream is None else self._bound(self.stream._replace(table=CountTable.NONE))
        )
        self.numpy_implementation = None if self.numpy is None else self._bound(self.numpy, check=self.name)
        self.legacy_implementation = (
            None if self.legacy is None else self._bound(self.legacy, check=self.name)
        )

    def _inherited_verdict(self) -> int:
        """Whether the precise mode's replay kernel gives the values of its scalar loop, which calls NumPy."""

        def values(kernel: Kernel, verdict: int) -> list[Any]:
            bits = np.random.PCG64(1)
            draw, stream = self._bound(kernel, verdict=lambda: verdict).draw, Stream(bits)
            drawn = [draw(stream, 1001, np.float64, None, *case).tobytes() for case in kernel.checked_at]
            return [*drawn, bits.state]

        assert self.precise is not None
        expected = values(self.precise, False)
        return next(
            (verdict for verdict in (True, FUSED) if values(self.precise, verdict) == expected), False
        )

    def _bound(
        self,
        kernel: Kernel,
        fast: Implementation | None = None,
        check: str | None = None,
        verdict: Callable[[], int] | None = None,
    ) -> Implementation:
        float32 = None
        if kernel.float32 is not None:
            float32 = self._bound(Kernel(kernel.float32), check=check and f"float32 {check}")
        return Implementation(
            kernel.name,
            self.parameters,
            relation=self.relation,
            support=self.support,
            integer=self.integer,
            boolean=self.boolean,
            then=kernel.then,
            table=kernel.table,
            constants=kernel.constants,
            fast=fast,
            float32=float32,
            check=check,
            replay_verdict=verdict,
        )

    def kernel_for(self, arguments: Mapping[str, Any], *, fast: bool = False) -> Implementation | None:
        """The block kernel that makes every number of a call with these keywords, if one does."""
        if self.precise is None:
            return None
        chosen = self.implementations[arguments.get("method") if self.variants else None].in_mode(fast)
        return chosen if chosen.width else None
