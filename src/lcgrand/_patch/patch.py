"""`patch_numpy`, and the object that undoes it."""

import threading
from typing import Self

from .._runtime.method import tallies
from . import names
from .report import Tallies, report

_lock = threading.Lock()
_in_force: set["Patch"] = set()


class Patch:
    """What `patch_numpy` returns. NumPy's own names are back once every patch has been undone."""

    def __init__(self) -> None:
        self._at_start = tallies()
        self._at_end: Tallies | None = None
        with _lock:
            if not _in_force:
                names.replace()
            _in_force.add(self)

    def undo(self) -> None:
        """Ends this patch. Generators that were made meanwhile go on working."""
        with _lock:
            if self not in _in_force:
                return
            self._at_end = tallies()
            _in_force.remove(self)
            if not _in_force:
                names.restore()

    def report(self) -> str:
        """A table of the calls and values of each method that ran lcgrand's code, and that ran NumPy's.

        It covers this process, from the start of the patch until now or until it was undone.
        """
        return report(self._at_start, tallies() if self._at_end is None else self._at_end)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.undo()


def patch_numpy() -> Patch:
    """Makes `np.random` give the same numbers faster, in your code and in the libraries that it calls.

    ``np.random.default_rng`` and ``np.random.Generator`` then make a `NumPyGenerator`, and
    ``np.random.RandomState`` makes a `NumPyRandomState`. Functions such as ``np.random.rand`` run the same
    kernels on NumPy's own global state.

    Generators that exist already, and names that were bound earlier as by ``from numpy.random import
    randn``, keep NumPy's speed. Their values are the same either way.

    Returns
    -------
    patch
        Its ``undo()`` ends it, and so does leaving it as a context manager. Its ``report()`` is a table, as
        text, of the calls and values of each method that ran lcgrand's code and that ran NumPy's.

    Examples
    --------
    >>> with lcgrand.patch_numpy():
    ...     rng = np.random.default_rng(42)
    ...     np.random.seed(42)
    ...     print(np.random.randint(100, size=3))
    [51 92 14]
    >>> print(rng, rng.integers(100, size=3))
    NumPyGenerator(PCG64) [ 8 77 65]
    """
    return Patch()
