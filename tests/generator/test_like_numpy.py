"""Whatever code can see of a call, but for the values, is as with `numpy.random.Generator`."""

import inspect
import itertools
import re
import warnings

import numpy as np
import pytest
from distributions import CASES
from generator.streams import state

import lcgrand
from lcgrand import LCG

NAN, INF = np.nan, np.inf

OURS_ONLY = [name for name in CASES if not hasattr(np.random.Generator, name)]
SIZED = {name: case.example for name, case in CASES.items() if name not in OURS_ONLY}
DISTRIBUTIONS = {name: named for name, named in SIZED.items() if not CASES[name].takes_vectors}
UNSIZED = {
    "bytes": {"length": 5},
    "permutation": {"x": 5},
    "permuted": {"x": [[1, 2], [3, 4]]},
    "shuffle": {"x": [1, 2, 3]},
    "spawn": {"n_children": 2},
}
METHODS = SIZED | UNSIZED

SIZES = [
    *(None, 0, 1, 5, (), (0,), (2, 3), (2, 0), [2, 3], np.int8(3), np.array([2, 3]), range(1, 3)),
    *(-1, (2, -1), 2.0, (2.0,), "3", (None,), (2**40, 2**40), np.array([[2]])),
]
# NumPy's vector methods each treat these in a way of their own.
ODD_SIZES = [True, np.array(3), 2**70]
EDGES = [0, 0.0, -0.0, 1, 1.0, -1, -0.5, 1.5, NAN, INF, -INF, 1e19, 2**63, 10**400, True]
ODDITIES = ["a", 1j, [], [[]], [[1], [1, 1]], object(), {}, np.array(["1"]), np.array([1], object)]


def floats_in(args, kwargs):
    for value in (*args, *kwargs.values()):
        yield from (x for x in (value if isinstance(value, list) else [value]) if isinstance(x, float))


def seen(rng, method, args, kwargs):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            value = getattr(rng, method)(*args, **kwargs)
        except Exception as error:
            return next(kind for kind in type(error).__mro__ if kind.__module__ == "builtins")
    warned = {warning.category for warning in caught}
    if not isinstance(value, np.ndarray | np.generic | float):
        return type(value), warned
    # With an infinite parameter, NaN or a limit is an accident of the formula.
    comparable = np.asarray(value).dtype.kind == "f" and INF not in (abs(x) for x in floats_in(args, kwargs))
    nans = np.isnan(value).tolist() if comparable else None
    return type(value), np.shape(value), np.asarray(value).dtype, nans, warned


def differences(method, calls):
    found, ours, numpys = [], lcgrand.default_rng(1), np.random.Generator(LCG(1))
    for args, kwargs in calls:
        before = state(ours)
        actual, expected = seen(ours, method, args, kwargs), seen(numpys, method, args, kwargs)
        if actual != expected:
            found.append(f"{method}(*{args}, **{kwargs}) gives {actual}, not {expected}")
        if isinstance(actual, type) and state(ours) != before:
            found.append(f"{method}(*{args}, **{kwargs}) moved the stream before it failed")
    return "\n".join(found)


def test_all_44_methods_are_covered():
    public = {name for name in dir(np.random.Generator) if not name.startswith("_")}
    assert set(METHODS) == public - {"bit_generator"}
    assert len(METHODS) == 44


@pytest.mark.parametrize("method", METHODS)
def test_keywords_positions_and_defaults(method):
    named = METHODS[method]
    calls = [((), named), ((), {**named, "unknown": 1})]
    calls += [(tuple(named.values())[:count], {}) for count in range(len(named) + 1)]
    if method in SIZED:
        calls += [((*named.values(), 3), {})]
    assert not (found := differences(method, calls)), found


@pytest.mark.parametrize("method", METHODS)
def test_signature_starts_with_numpys(method):
    try:
        expected = list(inspect.signature(getattr(np.random.default_rng(), method)).parameters.values())
    except ValueError:
        pytest.skip("this NumPy has no signatures")
    actual = list(inspect.signature(getattr(lcgrand.default_rng(), method)).parameters.values())
    assert [(p.name, p.kind, p.default) for p in actual[: len(expected)]] == [
        (p.name, p.kind, p.default) for p in expected
    ]
    assert all(added.kind is added.KEYWORD_ONLY for added in actual[len(expected) :])


@pytest.mark.parametrize("method", [*METHODS, *OURS_ONLY])
def test_docstring_names_every_parameter(method):
    function = getattr(lcgrand.Generator, method)
    names = list(inspect.signature(function).parameters)[1:]
    assert len(function.__doc__) > 40
    assert all(re.search(rf"\b{name}\b", function.__doc__) for name in names)


@pytest.mark.parametrize("method", SIZED)
def test_sizes(method):
    calls = [((), {**SIZED[method], "size": size}) for size in SIZES + ODD_SIZES * (method in DISTRIBUTIONS)]
    assert not (found := differences(method, calls)), found


@pytest.mark.parametrize("method", DISTRIBUTIONS)
def test_broadcasting(method):
    named = DISTRIBUTIONS[method]
    shapes = itertools.product([(), (1,), (3,), (2, 1), (2,), (0,)], repeat=len(named))
    calls = [
        ([np.full(shape, value) for shape, value in zip(row, named.values(), strict=True)], {"size": size})
        for row in shapes
        for size in (None, (), 0, 1, 3, (2, 3), (2, 0))
        # There NumPy reads past the end of the bounds. tests/test_array_arguments.py has the refusal.
        if not (method == "integers" and (0,) in row and size in ((), 1))
    ]
    assert not (found := differences(method, calls)), found


def forms_of(value):
    kinds = (np.float32, np.float64, np.longdouble, np.int8, np.uint64, complex, ">f8", ">i4")
    arrays = [np.array([value, value]).astype(kind) for kind in kinds]
    return [*arrays, *(array[0] for array in arrays), (value,), np.ma.array([value]), np.full(6, value)[::2]]


# NumPy's own loops, which these methods keep, need not end for an infinite or absurd parameter.
INHERITED = ("hypergeometric", "logseries", "noncentral_chisquare", "noncentral_f", "vonmises", "zipf")


@pytest.mark.parametrize("method", [name for name, named in DISTRIBUTIONS.items() if named])
def test_edge_and_invalid_parameters(method):
    named = DISTRIBUTIONS[method]
    edges = [-1, NAN] if method in INHERITED else EDGES
    # NumPy refuses these with a TypeError everywhere else, and we do so here too.
    oddities = ODDITIES if method == "negative_binomial" else [*ODDITIES, None, "1"]
    calls = [
        ((), {**named, name: value})
        for name, valid in named.items()
        for value in (*edges, *([valid, edge] for edge in edges), *oddities, *forms_of(valid))
    ]
    assert not (found := differences(method, calls)), found


EYE = np.eye(2)
# fmt: off
SPECIAL_CALLS = {
    "dirichlet": [
        ([],), ([], 3), ([1],), ([0, 1],), ([-1, 1],), ([NAN, 1],), ([NAN, 0.01],), ([NAN, 0],), (1.0,),
        ("ab",), (None,), ([1j, 1],), (np.arange(1, 7)[::2], 2),
    ],
    "multinomial": [
        (0, [0.5, 0.5]), (-1, [1]), (3, [1]), (3, []), (3, 1.0), (3, [0.7, 0.7, 0]), (3, [0.7, 0.7]),
        (3, [-0.1, 1]), (3, [NAN, 1]), (3, [0, 1.5]), (2.5, [1]), ([2.5], [1]), (np.array([2.5]), [1]),
        (2**63, [1]), (None, [1]), ([1, 2], [0.5, 0.5]), ([1, 2], [0.5, 0.5], (3, 2)),
        ([1, 2], [0.5, 0.5], 3), ([1, 2], [0.5, 0.5], 1), ([[1], [2]], [[0.5, 0.5]] * 3),
        ([1, 2], [[0.5, 0.5]] * 3), ([], [1]), (3, np.empty((0, 2))), (3, [[0.5, 0.5]], ()),
        ([1, 2], [1], 2.0), ([1, 2], [1], -1), (3, np.full(10, 0.1, np.float32)),
    ],
    "multivariate_normal": [
        ([0], [[1]]), (0, 1), ([0, 0], [1, 1]), ([0, 0], np.eye(3)), ([0, 0], np.ones((2, 3))),
        ([], np.empty((0, 0))), ([], np.empty((0, 0)), 3), ([0, 1j], EYE),
        ([0, 0], EYE * 1j), ([NAN, 0], EYE), ([0, 0], EYE * NAN), ([0, 0], EYE * 0), ([0, 0], -EYE),
        ([0, 0], [[1, 0.5], [0, 1]]), ([0, 0], -EYE, 2, "raise"), ([0, 0], -EYE, 2, "ignore"),
        ([0, 0], EYE, 2, "other"), ([0, 0], -1e-3 * EYE, 2, "raise", 0.1),
        (np.float32([0, 0]), np.float32(EYE)),
    ],
    "uniform": [(2, 1), ([2], [1]), (1, 1), (-1e308, 1e308), ([-1e308], 1e308), (INF, INF)],
    "triangular": [(1, 1, 1), (2, 1, 3), (0, 4, 3), ([1], [1], [1]), (0, 0, 1), (0, 1, 1)],
    "negative_binomial": [(1e18, 0.01), (1, 1e-19), ([1e18], 0.01), (1e-300, 1e-300), (INF, 1)],
    "integers": [
        (0,), (5, 5), (5, 5, 0), (5, 5, None, int, True), (-(2**63), 2**63), (0, 2**64, 2, np.uint64),
        (0, 2**63 + 1),
        *itertools.product([0], [2], [None, 2], [int, bool, "i4", "uint32", np.uint8, float, ">i8", None]),
    ],
    "choice": [
        (0,), (0, 0), (-1,), (2.0,), (True,), ([],), ([], 0), ("ab",), (np.array(3),), (None,), ({1, 2},),
        (3, 4, False), (3, 0, False), (3, None, False), (3, (), False), ([[1, 2], [3, 4]],),
        ([[1, 2], [3, 4]], 3, True, None, 1), ([[1, 2], [3, 4]], 3, True, None, 2), ([None, "a"], ()),
        (["a", "b"],), (2**63,), (2**62, 2, False),
        *((2, size, replace, p) for size in (None, 0, 2, ()) for replace in (True, False) for p in (
            [0.5, 0.5], [1, 0], [0.5, 0.6], [NAN, 1], [-0.5, 1.5], [0, 0], [1], [[0.5, 0.5]],
            0.5, "ab", [1j, 1], [INF, 0], np.float16([0.5, 0.5]), np.float32([0.5, 0.5001]), [0.5, 0.5001],
            np.longdouble([0.5, 0.5]),
        )),
    ],
    "bytes": [(0,), (-1,), (2.0,)],
    "spawn": [(0,), ("2",)],
}
# fmt: on


@pytest.mark.parametrize("method", SPECIAL_CALLS)
def test_special_calls(method):
    assert not (found := differences(method, [(args, {}) for args in SPECIAL_CALLS[method]])), found


@pytest.mark.parametrize("factoring", ["svd", "eigh", "cholesky", "other", None])
def test_ways_to_factor_a_covariance(factoring):
    calls = [(args, {"method": factoring}) for args in SPECIAL_CALLS["multivariate_normal"]]
    assert not (found := differences("multivariate_normal", calls)), found


def read_only(array):
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    ("method", "args"),
    [
        ("random", ()),
        ("standard_normal", ()),
        ("standard_exponential", ()),
        ("standard_gamma", (2.0,)),
        ("standard_gamma", ([2.0, 3.0],)),
    ],
)
def test_out_and_dtype(method, args):
    outs = [
        *(None, np.empty(2), np.empty(()), np.empty(0), np.empty((3, 2)), np.empty((3, 2), order="F")),
        *(np.empty(4)[::2], np.empty(2, "f4"), np.empty(2, int), np.empty(2, ">f8"), read_only(np.empty(2))),
        *(np.empty(17, "u1")[1:].view(float), np.empty((3, 2), ">f8", order="F")),
    ]
    calls = [
        (args, {"size": size, "dtype": dtype, "out": out})
        for out in outs
        for size in (None, 2, (3, 2), [2])
        for dtype in (np.float64, np.float32, float, "f4", None, int, np.float16, "nothing")
    ]
    assert not (found := differences(method, calls)), found


@pytest.mark.parametrize(
    ("method", "args", "value"),
    [(name, *row) for name, case in CASES.items() for row in case.constants.items()],
)
def test_degenerate_parameters_give_a_constant(method, args, value):
    draw = getattr(lcgrand.default_rng(1), method)
    assert draw(*args) == value
    assert draw(*args, size=50).tolist() == draw([args[0]] * 50, *args[1:]).tolist() == [value] * 50


@pytest.mark.parametrize(
    ("method", "kwargs", "error", "name"),
    [
        ("normal", {"scale": -1}, ValueError, "scale"),
        ("normal", {"loc": "a"}, ValueError, "loc"),
        ("normal", {"loc": 1j}, TypeError, "loc"),
        ("normal", {"size": -1}, ValueError, "size"),
        ("normal", {"size": 2.0}, TypeError, "size"),
        ("normal", {"method": "ziggurat"}, ValueError, "method"),
        ("normal", {"dtype": int}, TypeError, "dtype"),
        ("normal", {"out": [0.0]}, TypeError, "out"),
        ("normal", {"loc": None}, TypeError, "loc"),
        ("negative_binomial", {"n": "1", "p": 0.5}, TypeError, "n must"),
        ("uniform", {"low": [[0]] * 199 + [[2]], "high": [1] * 200}, ValueError, "high"),
        ("beta", {"a": 1, "b": [1, 0]}, ValueError, "b must"),
        ("truncated_normal", {"lower": 1, "upper": 1}, ValueError, "lower"),
        ("truncated_normal", {"lower": [0, NAN], "upper": 1}, ValueError, "lower"),
        ("truncated_normal", {"lower": 0, "upper": 1, "scale": -1}, ValueError, "scale"),
        ("truncated_normal", {"lower": 0, "upper": 1, "loc": INF}, ValueError, "loc"),
        ("choice", {"a": 2, "p": [NAN, 1]}, ValueError, "NaN"),
        ("choice", {"a": 2, "p": [-1, 2]}, ValueError, "negative"),
        ("choice", {"a": 2, "p": [0, 0]}, ValueError, "sum"),
    ],
)
def test_error_names_the_cause(method, kwargs, error, name):
    rng = lcgrand.default_rng(1)
    with pytest.raises(error, match=name):
        getattr(rng, method)(**kwargs)
    assert state(rng) == state(lcgrand.default_rng(1))
