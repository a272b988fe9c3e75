"""Turn a distribution's name and its parameters, as typed, into a function that draws rows."""

import difflib
import inspect
import re
from argparse import ArgumentTypeError
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lcgrand import default_rng
from lcgrand._distributions import DISTRIBUTIONS, Distribution
from lcgrand.cli._numbers import real

Draw = Callable[[int], NDArray[Any]]

NAMES = sorted(DISTRIBUTIONS)

_WORDS = {"dtype", "method", "check_valid"}
_SWITCHES = {"log"}
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}
# Set by the command, or meaningless when the sample is drawn a block at a time.
_RESERVED = {"size", "out", "replace", "shuffle", "axis"}
# Commas that may belong to one number: 1,500 has groups of three, and 1,05 a zero that no item would have.
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_ZERO_AFTER_COMMA = re.compile(r"[+-]?\d+(,\d+)*,0\d[\d,.]*(?<!,)")


def bind(rng: np.random.Generator, name: str, words: Sequence[str]) -> Draw:
    """Return ``draw(rows)`` for the method ``name`` with parameters such as ``["10", "scale=2"]``."""
    method_name = name.lower().replace("-", "_")
    if method_name not in NAMES:
        near = difflib.get_close_matches(method_name, NAMES)
        hint = f"did you mean {' or '.join(near)}?" if near else "see `lcgrand sample --help`"
        raise ValueError(f"unknown distribution {name!r}; {hint}")
    if not hasattr(rng, method_name):
        raise ValueError(f"NumPy has no {method_name}; use --mode precise or --mode fast")
    method, record = getattr(rng, method_name), DISTRIBUTIONS[method_name]
    parameters = _match(record, _signature(method, method_name), words)
    _check_kinds(record, parameters)
    if method_name == "multivariate_normal":
        parameters.setdefault("check_valid", "raise")  # A warning would leave a file of wrong values.
    columns = _columns(record, parameters)
    return lambda rows: np.asarray(method(**parameters, size=(rows, *columns)))


def _signature(method: Callable[..., Any], name: str) -> inspect.Signature:
    try:
        return inspect.signature(method)
    except ValueError:  # An old NumPy's methods have none, and the precise mode's begin with theirs.
        return inspect.signature(getattr(default_rng(0), name))


def _columns(record: Distribution, parameters: dict[str, Any]) -> tuple[int, ...]:
    """A vector describes one draw where the distribution has a use for one, and else asks for columns."""
    asking = [key for key in parameters if record.broadcasts and key not in record.own_axes]
    shapes = {key: np.shape(parameters[key]) for key in asking}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        lengths = (f"{key} has {' by '.join(map(str, shape))}" for key, shape in shapes.items() if shape)
        raise ValueError(f"each column needs a value, but {' and '.join(lengths)}") from None


def _match(record: Distribution, signature: inspect.Signature, words: Sequence[str]) -> dict[str, Any]:
    name = record.name
    accepted = {key: value for key, value in signature.parameters.items() if key not in _RESERVED}
    usage = f"{name} takes {', '.join(accepted)}" if accepted else f"{name} takes no parameters"
    by_position = (key for key in accepted if key not in _WORDS | _SWITCHES)
    values: dict[str, Any] = {}
    for word in words:
        key, named, text = word.rpartition("=")
        key = key if named else next(by_position, "")
        if key not in accepted:
            raise ValueError(f"unexpected parameter {word!r}; {usage}")
        if key in values:
            raise ValueError(f"{key} is given twice")
        try:
            _check_commas(text, is_vector=key in record.own_axes or name == "choice")
            values[key] = text if key in _WORDS else _truth(text) if key in _SWITCHES else _numbers(text)
        except ArgumentTypeError as error:
            raise ValueError(f"{key}: {error}") from None
    if missing := [
        key for key, value in accepted.items() if value.default is value.empty and key not in values
    ]:
        raise ValueError(f"missing {' and '.join(missing)}; {usage}")
    return values


def _check_kinds(record: Distribution, parameters: dict[str, Any]) -> None:
    for key, value in parameters.items():
        if record.own_axes.get(key) == 1 and np.ndim(value) != 1:
            raise ValueError(f"{key} must be a vector, such as 1,2,3")
        if record.own_axes.get(key) == 2 and np.ndim(value) != 2:
            raise ValueError(f"{key} must be a matrix, such as '2,1;1,2', or '2;' if it has one entry")
        # NumPy would drop the fraction of these without a word.
        if key in record.whole and any(type(x) is not int for x in np.array(value, object).flat):
            raise ValueError(f"{key} must be whole and fit 64 bits, not {value}")


def _check_commas(text: str, is_vector: bool) -> None:
    if _ZERO_AFTER_COMMA.fullmatch(text) or (_THOUSANDS.fullmatch(text) and not is_vector):
        decimal = text.count(",") == 1 and "." not in text and not _THOUSANDS.fullmatch(text)
        number = text.replace(",", "." if decimal else "")
        vector = ",".join(str(real(item)) for item in text.split(","))
        end = "," if _THOUSANDS.fullmatch(vector) else ""
        raise ArgumentTypeError(
            f"{text!r} is ambiguous; write '{number}' for one number, or '{vector}{end}' for a vector"
        )


def _truth(text: str) -> bool:
    if text.lower() not in _TRUTHS:
        raise ArgumentTypeError(f"{text!r} must be true or false")
    return _TRUTHS[text.lower()]


def _numbers(text: str) -> Any:
    """Read a number, a vector 1,2,3 or a matrix 1,0;0,1."""
    if ";" in text:
        rows = [[real(item) for item in row.split(",")] for row in text.removesuffix(";").split(";")]
        if len(set(map(len, rows))) > 1:
            raise ArgumentTypeError(f"the rows of {text!r} differ in length")
        return rows
    return [real(item) for item in text.removesuffix(",").split(",")] if "," in text else real(text)
