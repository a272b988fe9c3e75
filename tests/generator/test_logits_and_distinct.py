"""`categorical` with `log` and with `distinct`."""

import collections
import itertools

import mpmath as mp
import numpy as np
import pytest
from generator import fit
from generator.modes import each_mode
from generator.streams import LARGEST_UNIFORM, assert_same_bits, generator, scripted, state
from generator.test_rows import first_above, some_weights, uniforms
from scipy import special, stats

from lcgrand import LCG

INF = np.inf
# A row is summed again for each draw up to 64 kinds, and kept in a tree beyond that.
each_length = pytest.mark.parametrize("kinds", [7, 64, 65, 600])


def logarithms(weights):
    with np.errstate(divide="ignore"):
        return np.log(weights)


def successive(weights, u):
    """Inverts each uniform on the weights that the earlier ones have left."""
    left = np.array(np.broadcast_to(weights, u.shape[:-1] + weights.shape[-1:]))
    picks = np.empty(u.shape, np.int64)
    for draw in range(u.shape[-1]):
        picks[..., draw] = first_above(left, u[..., draw])
        np.put_along_axis(left, picks[..., draw, None], 0, axis=-1)
    return picks


def scattered(row, kinds, log):
    """The row's entries spread among impossible kinds, and their places."""
    wide, places = np.full(kinds, -INF if log else 0.0), np.linspace(1, kinds - 1, len(row)).astype(int)
    wide[places] = row
    return wide, places


@each_mode
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("kinds", [1, 3, 16, 41, 9000])
def test_logits_invert_one_uniform(mode, dtype, kinds, backend):
    rng, shape = mode.cls(LCG(1)), (3, 20000 // kinds // 3 + 1)
    offsets = np.random.default_rng(1).choice([0, -5000, 900], (*shape, 1))
    logits = (logarithms(some_weights((*shape, kinds))) + offsets).astype(dtype)
    for given, size in (logits, None), (logits[:, :1], (2, 3, 70)), (logits[0, 0], 99):
        expected = first_above(special.softmax(given.astype(float), -1), uniforms(rng, size or shape))
        assert_same_bits(rng.categorical(given, size, log=True), expected)


@each_mode
@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize(
    ("kinds", "distinct"), [(1, 1), (16, 3), (63, 20), (64, 1), (65, 30), (513, 2), (1600, 1030)]
)
def test_distinct_inverts_a_uniform_for_each_draw(mode, log, kinds, distinct, backend):
    rng, count = mode.cls(LCG(1)), max(2, 30_000 // kinds // distinct)
    weights = some_weights((count, kinds))
    for rows, size in (
        (weights, (count,)),
        (weights[0], (count,)),
        (weights[:2, None], (2, 3)),
        (weights[0], ()),
    ):
        expected = successive(rows, uniforms(rng, (*size, distinct)))
        assert_same_bits(
            rng.categorical(logarithms(rows) if log else rows, size, log=log, distinct=distinct), expected
        )


def chances_of_orders(row, log, distinct):
    """Of each ordered draw, by enumeration in mpmath."""
    chances = {}
    for order in itertools.permutations(range(len(row)), distinct):
        left, chance = dict(enumerate(map(mp.mpf, row))), 1
        for kind in order:
            top = max(left.values())
            weights = {j: mp.exp(max(x - top, -(10**4))) if log else x for j, x in left.items()}
            chance *= weights[kind] / sum(weights.values())
            del left[kind]
        chances[order] = float(chance)
    return chances


@each_length
@pytest.mark.parametrize(
    ("row", "log"),
    [
        ([1, 2, 3, 0.5], False),
        ([1e17, 1, 2, 3], False),  # the rest would cancel
        ([1.7e308, 5e-324, 1e308, 1e-323], False),
        ([1e-310, 1, 3e-310, 1e-200], False),
        ([0, -800, -801], True),
        ([-553, 0, -555, -556], True),  # on both sides of where the weights are scaled afresh
        ([-699, 0, -701, -700], True),
        ([1.7e308, -1.7e308, 1.7e308, -1.7e308], True),
        ([1e300, 0.5, -0.5, -1e300], True),
        ([2.0**53, 2.0**53 + 2, -1e17, -1e17], True),
    ],
    ids=str,
)
def test_the_order_has_its_exact_distribution(kinds, row, log):
    wide, places = scattered(row, kinds, log)
    size, chances = 20_000, chances_of_orders(row, log, 3)
    drawn = generator().categorical(wide, size, log=log, distinct=3)
    counts = collections.Counter(map(tuple, drawn.tolist()))
    for order, chance in chances.items():
        count = counts.pop(tuple(places[list(order)]), 0)
        assert (
            min(stats.binom.cdf(count, size, chance), stats.binom.sf(count - 1, size, chance))
            > fit.THRESHOLD / 24
        )
    assert not counts


@each_length
@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("u", [0, LARGEST_UNIFORM])
def test_the_ends_of_the_uniforms_never_pick_an_impossible_kind(kinds, log, u):
    wide, places = scattered([0.1, 0.7, 0.3, 0.9, 1.3], kinds, log)
    wide = np.append(wide, wide[0])
    assert scripted([u] * 5).categorical(wide, log=log, distinct=5).tolist() == sorted(places, reverse=u > 0)
    assert scripted([u]).categorical(wide, log=log) == places[-(u > 0)]


@pytest.mark.parametrize("kinds", [64, 50_000])
def test_logits_far_apart_are_drawn_in_order(kinds):
    logits = np.random.default_rng(1).permutation(kinds) * 1000.0
    assert_same_bits(generator().categorical(logits, log=True, distinct=kinds), np.argsort(-logits))


@each_mode
@each_length
@pytest.mark.parametrize("log", [False, True])
def test_batches_do_not_matter(mode, kinds, log, backend):
    logits = np.random.default_rng(1).normal(size=(40, kinds)) * np.linspace(0, 300, 40)[:, None]
    rows, whole, single = (
        logits if log else np.exp(logits.clip(-740, 700)),
        mode.cls(LCG(1)),
        mode.cls(LCG(1)),
    )
    expected = [[single.categorical(row, log=log, distinct=5) for _ in range(3)] for row in rows]
    assert_same_bits(whole.categorical(rows[:, None], (40, 3), log=log, distinct=5), expected)
    assert state(whole) == state(single)


@pytest.mark.parametrize("engine", ["default", "mt19937"])
@pytest.mark.parametrize("size", [None, (2, 3, 900), (0, 3, 900)])
@pytest.mark.parametrize(
    ("bad", "log", "distinct", "cause"),
    [
        *((x, True, k, f"has {x} at index 1") for x in (INF, np.nan) for k in (None, 2)),
        *(([-INF] * 5, True, k, "is all -inf") for k in (None, 2)),
        *((x, False, 2, f"has {x} at index 1") for x in (INF, np.nan, -1.0)),
        ([0, -INF, -INF, 0, -INF], True, 3, "can be drawn"),
        ([1, 0, 0, 0, 5e-324], False, 3, "can be drawn"),
    ],
)
def test_a_bad_row_is_named_and_nothing_is_drawn(engine, size, bad, log, distinct, cause):
    rng, rows = generator(engine), np.ones((3, 900, 5))
    rows[2, 777] = bad if np.ndim(bad) else [1, bad, 1, 1, 1]
    with pytest.raises(ValueError, match=rf"weights\[2, 777\] .*{cause}"):
        rng.categorical(rows, size, log=log, distinct=distinct)
    assert state(rng) == state(generator(engine))


def test_the_range_of_distinct():
    rng = generator()
    assert rng.categorical([[1, 2]], distinct=0).shape == (1, 0)
    assert rng.categorical(np.ones((0, 3)), distinct=2).shape == (0, 2)
    for distinct, error in (
        (3, ValueError),
        (-1, ValueError),
        (10**30, ValueError),
        (1.0, TypeError),
        (True, TypeError),
    ):
        with pytest.raises(error, match="distinct must"):
            rng.categorical([1, 2], distinct=distinct)
    with pytest.raises(ValueError, match="at most 16,777,216"):
        rng.categorical(np.broadcast_to(1.0, 10**12), distinct=1)
    assert state(rng) == state(generator())
