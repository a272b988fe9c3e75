"""The generators: a method for each distribution, and a class for each mode."""

from .._common.stored_paths import keep_path
from .fast import FastGenerator
from .kernel_generator import restore
from .methods import base, discrete, inherited, inversion, multivariate, transformation
from .modes import default_rng
from .numpy_mode import NumPyGenerator
from .precise import Generator

__all__ = ["FastGenerator", "Generator", "NumPyGenerator", "default_rng", "restore"]

# Pickles of format version 1 name `restore` here, and unbound methods by their family's module.
restore.__module__ = __name__
keep_path("lcgrand._methods")
for _family in base, discrete, inherited, inversion, multivariate, transformation:
    _classes = {name: item for name, item in vars(_family).items() if name.endswith("Methods")}
    keep_path(f"lcgrand._methods.{_family.__name__.rpartition('.')[2]}", **_classes)
