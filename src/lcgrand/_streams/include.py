"""Where extension modules find lcgrand's C header."""

from pathlib import Path


def get_include() -> str:
    """The folder that holds ``lcgrand.h``, for the include path of a C or Cython extension.

    Examples
    --------
    >>> import os
    >>> os.listdir(lcgrand.get_include())
    ['lcgrand.h']
    """
    return str(Path(__file__).parents[1] / "_native" / "include")


get_include.__module__ = "lcgrand"
