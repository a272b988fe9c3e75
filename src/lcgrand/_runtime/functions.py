"""Elementary functions, for `apply`. Unlike NumPy's, they give the same bits on every CPU."""

from .binder import Implementation

EXP = Implementation("exp")
LOG = Implementation("log")
EXPM1 = Implementation("expm1")
LOG1P = Implementation("log1p")
NORMAL_CDF = Implementation("normal_cdf")
