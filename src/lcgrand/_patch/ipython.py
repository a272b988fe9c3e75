"""The two functions that make `lcgrand` an extension of IPython and Jupyter."""

from .patch import Patch, patch_numpy

_patches: dict[object, Patch] = {}


def load_ipython_extension(shell: object) -> None:
    """``%load_ext lcgrand`` calls this, which patches NumPy as `patch_numpy` does."""
    if shell not in _patches:
        _patches[shell] = patch_numpy()


def unload_ipython_extension(shell: object) -> None:
    """``%unload_ext lcgrand`` calls this, which undoes that patch."""
    if shell in _patches:
        _patches.pop(shell).undo()
