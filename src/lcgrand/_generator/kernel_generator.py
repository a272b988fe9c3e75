"""What the precise and the fast generator share: every method, and how they are made, spawned and pickled."""

from typing import Any, ClassVar, Self

import numpy as np

from .._common.arguments import thread_count
from .._numpy_compat.plain_lock import reentrant_lock_of
from .._runtime.stream import Stream
from .methods.additional import AdditionalMethods
from .methods.discrete import DiscreteMethods
from .methods.inherited import InheritedMethods
from .methods.inversion import InversionMethods
from .methods.multivariate import MultivariateMethods
from .methods.transformation import TransformationMethods


class KernelGenerator(
    InversionMethods,
    TransformationMethods,
    DiscreteMethods,
    MultivariateMethods,
    InheritedMethods,
    AdditionalMethods,
):
    _fast: ClassVar[bool] = False

    def __init__(self, bit_generator: np.random.BitGenerator, *, workers: int = 1) -> None:
        threads = thread_count(workers)
        if getattr(bit_generator, "capsule", None) is None or isinstance(bit_generator, type):
            raise TypeError(f"bit_generator must be a BitGenerator such as LCG(seed), not {bit_generator!r}")
        super().__init__(bit_generator)
        self._workers = int(workers)
        self._stream = Stream(bit_generator, threads, self._fast)

    def spawn(self, n_children: int) -> list[Self]:  # type: ignore[override]
        """Independent generators, one for each task or process.

        Each has this one's class, `workers` and kind of bit generator. Its seed is a new child of the bit
        generator's `SeedSequence`, so the values drawn so far have no effect on it.

        Parameters
        ----------
        n_children : int
            How many to make.

        Returns
        -------
        list of generators

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> [round(child.random(), 4) for child in rng.spawn(3)]
        [0.7437, 0.3733, 0.2807]
        """
        with reentrant_lock_of(self.bit_generator):  # NumPy's bit generators count their children without it
            children = self.bit_generator.spawn(n_children)
        return [type(self)(child, workers=self._workers) for child in children]

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (type(self), self.bit_generator, self._workers)


def restore(
    cls: type[KernelGenerator], bit_generator: np.random.BitGenerator, workers: int
) -> KernelGenerator:
    """Pickles name this function."""
    made = cls.__new__(cls)
    KernelGenerator.__init__(made, bit_generator, workers=workers)
    return made
