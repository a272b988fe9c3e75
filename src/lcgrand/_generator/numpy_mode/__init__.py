"""NumPy's own numbers from lcgrand's kernels."""

from .generator import NumPyGenerator, seeded_pcg64

__all__ = ["NumPyGenerator", "seeded_pcg64"]
