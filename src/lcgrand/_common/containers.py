"""Masked arrays and pandas' containers, whose masks and labels ``np.asarray`` drops without a word."""

import sys
from typing import Any

import numpy as np

_DEEPEST = 32  # levels of nested lists, so that a list which holds itself ends the search


def has_masked_entries(value: Any, depth: int = 0) -> bool:
    """Whether it is a masked array with an entry masked, or a list or tuple that holds one."""
    if "numpy.ma" not in sys.modules:  # there is no masked array yet, and loading the module takes time
        return False
    if isinstance(value, np.ma.MaskedArray):
        # The mask of a structured array has a field for each of the array's.
        return bool(np.ascontiguousarray(np.ma.getmask(value)).view(np.bool_).any())
    if not isinstance(value, list | tuple) or depth == _DEEPEST:
        return False
    nested = any(issubclass(kind, list | tuple | np.ma.MaskedArray) for kind in set(map(type, value)))
    return nested and any(has_masked_entries(item, depth + 1) for item in value)


def refuse_masked(value: Any, name: str) -> None:
    if has_masked_entries(value):
        raise ValueError(f"{name} has masked entries; replace them with its method filled(), or drop them")


def is_data_frame(value: Any) -> bool:
    """Whether it is a table of named columns, over which a loop does not give rows."""
    return hasattr(value, "columns") and len(getattr(value, "shape", ())) == 2


def has_own_labels(value: Any) -> bool:
    """Whether it is a pandas Series or DataFrame with an axis that is not labelled 0, 1, 2, ..."""
    pandas = sys.modules.get("pandas")  # there is no Series before pandas has been loaded
    if pandas is None or not isinstance(value, pandas.Series | pandas.DataFrame):
        return False
    return not all(axis.astype(object).equals(pandas.RangeIndex(len(axis))) for axis in value.axes)
