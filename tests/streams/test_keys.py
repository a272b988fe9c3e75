"""Which stream a key gets: by the hash, or by a stride."""

import copy
import pickle
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
from scipy import stats
from streams.reference import FAMILIES, assert_same_bits, numpy_generator, philox

import lcgrand
from lcgrand import LCG, Streams, analysis
from lcgrand.presets import PRESETS

STREAMS = Streams(42)
KEYS = [
    (),
    (0,),
    (2**64 - 1,),
    (1, 2),
    ("",),
    ("deaths", 3, 17),
    (5, "exactly8"),
    ("nine byte", "é\0", 2**63),
]


def test_the_reference_has_the_published_values():
    """These are among Random123's known answers."""
    assert philox((0, 0, 0, 0), (0, 0)) == (0x6627E8D5, 0xE169C58D, 0xBC57AC4C, 0x9B00DBD8)
    digits_of_pi = (0x243F6A88, 0x85A308D3, 0x13198A2E, 0x03707344), (0xA4093822, 0x299F31D0)
    assert philox(*digits_of_pi) == (0xD16CFE09, 0x94FDCCEB, 0x5001E420, 0x24126EA1)


@pytest.mark.parametrize("key", KEYS, ids=str)
def test_a_key_gives_the_stated_stream(key, backend):
    expected = numpy_generator(42, *key).random(40)
    assert_same_bits(STREAMS[key].random(40), expected)
    assert_same_bits(STREAMS.generator(*key).random(40), expected)
    for cut, part in enumerate(key):
        assert_same_bits(STREAMS.branch(*key[:cut])[key[cut:]].random(40), expected)
        if isinstance(part, int):
            batch = STREAMS[(*key[:cut], [part, 9] * 20, *key[cut + 1 :])]
            assert_same_bits(batch.random(3)[::2], np.tile(expected[:3], (20, 1)))


def test_arrays_broadcast(backend):
    days, ids = np.arange(3)[:, None, None], np.arange(700).reshape(2, 1, 350).transpose(1, 0, 2)
    u = STREAMS[days, "x", ids, np.arange(350)].random()
    assert u.shape == (3, 2, 350)
    for day, row, column in np.ndindex(3, 2, 350):
        assert u[day, row, column] == STREAMS[day, "x", 350 * row + column, column].random()
    assert STREAMS[[]].normal(size=2).shape == (0, 2)
    assert STREAMS[np.array(5), np.uint8(6)].random() == STREAMS[5, 6].random()


def test_similar_keys_differ():
    keys = [
        (),
        (0,),
        (0, 0),
        ("",),
        ("", ""),
        ("\0",),
        ("a",),
        (97,),
        (1, 97),
        ("a", "b"),
        ("ab",),
        ("b", "a"),
    ]
    keys += [("1",), (1,), (1, 0), (0, 1), ("a\0",), ("a", 0), ("abcdefgh", "i"), ("abcdefghi",)]
    firsts = {STREAMS[key].random() for key in keys} | {lcgrand.default_rng(42).random()}
    assert len(firsts) == len(keys) + 1


def first_words(*key):
    return STREAMS[key].integers(2**64, size=2, dtype=np.uint64)


def avalanche_p_value(pairs):
    """Each bit of the first two words should differ in half of the pairs. It tests the worst, and the sum."""
    flips = np.array([np.unpackbits((a ^ b).view(np.uint8), axis=1).sum(axis=0) for a, b in pairs])
    n = len(pairs[0][0])
    z = (flips - n / 2) / np.sqrt(n / 4)
    return min(2 * z.size * stats.norm.sf(abs(z).max()), stats.chi2.sf((z**2).sum(), z.size))


IDS = np.arange(2**13, dtype=np.uint64)
SPREAD = np.random.default_rng(1).integers(2**64, size=len(IDS), dtype=np.uint64)


def without_bit(bit):
    """The smallest integers in which this bit is 0."""
    low = IDS & np.uint64(2**bit - 1)
    return (IDS - low) * np.uint64(2) + low


@pytest.mark.parametrize(
    "around", [lambda x: (x,), lambda x: (x, 0), lambda x: (0, x)], ids=["only", "first", "last"]
)
@pytest.mark.parametrize("base", [without_bit, lambda bit: SPREAD], ids=["small", "spread"])
def test_avalanche_of_one_bit(base, around):
    pairs = [[first_words(*around(base(bit) ^ np.uint64(flip))) for flip in (0, 2**bit)] for bit in range(64)]
    assert avalanche_p_value(pairs) > 1e-6


def test_avalanche_of_order_length_and_text():
    keys = [
        ((IDS, IDS + 1), (IDS + 1, IDS)),
        ((IDS, "a"), ("a", IDS)),
        ((IDS,), (IDS, 0)),
        ((IDS,), (0, IDS)),
        ((IDS, 0), (IDS, 0, 0)),
        ((IDS, ""), (IDS, 0)),
        *(((IDS, "A"), (IDS, chr(ord("A") ^ 2**bit))) for bit in range(7)),
    ]
    assert avalanche_p_value([(first_words(*a), first_words(*b)) for a, b in keys]) > 1e-6


def test_a_weak_hash_would_be_noticed():
    def words(ids):
        return np.column_stack([ids, ids + 1]) * np.uint64(0x9E3779B97F4A7C15)

    assert avalanche_p_value([(words(SPREAD), words(SPREAD ^ np.uint64(1)))]) < 1e-6


@pytest.mark.parametrize(
    ("key", "error", "words"),
    [
        (-1, ValueError, "from 0 to 2"),
        (2**64, ValueError, "from 0 to 2"),
        ([3, -1], ValueError, "not -1"),
        (np.array([3, -1], np.int8), ValueError, "not -1"),
        (1.5, TypeError, "not float"),
        (np.ones(3), TypeError, "array of float64"),
        (np.ma.array([1, 2], mask=[0, 1]), ValueError, "masked"),
        (np.ma.masked, ValueError, "masked"),
        (np.array([True, False]), TypeError, "flatnonzero"),
        (True, TypeError, "bool"),
        (None, TypeError, "NoneType"),
        (slice(3), TypeError, "slice"),
        (b"a", TypeError, "bytes"),
        (["a", "b"], TypeError, "array of integers"),
        (((1, 2), 3), TypeError, "tuple"),
        (([1, 2], [1, 2, 3]), ValueError, "must broadcast"),
    ],
    ids=repr,
)
def test_bad_keys(key, error, words):
    with pytest.raises(error, match=words):
        STREAMS[key]


def test_a_family_is_neither_changed_nor_looped_over():
    with pytest.raises(AttributeError):
        STREAMS.seed = 1
    with pytest.raises(TypeError, match="not iterable"):
        list(STREAMS)
    for method in STREAMS.branch, STREAMS.generator:
        with pytest.raises(TypeError, match="not arrays"):
            method([1, 2])
    with pytest.raises(TypeError, match="comes from indexing"):
        type(STREAMS[1])()


def test_seeds():
    assert Streams(np.random.SeedSequence(42))[1].random() == STREAMS[1].random()
    others = [
        Streams(),
        Streams(),
        Streams([42, 1]),
        Streams(np.random.SeedSequence(42).spawn(1)[0]),
        STREAMS,
    ]
    assert len({each[1].random() for each in others}) == 5
    with pytest.raises(TypeError, match="needs stride"):
        Streams(LCG(1))
    with pytest.raises(ValueError, match="seed must be"):
        Streams(-1)


@pytest.mark.parametrize("family", FAMILIES)
def test_children_of_a_generator_follow_its_key(family):
    streams = FAMILIES[family]()
    a, b, again = (streams.generator(key).spawn(1)[0].random() for key in (1, 2, 1))
    assert a == again != b


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("duplicate", [copy.copy, lambda x: pickle.loads(pickle.dumps(x))])
def test_copies_keep_their_place(family, duplicate):
    streams = FAMILIES[family]()
    assert duplicate(streams)[7].random() == streams[7].random()
    for rng in streams[7], streams[np.arange(6).reshape(2, 3)], streams[[]]:
        rng.normal()
        twin = duplicate(rng)
        assert type(twin) is type(rng)
        assert_same_bits(twin.random(2), rng.random(2))


@pytest.mark.parametrize("name", PRESETS)
def test_strides_along_every_preset(name):
    lcg, ids = LCG.preset(name, 12345).advance(3), [0, 1, 2, 77, 1000]
    before = lcg.state
    streams = Streams(lcg, stride=1013)
    expected = [np.random.Generator(copy.deepcopy(lcg).advance(1013 * i)).random(4) for i in ids]
    assert_same_bits(streams[ids].random(4), expected)
    assert_same_bits([streams[i].random(4) for i in ids], expected)
    assert_same_bits([streams.generator(i).random(4) for i in ids], expected)
    assert lcg.state == before


@pytest.mark.parametrize(
    ("a", "c", "m"),
    [(3, 0, 17), (2, 0, 8191), (65539, 0, 2**31), (16807, 0, 2**31 - 1), (21, 1, 10**10), (5, 1, 2**63)],
)
@pytest.mark.filterwarnings("ignore::lcgrand.PeriodWarning")
def test_a_start_beyond_the_period(a, c, m):
    streams = Streams(LCG(1, a=a, c=c, m=m), stride=4)
    last = (analysis.cycle(a, c, m, 1).period - 1) // 4
    assert 0 <= streams[last].random() < 1
    for key in last + 1, [0, last + 1]:
        with pytest.raises(ValueError, match=f"beyond the LCG's period; the last is {last}"):
            streams[key]


def test_bad_strides():
    strided = FAMILIES["strided"]()
    for call in lambda: strided[1, 2], lambda: strided["a"], lambda: strided[()], lambda: strided.branch(1):
        with pytest.raises(TypeError, match="key of one integer"):
            call()
    with pytest.raises(ValueError, match="stride must be positive"):
        Streams(LCG(1), stride=0)
    with pytest.raises(TypeError, match=r"needs an lcgrand\.LCG"):
        Streams(1, stride=5)


def test_streams_need_neither_numba_nor_flint():
    code = """if True:
        import sys, lcgrand
        lcgrand.Streams(lcgrand.LCG.preset("minstd_rand0", 1), stride=9)[[1, 2]].normal()
        assert not any(hasattr(x, "_numba_type_") for x in (lcgrand.Streams(1), lcgrand.Discrete([1])))
        print(*sys.modules)"""
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "lcgrand._streams" in loaded and not {"numba", "llvmlite", "lcgrand._numba", "flint"} & set(loaded)


@pytest.mark.parametrize("n", [10**5, pytest.param(10**7, marks=pytest.mark.long)])
def test_a_batch_takes_16_bytes_a_stream(n):
    ids = np.arange(n)
    tracemalloc.start()
    try:
        batch = STREAMS[3, ids]
        made = tracemalloc.get_traced_memory()[1]
        batch.gamma(2.5)
        drawn = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert 16 * n <= made < 16 * n + 20_000
    assert 24 * n <= drawn < 24 * n + 20_000
