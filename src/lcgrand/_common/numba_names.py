"""What lcgrand knows of Numba outside `_numba`. Nothing here imports it, and these names are public ones."""

import importlib
import sys
from typing import Any


def extension() -> Any:
    """lcgrand's Numba extension. It is loaded when Numba first asks an object for its ``_numba_type_``."""
    if "numba" not in sys.modules:  # something else is listing the object's attributes
        raise AttributeError("_numba_type_ exists only once Numba has been imported")
    return importlib.import_module("lcgrand._numba")


def compile_errors() -> tuple[type[Exception], ...]:
    """What a jitted function raises for arguments that it cannot be compiled for."""
    error = getattr(sys.modules.get("numba"), "NumbaError", None)
    return () if error is None else (error,)


def c_pointer(function: Any) -> Any:
    """The ctypes function of a ``cfunc``, or None for anything else."""
    is_cfunc = hasattr(function, "native_name") and hasattr(function, "address")
    return getattr(function, "ctypes", None) if is_cfunc else None
