"""What the tests and benchmarks know about one distribution. The cases are in distributions.py.

The benchmarks read these without pytest or mpmath installed.
"""

import dataclasses
import functools
import importlib
from collections.abc import Callable, Sequence

import numpy as np

INF = np.inf
REALS, POSITIVE, UNIT = (-INF, INF), (0, INF), (0, 1)
# A parameter for each column of the lazy arrays, whose shape is (9, 7).
COLUMNS = np.linspace(1, 30, 7)


class LazyModule:
    """A module's functions, which import it only when they are called."""

    def __init__(self, name):
        self._name = name

    def __getattr__(self, function):
        return lambda *args: getattr(importlib.import_module(self._name), function)(*args)


@dataclasses.dataclass(frozen=True)
class Formula:
    """A call, and its values stated as a function of the uniforms. See generator/formulas.py."""

    params: tuple
    formula: Callable
    width: int = 1  # uniforms in a trial
    support: tuple = REALS
    # The error allowed is `ulps` of |value| + `floor`. A floor stands for the terms that cancel in a sum, and
    # more ulps for an exponential, which magnifies the error of its argument.
    ulps: float = 8
    floor: float = 0.0
    options: dict = dataclasses.field(default_factory=dict)
    discrete: bool = False
    arrays: bool = False  # whether to pass the first parameter as an array, to keep a count off its table
    method: str = ""  # filled in by the case

    def __str__(self):
        words = [*map(str, self.params), *self.options.values(), *["array"] * self.arrays]
        return f"{self.method}({','.join(words)})"

    def draw(self, rng, size=None, **keywords):
        params = self.params
        if self.arrays:
            params = (np.full(1 if size is None else size, params[0]), *params[1:])
        values = getattr(rng, self.method)(*params, size=size, **self.options, **keywords)
        return values[0] if self.arrays and size is None else values

    def expected(self, uniforms, n):
        """The first n values that the formula makes of these uniforms, and how many uniforms they use."""
        u = uniforms[: len(uniforms) // self.width * self.width].reshape(-1, self.width).T
        with np.errstate(all="ignore"):
            made = self.formula(u, *self.params)
        values, accepted = made if isinstance(made, tuple) else (made, np.full(len(made), True))
        last_trial = np.flatnonzero(accepted)[(n - 1) // values[0].size]
        return values[accepted].ravel()[:n], (last_trial + 1) * self.width

    def assert_close(self, actual, expected):
        if self.discrete:
            np.testing.assert_array_equal(actual, expected)
        else:
            error = self.ulps * 2.0**-52
            np.testing.assert_allclose(actual, expected, rtol=error, atol=error * self.floor, equal_nan=False)


@dataclasses.dataclass(frozen=True)
class Job:
    """A call to time."""

    args: tuple | Callable = ()  # or a function from the size to them
    options: dict = dataclasses.field(default_factory=dict)
    ours_only: dict = dataclasses.field(default_factory=dict)
    typical: bool = True  # one such job for each method makes the geometric mean
    method: str = ""  # filled in by the case

    def on(self, rng, size, method=None, /, **more):
        args = self.args(size) if callable(self.args) else self.args
        return functools.partial(getattr(rng, method or self.method), *args, size, **self.options, **more)


@dataclasses.dataclass
class Case:
    name: str
    #: Valid values of the parameters, by their keywords and in their order.
    example: dict
    _: dataclasses.KW_ONLY
    #: Draws parameters from their whole range, given a Picker; and the cdf that holds there, in mpmath.
    pick: Callable
    exact_cdf: Callable
    #: One for each path through the kernel.
    formulas: Sequence[Formula] = ()
    #: cdf(x, *parameters), and the parameters at which a sample is tested against it.
    cdf: Callable | None = None
    fits: Sequence[tuple] = ()
    #: For each parameter, values on both sides of every branch of the kernel, to be mixed within one vector.
    branches: Sequence[tuple] = ()
    #: The parameters that give a constant, with that constant.
    constants: dict = dataclasses.field(default_factory=dict)
    #: The arguments of the calls in stability/digests.json.
    digests: Sequence[tuple] = ()
    #: Keywords for Dask, with which each value takes a fixed number of uniforms, and a varying number.
    fixed: Sequence[dict] = ()
    varying: Sequence[dict] = ()
    #: SciPy's distributions that a sampler draws with this kernel: by inversion, and in another way.
    scipy_inverted: Sequence = ()
    scipy_others: Sequence = ()
    #: The benchmarks, by their titles.
    jobs: dict[str, Job] = dataclasses.field(default_factory=dict)

    def __post_init__(self):
        self.formulas = [dataclasses.replace(formula, method=self.name) for formula in self.formulas]
        self.jobs = {title: dataclasses.replace(job, method=self.name) for title, job in self.jobs.items()}

    @property
    def takes_vectors(self):
        return any(np.ndim(value) for value in self.example.values())
