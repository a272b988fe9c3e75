"""Parameters that are a row or a matrix for each value: how they broadcast, and the errors that name one."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._common.arguments import Size, shape_of
from .._common.containers import has_masked_entries, refuse_masked


def numbered(shape: tuple[int, ...]) -> NDArray[np.int64]:
    """The flat number of each place in a stack of this shape."""
    return np.arange(math.prod(shape), dtype=np.int64).reshape(shape)


def drawn_shape(stacks: dict[str, tuple[int, ...]], size: Size) -> tuple[int, ...]:
    """The shape of the draws. `stacks` has each parameter's shape without its own axes, by its name."""
    drawn = shape_of(size)
    if not any(stacks.values()):
        return drawn
    try:
        joint = np.broadcast_shapes(drawn, *stacks.values())
        if size is None or joint == drawn:
            return joint
    except ValueError:
        pass
    given = " and ".join(f"{shape} in {name}" for name, shape in stacks.items() if shape)
    target = "together" if size is None else f"to size {drawn}"
    raise ValueError(f"the stacks of parameters have shapes {given}, which do not broadcast {target}")


def row_numbers(name: str, shape: tuple[int, ...], size: Size) -> tuple[tuple[int, ...], Any]:
    """The shape of the draws, and a flat sequence of the row that each takes, or None if each takes its own.

    `shape` is that of the rows, without their own axis.
    """
    drawn = shape if size is None else shape_of(size)
    if drawn == shape:
        return drawn, None
    try:
        return drawn, np.broadcast_to(numbered(shape), drawn).flat
    except ValueError:
        raise ValueError(
            f"{name} has rows of shape {shape}, which do not broadcast to size {drawn}"
        ) from None


def _place(stack: NDArray[Any], own_axes: int, number: int) -> tuple[Any, ...]:
    return np.unravel_index(number, stack.shape[: stack.ndim - own_axes])


def place_in(name: str, stack: NDArray[Any], own_axes: int, number: int) -> str:
    """What a message calls the row or matrix with this flat number, such as "cov[2, 0]"."""
    place = _place(stack, own_axes, number)
    return f"{name}[{', '.join(map(str, place))}]" if place else name


def refuse_masked_rows(value: Any, name: str, own_axes: int) -> None:
    """As `refuse_masked`, but it names the first row or matrix of a masked stack that has such an entry."""
    if isinstance(value, np.ndarray) and value.ndim > own_axes and has_masked_entries(value):
        number = int(np.ma.getmaskarray(value).astype(bool).argmax()) // math.prod(value.shape[-own_axes:])
        name = place_in(name, value, own_axes, number)
    refuse_masked(value, name)


def check_finite(name: str, stack: NDArray[Any], own_axes: int, number: int) -> None:
    """Raises ValueError, naming the row or matrix with this flat number, if it is not finite."""
    entries = stack[_place(stack, own_axes, number)]
    if not np.isfinite(entries).all():
        named = place_in(name, stack, own_axes, number)
        raise ValueError(f"{named} must be finite, but has {entries[~np.isfinite(entries)][0]}")


def check_kinds(weights: NDArray[Any]) -> None:
    if weights.ndim == 0 or weights.shape[-1] == 0:
        raise ValueError("weights must have at least one dimension, and its last must not be empty")


def check_logits(name: str, rows: NDArray[Any], number: int) -> None:
    """Raises ValueError, naming the row with this flat number, if it is not the logits of anything."""
    row, named = rows[_place(rows, 1, number)], place_in(name, rows, 1, number)
    if not (row < np.inf).all():
        column = np.argmin(row < np.inf)
        raise ValueError(f"{named} must hold finite logits or -inf, but has {row[column]} at index {column}")
    if not (row > -np.inf).any():
        raise ValueError(f"{named} is all -inf")


def check_row(name: str, rows: NDArray[Any], number: int) -> None:
    """Raises ValueError, naming the row with this flat number, if it is not the weights of anything."""
    row, named = rows[_place(rows, 1, number)], place_in(name, rows, 1, number)
    if not (row >= 0).all():
        column = np.argmin(row >= 0)
        raise ValueError(f"{named} must not be negative or NaN, but has {row[column]} at index {column}")
    if np.isinf(row).any():
        raise ValueError(f"{named} must be finite, but has inf at index {row.argmax()}")
    if not row.any():
        raise ValueError(f"{named} is all zero")
