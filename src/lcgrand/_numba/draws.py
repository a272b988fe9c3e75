"""Emits one draw of a distribution from a stream of the default engine.

The engine is stepped inline, and the core's kernel turns the row of inputs into a value. One value takes a long
chain of dependent operations, though, so the vector kernel is several times quicker for each value. Therefore
a loop that keeps drawing from one stream with the same parameters has its next values computed ahead.

Those values are kept in the stack frame, and never in the stream. One is used only if the stream is in the very
state that it was computed from, and it moves the stream as a single draw would. So no result can change.
"""

import functools
from typing import Any

from llvmlite import ir
from numba.core import cgutils

from .._streams.interface import MAX_PARAMS, MAX_WIDTH, MOST_AHEAD
from .._streams.methods import METHODS
from .calls import REAL, WORD, Checks, call, method_pointer, word_at
from .engine import State, uniform_of

#: After this many draws in a row, values are computed ahead.
_SHORTEST_RUN = 8
#: The words of an lcg_value_ahead, as _native/streams/streams.h lays them out.
_VALUE, _LOW, _HIGH, _ENTRY_WORDS = range(4)


class _Recent:
    """What a compiled function keeps in its frame about its draws of one distribution. All start at 0."""

    def __init__(self, builder: Any, name: str) -> None:
        words = functools.partial(cgutils.alloca_once, builder, WORD)
        #: The last draw's parameters, twice. LLVM keeps the first in registers, and the core reads the second.
        self.given, self.params = [words() for _ in METHODS[name].names], words(MAX_PARAMS)
        #: How many draws have followed each other with them. It is 0 unless they have passed their checks.
        self.run = words()
        #: The low word of the state after the last draw, which shows whether a draw follows it.
        self.low = words()
        #: Entry i holds the state before value i + 1. The entries after `used`, up to `count`, are left.
        self.entries, self.used, self.count = words(_ENTRY_WORDS * (MOST_AHEAD + 1)), words(), words()
        self.increment = words(), words()

    @classmethod
    def of(cls, builder: Any, name: str) -> "_Recent":
        """A function's calls of one method share this, so that a loop may have several."""
        found: dict[str, _Recent] = vars(builder.function).setdefault("_lcgrand_recent", {})
        if name not in found:
            found[name] = cls(builder, name)
        return found[name]

    def entry(self, builder: Any, index: Any, field: int) -> Any:
        return builder.gep(self.entries, [builder.add(builder.mul(index, WORD(_ENTRY_WORDS)), WORD(field))])

    def state_at(self, builder: Any, index: Any) -> list[Any]:
        """Pointers to the four words of a State."""
        return [self.entry(builder, index, _LOW), self.entry(builder, index, _HIGH), *self.increment]


def _differ(builder: Any, values: Any, pointers: Any) -> Any:
    bits = [builder.xor(value, builder.load(each)) for value, each in zip(values, pointers, strict=True)]
    return cgutils.is_not_null(builder, functools.reduce(builder.or_, bits, WORD(0)))


def _store_all(builder: Any, values: Any, pointers: Any) -> None:
    for value, pointer in zip(values, pointers, strict=True):
        builder.store(value, pointer)


def _check_if_new(checks: Checks, name: str, recent: _Recent, params: list[Any]) -> None:
    builder = checks.builder
    unchecked = cgutils.is_null(builder, builder.load(recent.run))
    with builder.if_then(builder.or_(unchecked, _differ(builder, params, recent.given))):
        # Compiled code may catch a failure of the check, and draw again.
        builder.store(WORD(0), recent.run)
        builder.store(WORD(0), recent.count)
        _store_all(builder, params, recent.given)
        _store_all(builder, params, [word_at(builder, recent.params, j) for j in range(len(params))])
        checks.call("check", method_pointer(builder, name), recent.params)


def _is_value_ahead(builder: Any, name: str, recent: _Recent, state: State) -> Any:
    """Whether the entry after `used` is this state's value. It computes new entries if the run is long."""
    found, used = cgutils.alloca_once_value(builder, cgutils.false_bit), builder.load(recent.used)
    with builder.if_then(builder.icmp_unsigned("<", used, builder.load(recent.count))):
        builder.store(builder.not_(_differ(builder, state, recent.state_at(builder, used))), found)
    with builder.if_then(builder.not_(builder.load(found))):
        follows = builder.icmp_unsigned("==", state.low, builder.load(recent.low))
        run = builder.select(follows, builder.load(recent.run), WORD(0))
        builder.store(builder.add(run, WORD(1)), recent.run)
        builder.store(WORD(0), recent.count)
        with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", run, WORD(_SHORTEST_RUN))):
            # Looking only twice as far ahead as the run has lasted limits what is wasted when it ends.
            rows = builder.shl(run, WORD(1))
            rows = builder.select(builder.icmp_unsigned("<", rows, WORD(MOST_AHEAD)), rows, WORD(MOST_AHEAD))
            arguments = state.as_stream(builder), method_pointer(builder, name), recent.params, rows
            count = call(builder, "look_ahead", WORD, *arguments, recent.entry(builder, WORD(1), _VALUE))
            _store_all(builder, state, recent.state_at(builder, WORD(0)))
            _store_all(builder, (WORD(0), count), (recent.used, recent.count))
            builder.store(builder.add(run, count), recent.run)
            builder.store(cgutils.is_not_null(builder, count), found)
    return builder.load(found)


def _input_of(builder: Any, word: Any, kind: str) -> Any:
    if kind == "words":
        return builder.bitcast(word, REAL)
    uniform, least = uniform_of(builder, word), REAL(2.0**-54)
    if kind == "uniforms":
        return uniform
    return builder.select(builder.fcmp_ordered(">", uniform, least), uniform, least)


def _draw_alone(checks: Checks, name: str, recent: _Recent, state: State, words: Any) -> Any:
    """The first trial is made here. If it is rejected, the core's loop makes the others."""
    builder, method = checks.builder, METHODS[name]
    row, out = cgutils.alloca_once(builder, REAL, 2 * MAX_WIDTH), cgutils.alloca_once(builder, WORD)
    for j in range(method.width):
        word, state = state.step(builder)
        builder.store(_input_of(builder, word, method.input), word_at(builder, row, j))
    pointer = method_pointer(builder, name)
    accepted = call(builder, "run_row", ir.IntType(8), row, recent.params, out, pointer)
    with builder.if_else(builder.trunc(accepted, cgutils.bool_t), likely=True) as (done, rejected):
        with done:
            state.move(builder, words)
        with rejected:
            state.after_call(checks, "draw", pointer, recent.params, out).move(builder, words)
    return builder.load(out)


def draw(checks: Checks, name: str, words: Any, params: list[Any]) -> Any:
    """One value of the method from the stream at `words`. It and the parameters are words, whatever they hold."""
    builder = checks.builder
    recent, value = _Recent.of(builder, name), cgutils.alloca_once(builder, WORD)
    _check_if_new(checks, name, recent, params)
    state = State.load(builder, words)
    with builder.if_else(_is_value_ahead(builder, name, recent, state)) as (ahead, alone):
        with ahead:
            used = builder.add(builder.load(recent.used), WORD(1))
            builder.store(used, recent.used)
            builder.store(builder.load(recent.entry(builder, used, _VALUE)), value)
            State(*map(builder.load, recent.state_at(builder, used))).move(builder, words)
        with alone:
            builder.store(_draw_alone(checks, name, recent, state, words), value)
    builder.store(builder.load(words), recent.low)
    return builder.load(value)
