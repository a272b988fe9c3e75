"""Emits one draw of a distribution from a stream of the default engine.

The engine is stepped inline, and the core's kernel turns the row of inputs into a value. That is a long
chain of dependent operations, so the vector kernel is several times quicker for each value. Therefore a
loop that keeps drawing from one stream with the same parameters has its next values computed ahead.

Those values are kept in the stack frame, and never in the stream. One is used only if the stream is in the
very state that it was computed from, and it moves the stream as a single draw would. So no result changes.
"""

import functools
from typing import Any

from llvmlite import ir
from numba.core import cgutils

from .._streams.interface import AHEAD_BYTES, MAX_PARAMS, MAX_WIDTH, MOST_AHEAD
from .._streams.methods import METHODS
from .calls import REAL, WORD, Checks, call, method_pointer, word_at
from .engine import State, uniform_of

#: After this many draws in a row, values are computed ahead.
_SHORTEST_RUN = 8
#: A run goes on if other methods take up to this many words between two of its draws.
_MOST_PASSED = 3
_BYTE = ir.IntType(8)
#: An lcg_values_ahead, as _native/streams/streams.h lays it out.
_AHEAD = ir.LiteralStructType(
    [ir.ArrayType(WORD, (AHEAD_BYTES - MOST_AHEAD) // 8), ir.ArrayType(_BYTE, MOST_AHEAD)]
)
_VALUES, _ROWS = range(2)


class _Recent:
    """What a compiled function keeps in its frame about its draws of one distribution."""

    def __init__(self, builder: Any, name: str) -> None:
        words = functools.partial(cgutils.alloca_once, builder, WORD)  # these start at 0
        #: The last draw's parameters. LLVM keeps `given` in registers, and the core reads `params`.
        self.given, self.params = [words() for _ in METHODS[name].names], words(MAX_PARAMS)
        #: The State after the last draw.
        self.state = [words() for _ in State._fields]
        #: How many draws have followed each other with those parameters, or 0 if these are not yet checked.
        self.run = words()
        #: The values from `used` up to `count` are those that follow the last draw.
        self.ahead = words(AHEAD_BYTES // 8)
        self.used, self.count = words(), words()

    @classmethod
    def of(cls, builder: Any, name: str) -> "_Recent":
        """A function's calls of one method share this, so that a loop may have several."""
        found: dict[str, _Recent] = vars(builder.function).setdefault("_lcgrand_recent", {})
        if name not in found:
            found[name] = cls(builder, name)
        return found[name]

    def restart(self, builder: Any) -> None:
        _store_all(builder, [WORD(0)] * 3, (self.run, self.used, self.count))


def _differ(builder: Any, values: Any, others: Any) -> Any:
    bits = [builder.xor(value, other) for value, other in zip(values, others, strict=True)]
    return cgutils.is_not_null(builder, functools.reduce(builder.or_, bits, WORD(0)))


def _store_all(builder: Any, values: Any, pointers: Any) -> None:
    for value, pointer in zip(values, pointers, strict=True):
        builder.store(value, pointer)


def _check_if_new(checks: Checks, name: str, recent: _Recent, params: list[Any]) -> None:
    builder = checks.builder
    unchecked = cgutils.is_null(builder, builder.load(recent.run))
    with builder.if_then(builder.or_(unchecked, _differ(builder, params, map(builder.load, recent.given)))):
        recent.restart(builder)  # compiled code may catch a failure of the check, and draw again
        _store_all(builder, params, recent.given)
        _store_all(builder, params, [word_at(builder, recent.params, j) for j in range(len(params))])
        checks.call("check", method_pointer(builder, name), recent.params)


def _pass_over(builder: Any, recent: _Recent, passed: Any) -> None:
    """Drops so many of the values ahead. If `passed` is 0, the run starts again."""
    fields = recent.run, recent.used, recent.count
    run, used, count = map(builder.load, fields)
    used = builder.add(used, passed)
    going_on = run, builder.select(builder.icmp_unsigned("<", used, count), used, count), count
    goes_on = cgutils.is_not_null(builder, passed)
    values = (builder.select(goes_on, x, WORD(start)) for x, start in zip(going_on, (1, 0, 0), strict=True))
    _store_all(builder, values, fields)


def _catch_up(builder: Any, recent: _Recent, state: State, earlier: State, steps: int) -> None:
    """Passes over the values ahead, one for each word, if `earlier` reaches the state in so many steps.

    Only the first step takes a branch, because Numba counts a reference atomically around a call that has a
    long path of branches.
    """
    with builder.if_then(_differ(builder, state, earlier)):
        if not steps:
            _pass_over(builder, recent, WORD(0))
            return
        _, earlier = earlier.step(builder)
        with builder.if_else(_differ(builder, state, earlier)) as (further, reached):
            with reached:
                _pass_over(builder, recent, WORD(1))
            with further:
                passed = WORD(0)
                for step in range(2, steps + 1):
                    _, earlier = earlier.step(builder)
                    passed = builder.select(_differ(builder, state, earlier), passed, WORD(step))
                _pass_over(builder, recent, passed)


def _has_value_ahead(builder: Any, name: str, recent: _Recent, state: State) -> Any:
    """Whether the stream's next value is among those ahead. It computes more of them if the run is long."""
    one_word_each = METHODS[name].width == 1 and not METHODS[name].rejects
    _catch_up(builder, recent, state, State(*map(builder.load, recent.state)), _MOST_PASSED * one_word_each)
    with builder.if_then(builder.icmp_unsigned("==", builder.load(recent.used), builder.load(recent.count))):
        run = builder.load(recent.run)
        builder.store(builder.add(run, WORD(1)), recent.run)
        with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", run, WORD(_SHORTEST_RUN))):
            # Looking only twice as far ahead as the run has lasted limits what is wasted when it ends.
            rows = builder.shl(run, WORD(1))
            rows = builder.select(builder.icmp_unsigned("<", rows, WORD(MOST_AHEAD)), rows, WORD(MOST_AHEAD))
            arguments = state.as_stream(builder), method_pointer(builder, name), recent.params, rows
            count = call(builder, "look_ahead", WORD, *arguments, recent.ahead)
            _store_all(
                builder, (builder.add(run, count), WORD(0), count), (recent.run, recent.used, recent.count)
            )
    return builder.icmp_unsigned("!=", builder.load(recent.used), builder.load(recent.count))


def _take_ahead(builder: Any, name: str, recent: _Recent, words: Any) -> Any:
    method, used = METHODS[name], builder.load(recent.used)
    builder.store(builder.add(used, WORD(1)), recent.used)
    ahead = builder.bitcast(recent.ahead, _AHEAD.as_pointer())
    value, rows = (cgutils.gep(builder, ahead, 0, field, used) for field in (_VALUES, _ROWS))

    def pass_row() -> None:
        state = State.load(builder, words)
        for _ in range(method.width):
            _, state = state.step(builder)
        state.move(builder, words)

    pass_row()
    if method.rejects:
        with cgutils.for_range(builder, builder.zext(builder.load(rows), WORD), start=WORD(1)):
            pass_row()
    return builder.load(value)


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
    accepted = call(builder, "run_row", _BYTE, row, recent.params, out, pointer)
    with builder.if_else(builder.trunc(accepted, cgutils.bool_t), likely=True) as (done, rejected):
        with done:
            state.move(builder, words)
        with rejected:
            state.after_call(checks, "draw", pointer, recent.params, out).move(builder, words)
    return builder.load(out)


def by_core(checks: Checks, name: str, words: Any, params: list[Any]) -> Any:
    """One value from any stream, with all the work left to the core."""
    builder = checks.builder
    numbers, out = cgutils.alloca_once(builder, WORD, len(params) or 1), cgutils.alloca_once(builder, WORD)
    for j, number in enumerate(params):
        builder.store(number, word_at(builder, numbers, j))
    checks.call("draw", words, method_pointer(builder, name), numbers, out)
    return builder.load(out)


def draw(checks: Checks, name: str, words: Any, params: list[Any]) -> Any:
    """One value from the stream at `words`. It and the parameters are passed as words, whatever they hold."""
    builder = checks.builder
    recent, value = _Recent.of(builder, name), cgutils.alloca_once(builder, WORD)
    _check_if_new(checks, name, recent, params)
    state = State.load(builder, words)
    with builder.if_else(_has_value_ahead(builder, name, recent, state)) as (ahead, alone):
        with ahead:
            builder.store(_take_ahead(builder, name, recent, words), value)
        with alone:
            builder.store(_draw_alone(checks, name, recent, state, words), value)
    _store_all(builder, State.load(builder, words), recent.state)
    return builder.load(value)
