"""Integers, samples and shuffles, which have NumPy's values in every mode."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._common.arguments import Size
from .. import choices, integers, shuffles
from .base import DType, Methods


class IntegerMethods(Methods):
    @integers.compiled
    def integers(
        self, low: Any, high: Any = None, size: Size = None, dtype: DType = np.int64, endpoint: bool = False
    ) -> Any:
        """Integers from `low` up to `high`: exactly NumPy's values.

        Parameters
        ----------
        low, high : int or array_like of int
            The least value, and one more than the greatest. If `high` is None, they are 0 and `low`.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : dtype, optional
            Any integer type, or bool.
        endpoint : bool, optional
            Whether `high` itself can be drawn.

        Returns
        -------
        int or ndarray

        Notes
        -----
        Lemire's method ("Fast random integer generation in an interval", 2019).

        Examples
        --------
        >>> lcgrand.default_rng(42).integers(1, 7, size=5)
        array([4, 5, 2, 1, 1])
        """
        return integers.integers(self._stream, low, high, size, dtype, endpoint)

    def choice(
        self,
        a: Any,
        size: Size = None,
        replace: bool = True,
        p: ArrayLike | None = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Any:
        """A sample from a population: exactly NumPy's values.

        Parameters
        ----------
        a : array_like or int
            The population; an integer stands for ``arange(a)``.
        size : int or tuple of ints, optional
            The shape of the sample. By default one item is returned.
        replace : bool, optional
            Whether an item can be drawn again.
        p : array_like, optional
            The items' probabilities, which sum to 1. `lcgrand.Discrete` keeps its table between calls.
        axis : int, optional
            The axis of `a` that runs over the items.
        shuffle : bool, optional
            Whether a sample without replacement comes in random order.

        Returns
        -------
        item or ndarray

        Examples
        --------
        >>> lcgrand.default_rng(42).choice(["a", "b", "c"], 5, p=[0.5, 0.3, 0.2])
        array(['b', 'a', 'b', 'a', 'a'], dtype='<U1')
        >>> lcgrand.default_rng(42).choice(100, 3, replace=False)
        array([66, 33, 54])
        """
        return choices.choice(self._stream, a, size, replace, p, axis, shuffle)

    def shuffle(self, x: Any, axis: int = 0) -> None:
        """Shuffles an array or a mutable sequence in place, in exactly NumPy's order.

        Parameters
        ----------
        x : ndarray or MutableSequence
            What to shuffle.
        axis : int, optional
            The axis whose entries change places, each with all that it holds. Only an array can have one.

        Notes
        -----
        Fisher and Yates's shuffle, from the last item.

        Examples
        --------
        >>> cards = list("abcde")
        >>> lcgrand.default_rng(42).shuffle(cards)
        >>> cards
        ['a', 'e', 'b', 'c', 'd']
        """
        shuffles.shuffle(self._stream, x, axis)

    def permutation(self, x: Any, axis: int = 0) -> Any:
        """A shuffled copy, in exactly NumPy's order.

        Parameters
        ----------
        x : array_like or int
            What to shuffle; an integer stands for ``arange(x)``.
        axis : int, optional
            The axis whose entries change places, each with all that it holds.

        Returns
        -------
        ndarray

        Examples
        --------
        >>> lcgrand.default_rng(42).permutation(5)
        array([0, 4, 1, 2, 3])
        """
        return shuffles.permutation(self._stream, x, axis)

    def permuted(self, x: Any, *, axis: int | None = None, out: Any = None) -> Any:
        """Shuffles each slice along an axis on its own, in exactly NumPy's order.

        Parameters
        ----------
        x : array_like
            What to shuffle.
        axis : int, optional
            The axis along which the slices run. By default all the entries are shuffled together.
        out : ndarray, optional
            An array of the same shape to fill and return, which may be `x` itself.

        Returns
        -------
        ndarray

        Examples
        --------
        >>> lcgrand.default_rng(42).permuted([[1, 2, 3, 4], [1, 2, 3, 4]], axis=1)
        array([[1, 4, 3, 2],
               [3, 1, 4, 2]])
        """
        return shuffles.permuted(self._stream, x, axis, out)

    def bytes(self, length: Any) -> Any:
        """Random bytes: exactly NumPy's. They are not for cryptography.

        Parameters
        ----------
        length : int
            How many.

        Returns
        -------
        bytes

        Examples
        --------
        >>> lcgrand.default_rng(42).bytes(6).hex()
        '1d48638e3350'
        """
        return integers.random_bytes(self._stream, length)
