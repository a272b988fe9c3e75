"""Every array argument, in each form that people keep data in, gives the result of the plain array.

A mask over an entry is refused by name. The few other refusals are listed here, with their words. A new
argument fails the last test until it is in `array_arguments`, either as an array or as not one.
"""

import inspect
import re
from functools import cache

import numpy as np
import pandas as pd
import pytest
from array_arguments import ARGUMENTS, BATCH, NOT_ARRAYS

import lcgrand

BY_NAME = {argument.name: argument for argument in ARGUMENTS}


def as_type(dtype):
    """The array in another type, if that holds its numbers."""
    return lambda x: x.astype(dtype) if np.array_equal(x.astype(dtype), x) else None


def labelled(labels):
    def store(x):
        if x.ndim == 1:
            return pd.Series(x, labels(len(x)))
        return pd.DataFrame(x, labels(len(x)), labels(x.shape[1]))

    return store


def masked(x):
    return np.ma.array(x, mask=np.arange(x.size).reshape(x.shape) == 1)


#: Each makes the stored form from the plain array, or None if there is none.
FORMS = {
    "masked": masked,
    "masked rows in a list": lambda x: list(masked(x)) if x.ndim == 2 else None,
    "nothing masked": lambda x: np.ma.array(x, mask=False),
    "pandas": labelled(range),
    "pandas with a falling index": labelled(lambda n: range(n)[::-1]),
    "pandas with names": labelled(lambda n: [f"row {k}" for k in range(n)]),
    "pandas of nullable types": lambda x: labelled(range)(x).convert_dtypes(),
    **{name: as_type(name) for name in ("int8", "uint8", "uint64", "float32")},
    "big-endian": lambda x: x.astype(x.dtype.newbyteorder(">")),
    "a reversed view": lambda x: np.flip(np.flip(x).copy()),
    "descending": np.flip,
}

#: Patterns for the arguments and forms that may be refused, and for the words that must name the cause.
REFUSALS = [
    (r"between\) rows", "pandas", "not a DataFrame"),
    # Counts, sizes and seeds are refused in a type that NumPy would refuse.
    (r"(binomial|multinomial)\(n\)|hypergeometric|\) n$", "uint64|float32", "Cannot cast|vector of integers"),
    (r"^StreamBatch.(key|integers)", "float32", "integer"),
    (r"\(size\)", "float32|masked", "integer"),
    (r"^RandomState.*\(seed\)", "uint64|float32", "Cannot cast"),
    (r"^(LCG|default_rng|Streams).*\(seed\)", "masked|pandas|float32", "seed must be"),
    (r"\.shuffle", "pandas", "shuffling a 'Series'|not Series"),
    (r"parameters\) weights", "pandas of nullable", r"weights: Cannot cast array data from dtype\('O'\)"),
]


def applies(argument, form):
    if form == "descending" and argument.descending is None:
        return False
    return FORMS[form](np.array(argument.clean)) is not None


@cache
def clean_result(name):
    return BY_NAME[name].call(np.array(BY_NAME[name].clean))


@pytest.mark.filterwarnings("ignore:transition is a DataFrame", "error:you are shuffling")
@pytest.mark.parametrize(
    ("name", "form"), [(each.name, form) for each in ARGUMENTS for form in FORMS if applies(each, form)]
)
def test_data_as_people_store_it(name, form):
    argument, expected = BY_NAME[name], clean_result(name)
    stored = FORMS[form](np.array(argument.clean))
    words = [words for names, forms, words in REFUSALS if re.search(names, name) and re.match(forms, form)]
    must_refuse = form.startswith("masked") or (form == "descending" and argument.descending == "refused")
    if must_refuse:
        words.append("[Mm]asked" if form.startswith("masked") else "low|empty|increase")
    try:
        result = argument.call(stored)
    except (TypeError, ValueError, UserWarning) as error:
        if not any(re.search(each, str(error)) for each in words):
            raise
        return
    if argument.moved and form.startswith("masked"):
        hidden = np.ravel(argument.clean)[1]
        assert np.ma.getmaskarray(np.ma.array(result)).sum() == 1 and hidden not in np.ma.compressed(result)
    else:
        assert not must_refuse, "it was accepted"
        assert np.array_equal(np.asarray(result), expected)


@pytest.mark.parametrize("kind", ["precise", "fast", "numpy", "legacy"])
def test_empty_bounds_that_do_not_broadcast_to_the_size(kind):
    integers = (
        lcgrand.RandomState(1).randint if kind == "legacy" else lcgrand.default_rng(1, mode=kind).integers
    )
    for count in 3, 10**6:  # NumPy reads past the bounds, and crashes for the second
        empty = np.zeros((0, count), int)
        for bounds in (empty, 5), (0, empty), (empty,):
            with pytest.raises(ValueError, match=r"shape|broadcast|size"):
                integers(*bounds, size=count)


def public_callables():
    """Each public function, constructor and method, but for the results of analysis and the numpy mode."""
    for module in lcgrand, lcgrand.analysis, lcgrand.dask:
        for name in set(module.__all__) - {"NumPyGenerator", "NumPyRandomState"}:
            thing = getattr(module, name)
            if not isinstance(thing, type):
                yield from [(name, thing)] if callable(thing) else []
            elif module is lcgrand and not issubclass(thing, Exception):
                yield name, thing
                for method in dir(thing):
                    if not method.startswith("_") and callable(getattr(thing, method)):
                        yield (
                            f"{'Sampler' if method == 'from_uniforms' else name}.{method}",
                            getattr(thing, method),
                        )


def test_every_public_argument_is_accounted_for():
    tried = {name.split()[0] for name in BY_NAME if not name.startswith(BATCH)}
    found = set()
    for name, function in public_callables():
        for parameter in set(inspect.signature(function).parameters) - {"self"}:
            full = f"{name}({parameter})"
            if full in tried or not {parameter, full, full.rpartition(".")[2]} & NOT_ARRAYS:
                found.add(full)
    assert found == tried
