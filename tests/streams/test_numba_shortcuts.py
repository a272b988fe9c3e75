"""Compiled code keeps streams off the heap and computes values ahead. Neither may change a value.

Each function is compared with itself in plain Python, where a stream is an ordinary object.
"""

import re

import numpy as np
import pytest

import lcgrand

numba = pytest.importorskip("numba")
STREAMS = lcgrand.Streams(42)


def body_of(function):
    """The optimised LLVM code of a compiled function, without the wrapper that Python calls."""
    [signature] = function.signatures
    name = re.escape(function.overloads[signature].fndesc.mangled_name)
    return re.search(rf"^define [^\n]*@{name}\(.*?^}}", function.inspect_llvm(signature), re.M | re.S)[0]


@numba.njit
def first_two(rng):
    return rng.random() + rng.random()


@numba.njit
def passed_on(rng):
    return rng


@numba.njit
def add_to(kept, rng):
    kept.append(rng)


def aliases(streams):
    total = 0.0
    for i in range(5):
        a = streams[i, 1]
        b = a
        total += a.random() - 2 * b.random() + first_two(b) + a.random() * streams[3].normal()
    return total


def previous_iteration(streams):
    total, previous = 0.0, streams[9]
    for i in range(5):
        rng = streams[i]
        total += rng.random() - 2 * previous.random()
        previous = rng
    return total


def kept_by_a_method(streams):
    total, draw = 0.0, streams[9].random
    for i in range(5):
        rng = streams[i]
        total += rng.random() - 2 * draw()
        draw = rng.random
    return total


def kept_in_a_tuple(streams):
    total, pair = 0.0, (streams[8], streams[9])
    for i in range(5):
        pair = pair[1], streams[i]
        total += pair[0].random() - 2 * pair[1].random()
    return total


def kept_by_callees(streams):
    total, previous, kept = 0.0, streams[9], [streams[8]]
    for i in range(5):
        rng = passed_on(streams[i])
        add_to(kept, streams[i, 1])
        total += rng.random() - 2 * previous.random()
        previous = rng
    return total, [each.random() for each in kept]


@pytest.mark.parametrize(
    "function", [aliases, previous_iteration, kept_by_a_method, kept_in_a_tuple, kept_by_callees]
)
def test_a_stream_stays_off_the_heap_only_if_nothing_keeps_it(function, monkeypatch):
    compiled = numba.njit(function)
    found = compiled(STREAMS)
    assert ("NRT_MemInfo_alloc" in body_of(compiled)) == (function is not aliases)
    monkeypatch.setitem(globals(), "add_to", add_to.py_func)
    assert found == function(STREAMS)


def test_a_generator_function_keeps_its_stream():
    def walk(streams):
        rng = streams[1]
        for _ in range(30):
            yield rng.normal()

    assert list(numba.njit(walk)(STREAMS)) == list(walk(STREAMS))


def test_prange_with_the_key_of_an_outer_loop():
    """Numba would lift the indexing out of the inner loop, whose iterations would then share a stream."""

    @numba.njit(parallel=True)
    def loop(streams, out):
        for day in range(len(out)):
            for i in numba.prange(out.shape[1]):
                out[day, i] = first_two(streams[day])

    out = np.empty((3, 50))
    loop(STREAMS, out)
    assert (out == STREAMS[np.arange(3)].random(2).sum(axis=1, keepdims=True)).all()


def test_streams_made_outside_and_inside_prange():
    @numba.njit(inline="always")
    def fixed(streams):
        return streams[7, 1].exponential()

    def model(streams, n):
        outer = streams[n]
        out = 2 * outer.normal(size=n) + 1
        for i in numba.prange(n):
            rng = streams[i]
            for _ in range(i):
                out[i] += rng.poisson(3.0)
            out[i] += first_two(rng) + fixed(streams)
        return out, outer.random()

    np.testing.assert_equal(numba.njit(parallel=True)(model)(STREAMS, 40), model(STREAMS, 40))


def test_a_loop_counts_no_references_and_knows_that_its_stream_has_no_alias():
    @numba.njit
    def loop(rng, out):
        for i in range(len(out)):
            out[i] = np.sqrt(rng.random()) + rng.gamma(out[i]) + rng.integers(i + 1)

    out, twin = np.arange(1.0, 30), np.arange(1.0, 30)
    loop(STREAMS[1], out)
    loop.py_func(STREAMS[1], twin)
    np.testing.assert_array_equal(out, twin)
    assert body_of(loop).count("@NRT_incref") <= 2  # once for each argument, before the loop
    assert re.search(r"noalias[^,]*%arg\.rng\.1", body_of(loop))


@pytest.mark.parametrize("method", ["exponential", "rayleigh", "normal", "gamma", "uniform", "poisson"])
def test_a_changing_parameter_counts_no_references(method):
    arguments = "2.5, 3.0 + i" if method in ("normal", "gamma", "uniform") else "i"
    scope = {}
    exec(f"def loop(rng, out):\n for i in range(len(out)):\n  out[i] = rng.{method}({arguments})", scope)
    loop = numba.njit(scope["loop"])
    loop(STREAMS[1], np.empty(3))
    assert body_of(loop).count("@NRT_incref") <= 2


def test_one_stream_as_two_arguments():
    def loop(a, others, out):
        for i in range(len(out)):
            out[i] = a.random() - 2 * others[0].random()

    for wrap in tuple, list:
        out, rng = np.empty(20), STREAMS[1]
        numba.njit(loop)(rng, numba.typed.List([rng]) if wrap is list else (rng,), out)
        np.testing.assert_array_equal(out, STREAMS[1].random((20, 2)) @ [1, -2])


def test_python_may_draw_from_an_argument_during_the_call():
    shared = STREAMS[1]

    def in_python():
        return shared.normal()

    @numba.njit
    def loop(rng, out):
        for i in range(len(out)):
            out[i] = rng.normal()
            if i % 20 == 19:
                with numba.objmode(value="float64"):
                    value = in_python()
                out[i] = value

    out = np.empty(60)
    loop(shared, out)
    np.testing.assert_array_equal(out, np.delete(STREAMS[1].normal(size=63), [19, 40, 61]))


def runs(a, b, plan):
    """Runs of every length, which end in each way that leaves values computed ahead unused."""
    out = []
    for length, kind in plan:
        for _ in range(length):
            if kind == 0:
                out.append(a.random())
            elif kind == 1:
                out.append(b.gamma(0.5))
            elif kind == 2:
                out.append(a.gamma(0.5))
            elif kind == 3:
                out.append(a.gamma(0.5, 1.0 + length % 2))
            else:
                out.append(a.gamma(0.5) - b.gamma(0.5))
    return out


def test_values_computed_ahead_are_used_only_in_their_place():
    compiled, picker = numba.njit(runs), np.random.default_rng(1)
    plan = np.column_stack([picker.geometric(0.03, 150), picker.integers(0, 5, 150)])
    low, high, c, _ = STREAMS[1]._fields()

    def same_stream():
        return (STREAMS[1],) * 2

    def same_start():
        return STREAMS[1], STREAMS[1]

    def other_increment():
        return STREAMS[1], type(STREAMS[1])._from_fields(low, high, c + 2, None)

    for make in same_stream, same_start, other_increment:
        inside, outside = make(), make()
        assert compiled(*inside, plan) == runs(*outside, plan.tolist())
        assert [each.random() for each in inside] == [each.random() for each in outside]


def test_a_caught_failure_moves_no_stream_and_is_checked_again():
    @numba.njit
    def loop(rng, scales, out):
        for i in range(len(out)):
            try:
                out[i] = rng.exponential(scales[i])
            except Exception:
                out[i] = -1

    scales, out, rng = np.repeat([2.0, -1.0, 2.0], 20), np.empty(60), STREAMS[1]
    with pytest.raises(ValueError, match="scale must not be negative"):
        loop(rng, scales, out)
    np.testing.assert_array_equal(out, np.insert(STREAMS[1].exponential(2.0, 40), 20, [-1] * 20))
    assert rng.random() == STREAMS[1].random(41)[40]


def changing_scales(rng, scales, out):
    for i, scale in enumerate(scales):
        out[0, i] = rng.normal(-scale, scale)
    for i, scale in enumerate(scales):
        out[1, i] = rng.exponential(scale)
    for i, scale in enumerate(scales):
        out[2, i] = rng.rayleigh(scale)
    for i, scale in enumerate(scales):
        out[3, i] = rng.gamma(0.7, scale)
    for i, scale in enumerate(scales):
        out[4, i] = rng.uniform(-scale, scale / 2)
    for i in range(len(scales)):  # the sum often rounds up to the end, which is outside
        out[5, i] = rng.uniform(2.0**53, 2.0**53 + 2 * (i % 3))


@pytest.mark.parametrize("fastmath", [False, True])
def test_a_location_or_a_scale_may_change_at_each_draw(fastmath):
    scales = np.random.default_rng(1).lognormal(0, 30, 400)
    scales[::37], scales[5::41], scales[9::43] = 0, 5e-324, 1e308
    inside, outside = np.empty((2, 6, len(scales)))
    numba.njit(changing_scales, fastmath=fastmath)(STREAMS[1], scales, inside)
    changing_scales(STREAMS[1], scales, outside)
    np.testing.assert_array_equal(inside.view("u8"), outside.view("u8"))


def test_a_loop_may_mix_methods():
    def loop(rng, gaps, out):
        for i, gap in enumerate(gaps):
            out[i] = rng.normal(i) * rng.laplace()
            for _ in range(gap):
                out[i] += rng.random()

    gaps = np.random.default_rng(2).choice(6, 2000, p=[0.4, 0.4, 0.14, 0.02, 0.02, 0.02])
    inside, outside = np.empty((2, len(gaps)))
    numba.njit(loop)(STREAMS[1], gaps, inside)
    loop(STREAMS[1], gaps, outside)
    np.testing.assert_array_equal(inside, outside)
