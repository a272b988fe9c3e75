"""The Numba extension: families, streams and tables as arguments and local values of compiled functions.

It is loaded when Numba first meets one of those objects. No distribution is written here: compiled code calls
the C core by symbol name, so that it can be cached on disk.
"""

from numba.core.registry import cpu_target

from . import families, placement, streams
from .tables import CompiledTable
from .values import FAMILY, STREAM

__all__ = ["FAMILY", "STREAM", "CompiledTable", "families", "placement", "streams"]

# A compilation may be under way, and it must see these registrations too.
cpu_target.typing_context.refresh()
cpu_target.target_context.refresh()
