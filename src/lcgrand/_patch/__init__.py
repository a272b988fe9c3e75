"""`patch_numpy`, which gives programs that were written for `np.random` the same values from the kernels."""

from .._common.stored_paths import keep_path
from .ipython import load_ipython_extension, unload_ipython_extension
from .patch import Patch, patch_numpy
from .workers import patch_child_processes

__all__ = ["load_ipython_extension", "patch_child_processes", "patch_numpy", "unload_ipython_extension"]

# A pool pickles its initializer, and pickles of format version 1 name it by the second path.
patch_numpy.__module__ = "lcgrand"
keep_path("lcgrand._generator.numpy_mode.patch", patch_numpy=patch_numpy, Patch=Patch)
