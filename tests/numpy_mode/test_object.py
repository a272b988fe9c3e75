"""The class as an object, its checks on first use, and the patch."""

import copy
import inspect
import pickle
import subprocess
import sys
import threading
import tracemalloc

import numpy as np
import pytest
from numpy_mode.twins import Twins

import lcgrand
from lcgrand import NumPyGenerator, patch_numpy
from lcgrand._generator.numpy_mode import checks, generator
from lcgrand._numpy_compat.internals import borrow
from lcgrand._runtime.stream import Stream

METHODS = [name for name in dir(np.random.Generator) if name[0] != "_" and name != "bit_generator"]


def patched(seed):
    with patch_numpy():
        return np.random.default_rng(seed)


def test_no_kernel_gives_way_to_numpy(backend):
    assert borrow() == {"functions": True, "ziggurats": True}
    assert all(patched(1)._stream.mixed for _ in range(2))
    assert NumPyGenerator(np.random.PCG64DXSM(1))._stream.mixed and not Stream(np.random.SFC64(1)).mixed
    verdicts = checks.Verdicts(generator.following)
    assert [check for check in checks.CHECKS if not verdicts[check]] == []


def test_a_kernel_that_differs_gives_way():
    class Off(NumPyGenerator):
        def normal(self, *args):
            return np.nextafter(super().normal(*args), 0)

    verdicts = checks.Verdicts(lambda bits, trusting: Off(bits))
    assert not verdicts["normal"] and verdicts["gamma"]


class Asked(dict):
    """Trusts nothing, and notes what it is asked."""

    def __missing__(self, check):
        return self.setdefault(check, False)


@pytest.mark.parametrize("check", checks.CHECKS)
def test_each_check_guards_the_calls_that_it_makes(check):
    verdicts = Asked()
    ours = generator.following(np.random.PCG64(1), verdicts)
    expected = checks._record(checks.CHECKS[check], np.random.default_rng(1))
    assert checks._record(checks.CHECKS[check], ours) == expected
    assert check in verdicts


def test_import_checks_and_patches_nothing():
    code = (
        "import numpy as np; f = np.random.default_rng; import lcgrand._generator.numpy_mode.generator as g;"
    )
    subprocess.run(
        [sys.executable, "-c", code + "assert not g.VERDICTS and np.random.default_rng is f"], check=True
    )


@pytest.mark.parametrize("name", METHODS)
def test_signatures_and_docstrings(name):
    ours, numpys = getattr(NumPyGenerator, name), getattr(np.random.Generator, name)
    assert ours.__doc__ and ours.__name__ == name
    assert pickle.loads(pickle.dumps(getattr(patched(1), name))).__self__.random() == patched(1).random()
    if np.lib.NumpyVersion(np.__version__) >= "2.4.0":  # older methods have no signature to read
        theirs = [(p.name, p.default) for p in inspect.signature(numpys).parameters.values()]
        assert [(p.name, p.default) for p in inspect.signature(ours).parameters.values()] == theirs


class Child(NumPyGenerator):
    pass


@pytest.mark.parametrize("cls", [NumPyGenerator, Child])
def test_class_survives_pickle_copy_and_spawn(cls):
    rng, numpys = cls(np.random.PCG64(3), workers=2), np.random.default_rng(3)
    assert rng.random(101, np.float32).tolist() == numpys.random(101, np.float32).tolist()
    copies, children = [pickle.loads(pickle.dumps(rng)), copy.deepcopy(rng), copy.copy(rng)], rng.spawn(2)
    assert {(type(each), each._stream.workers) for each in copies + children} == {(cls, 2)}
    expected = numpys.integers(99, size=99).tolist()
    assert [each.integers(99, size=99).tolist() for each in copies] == [expected] * 3
    assert [child.normal(size=99).tolist() for child in children] == [
        child.normal(size=99).tolist() for child in numpys.spawn(2)
    ]


def test_workers_change_no_value():
    twins = Twins(np.random.PCG64(4), lambda bits: NumPyGenerator(bits, workers=3))
    for _ in range(2):
        twins.call("random", 300001)
        twins.call("random", 300001, np.float32)
        twins.call("integers", 0, 3 * 10**9, 300001)
        twins.call("choice", 2, 300001, p=[0.3, 0.7])


def test_state_set_between_calls():
    twins = Twins(np.random.PCG64(5))
    for seed in range(3):
        twins.call("normal", size=100)
        twins.ours.bit_generator.state = twins.numpys.bit_generator.state = np.random.PCG64(seed).state


@pytest.mark.parametrize("make", [patched, lambda seed: NumPyGenerator(np.random.PCG64(seed))])
def test_threads_share_one_stream(make):
    rng, drawn = make(6), []
    calls = [lambda: [rng.random() for _ in range(20000)], lambda: rng.uniform(size=(20, 5000)).ravel()] * 2
    calls.append(lambda: np.random.Generator(rng.bit_generator).random(50000))
    threads = [threading.Thread(target=lambda call=call: drawn.extend(call())) for call in calls]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert np.array_equal(np.sort(drawn), np.sort(np.random.default_rng(6).random(290000)))


@pytest.mark.parametrize(
    "call",
    [
        lambda rng: rng.normal(np.arange(4.0), 2, (10**5, 4)),
        lambda rng: rng.standard_normal(10**6, np.float32),
        lambda rng: rng.beta(2, 3, 10**6),
        lambda rng: rng.poisson(4, 10**6),
        lambda rng: rng.binomial([10, 1000], 0.3, (10**5, 2)),
        lambda rng: rng.dirichlet([0.5, 2], 10**5),
        lambda rng: rng.multinomial(99, [0.3, 0.7], 10**5),
        lambda rng: rng.integers(99, size=10**6, dtype=np.uint8),
        lambda rng: rng.integers([1, 2], 99, (10**5, 2)),
        lambda rng: rng.permutation(10**6),
    ],
)
def test_memory_stays_at_the_output(call):
    rng = patched(7)
    call(rng)
    tracemalloc.start()
    size, (_, peak) = call(rng).nbytes, tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert size <= peak < size + 20000


def test_default_rng():
    rng = lcgrand.default_rng(42, mode="numpy")
    assert type(rng) is NumPyGenerator and rng.bit_generator.state == np.random.PCG64(42).state
    assert lcgrand.default_rng(rng, mode="numpy") is rng
    wrapped = lcgrand.default_rng(rng)
    assert type(wrapped) is lcgrand.Generator and wrapped.bit_generator is rng.bit_generator


def test_patch():
    original, given = np.random.default_rng, [np.random.default_rng(1), lcgrand.default_rng(1)]
    outer, inner = patch_numpy(), patch_numpy()
    try:
        outer.undo()
        outer.undo()
        assert pickle.loads(pickle.dumps(np.random.default_rng)) is np.random.default_rng is not original
        assert all(np.random.default_rng(rng) is rng for rng in given)
        for seed in lambda: 5, lambda: [1, 2], lambda: np.random.SeedSequence(3), lambda: np.random.Philox(4):
            rng = np.random.default_rng(seed=seed())
            assert type(rng) is NumPyGenerator and rng.random() == original(seed()).random()
        with pytest.raises(ValueError, match="negative"):
            np.random.default_rng(-1)
    finally:
        inner.undo()
    assert np.random.default_rng is original


SCRIPT = """\
import sys, beside
from numpy.random import default_rng
print(__name__, sys.argv[1:], default_rng(42), default_rng(42).random())
raise ValueError("its own")
"""


def test_a_check_that_passes_both_ways_follows_uniform():
    verdicts = checks.Verdicts(generator.following)
    verdicts["uniform"] = checks.FUSED
    assert verdicts["integers"] == checks.FUSED


def test_run(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    (tmp_path / "beside.py").touch()
    command = [sys.executable, "-m", "lcgrand", "run"]
    done = subprocess.run(
        [*command, tmp_path / "script.py", "--help", "-1", "--"], capture_output=True, text=True
    )
    assert done.stdout == "__main__ ['--help', '-1', '--'] NumPyGenerator(PCG64) 0.7739560485559633\n"
    assert done.returncode == 1 and done.stderr.endswith("ValueError: its own\n")
    done = subprocess.run([*command, tmp_path / "absent.py"], capture_output=True, text=True)
    assert done.returncode == 2 and "absent.py: No such file" in done.stderr


LINGERING_SCRIPT = """\
import atexit, os, pickle, sys
class Checkpoint: pass
atexit.register(lambda: print(type(pickle.loads(pickle.dumps(Checkpoint()))), sys.argv))
print(__file__, sys.path[0], __package__, __spec__, type(__loader__), type(__builtins__))
sys.exit(3)
"""


def test_run_gives_a_script_what_python_does(tmp_path):
    (tmp_path / "script.py").write_text(LINGERING_SCRIPT)
    ours, theirs = (
        subprocess.run([sys.executable, *how, "script.py", "x"], capture_output=True, text=True, cwd=tmp_path)
        for how in (["-m", "lcgrand", "run"], [])
    )
    assert (ours.returncode, ours.stdout, ours.stderr) == (3, theirs.stdout, "")


@pytest.mark.parametrize("seed", [0, 42, 2**200, [1, 2], np.uint8(3)], ids=str)
def test_seeding_and_spawning_are_numpys(seed):
    ours, theirs = lcgrand.default_rng(seed, mode="numpy"), np.random.default_rng(seed)
    for a, b in zip([ours, *ours.spawn(2)], [theirs, *theirs.spawn(2)], strict=True):
        assert a.bit_generator.state == b.bit_generator.state
        assert type(a.bit_generator.seed_seq) is np.random.SeedSequence
        assert a.bit_generator.seed_seq.state == b.bit_generator.seed_seq.state


@pytest.mark.parametrize("dtype", ["f8", "i8", ">f8", "u8", "f4", "O"])
@pytest.mark.parametrize("size", [1, 2, (3, 700), 300_000], ids=str)
def test_a_resample_is_numpys(dtype, size):
    data = (np.arange(50) ** 2).astype(dtype)
    ours, theirs = lcgrand.default_rng(5, mode="numpy"), np.random.default_rng(5)
    for items in data, data[::-3], data[:1]:
        np.testing.assert_array_equal(ours.choice(items, size), theirs.choice(items, size), strict=True)
        assert ours.bit_generator.state == theirs.bit_generator.state
