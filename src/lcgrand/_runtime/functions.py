"""Elementary functions, for `apply`. Unlike NumPy's, they give the same bits on every CPU."""

from .binder import Implementation

EXP = Implementation("exp")
LOG = Implementation("log")
