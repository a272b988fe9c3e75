"""The patched functions of `np.random`, and then nesting, undoing, its report and IPython."""

import copy
import inspect
import pickle
import pydoc
import sys
from unittest import mock

import numpy as np
import pytest

import lcgrand
from lcgrand import _legacy, patch_numpy
from lcgrand._generator.numpy_mode import generator

MODULES = [np.random, np.random.mtrand, np.random._generator, np.random._pickle]
NUMPYS = {name: getattr(np.random, name) for name in np.random.__all__}
STATE_FUNCTIONS = {"seed", "get_state", "set_state", "get_bit_generator", "set_bit_generator"}
FUNCTIONS = [name for name in NUMPYS if name.islower() and name not in STATE_FUNCTIONS]


def snapshot():
    names = {(module, name): id(value) for module in MODULES for name, value in vars(module).items()}
    return names, [NUMPYS[name].__module__ for name in FUNCTIONS]


def described(function):
    facts = [getattr(function, name, None) for name in ("__name__", "__qualname__", "__module__", "__doc__")]
    facts += [repr(function), hash(function), getattr(function, "__self__", None)]
    facts += [inspect.ismethod(function), inspect.isroutine(function), pydoc.text.document(function)]
    try:
        return facts, inspect.signature(function)
    except ValueError:  # before NumPy 2.4
        return facts, None


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_passes_for_numpys(name):
    expected = described(NUMPYS[name])
    with patch_numpy():
        ours = getattr(np.random, name)
        assert ours is not NUMPYS[name] and ours == NUMPYS[name] and NUMPYS[name] == ours
        assert ours != np.random.seed
        assert described(ours) == expected


def test_mtrand_has_the_same_methods(patch):
    assert np.random.mtrand.randn is np.random.randn
    assert np.random.randn.__self__ is np.random.mtrand._rand is NUMPYS["randn"].__self__


def mixed_calls():
    """Odd numbers of normals, so that the cached one passes between the old names and the new."""
    held = np.random.mtrand._rand
    calls = [np.random.randn, NUMPYS["randn"], np.random.ranf, held.randn, np.random.sample]
    calls += [np.random.mtrand.standard_normal, np.random.mtrand.ranf, np.random.randn]
    drawn = [call(size).tolist() for size in (1, 301) for call in calls]
    return drawn, np.random.ranf(), np.random.sample(size=2).tolist(), str(np.random.get_state(legacy=False))


@pytest.mark.parametrize("kind", [np.random.MT19937, np.random.PCG64])
def test_old_and_new_names_share_one_stream(kind):
    def program():
        np.random.seed(3)
        first = mixed_calls()
        np.random.set_bit_generator(kind(4))
        state, second = np.random.get_state(legacy=False), mixed_calls()
        np.random.set_state(state)
        again = mixed_calls()
        np.random.set_bit_generator(np.random.MT19937(0))
        return first, second, again

    expected = program()
    with patch_numpy():
        assert program() == expected


def test_a_function_in_a_class_is_not_bound(patch):
    class Model:
        noise = np.random.normal

    np.random.seed(1)
    assert Model().noise(5) == NUMPYS["RandomState"](1).normal(5)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copied_function_has_a_stream_of_its_own(patch, duplicate):
    np.random.seed(1)
    copied = duplicate(np.random.rand)
    assert copied(99).tolist() == np.random.rand(99).tolist() == NUMPYS["RandomState"](1).rand(99).tolist()


@pytest.mark.parametrize("name", ["default_rng", "ranf", "sample"])
def test_plain_functions_pickle_whenever_they_were_bound(name):
    with patch_numpy():
        ours = getattr(np.random, name)
        assert pickle.loads(pickle.dumps(ours)) is ours and b"lcgrand" not in pickle.dumps(ours)
        assert pickle.loads(pickle.dumps(NUMPYS[name])) is NUMPYS[name]
    assert pickle.loads(pickle.dumps(ours)) is NUMPYS[name]


def test_the_first_releases_pickle_of_patch_numpy():
    assert pickle.loads(b"clcgrand._generator.numpy_mode.patch\npatch_numpy\n.") is patch_numpy
    assert pickle.loads(pickle.dumps(patch_numpy)) is patch_numpy


@pytest.mark.parametrize("order", [1, -1])
def test_the_last_undo_restores_everything(order):
    before = snapshot()
    first, last = [patch_numpy(), patch_numpy()][::order]
    try:
        patched, rand = snapshot(), np.random.rand
        first.undo()
        first.undo()
        assert snapshot() == patched != before
    finally:
        last.undo()
    assert snapshot() == before
    np.random.seed(1)
    assert [rand(), np.random.rand()] == NUMPYS["RandomState"](1).rand(2).tolist()


def test_a_mock_is_left_alone(monkeypatch):
    with mock.patch("numpy.random.rand", return_value=7), patch_numpy():
        assert np.random.rand() == 7
    with patch_numpy():
        with mock.patch("numpy.random.randn", autospec=True, return_value=8):
            assert np.random.randn(3) == 8
        np.random.normal = len
    try:
        assert np.random.normal is len
    finally:
        np.random.normal = NUMPYS["normal"]
    assert np.random.rand is NUMPYS["rand"] and np.random.randn is NUMPYS["randn"]


def rows(patch):
    return [line.split() for line in patch.report().splitlines()[1:]]


def test_every_method_takes_the_route_that_it_does_in_lcgrands_own_class():
    def calls(state):
        with patch_numpy() as patch:
            for size in None, 100:
                state.random(size), state.choice(200, size), state.choice(200, size, False)
            state.rand(), state.randn(100), state.bytes(9), state.permutation(100)
        return rows(patch)

    with patch_numpy():
        tables = [calls(each) for each in (lcgrand.NumPyRandomState(1), np.random.RandomState(1), np.random)]
    assert tables == [tables[0]] * 3 and [row[3:] for row in tables[0]] == [["0", "0"]] * 6


def test_report(monkeypatch):
    monkeypatch.delitem(generator.VERDICTS, "normal", raising=False)  # a first-use check is not counted
    with patch_numpy() as outer:
        assert outer.report() == "No call in this process reached lcgrand."
        np.random.rand(5000)
        with patch_numpy() as inner:
            np.random.RandomState(1).rand(1000)
            np.random.default_rng(1).normal(size=(2, 1000))
            np.random.default_rng(1).exponential(np.inf, 300)  # an unusual parameter is left to NumPy
        np.random.rand()
    lcgrand.NumPyRandomState(1).rand(7)
    assert rows(inner) == [
        ["Generator.normal", "1", "2,000", "0", "0"],
        ["RandomState.rand", "1", "1,000", "0", "0"],
        ["Generator.exponential", "0", "0", "1", "300"],
    ]
    assert rows(outer)[0] == ["RandomState.rand", "3", "6,001", "0", "0"]


@pytest.mark.parametrize(("owner", "module"), [("Generator", generator), ("RandomState", _legacy)])
def test_the_report_names_a_kernel_that_gave_way(patch, owner, module):
    assert "gave way" not in patch.report()
    with mock.patch.dict(module.VERDICTS, {"normal": False, "gamma": True}):
        assert patch.report().endswith(f"kernels of {owner} differed from NumPy and gave way: normal.")


def test_ipython(tmp_path, monkeypatch):
    ipython = pytest.importorskip("IPython")
    from traitlets.config import Config

    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # the shell replaces it
    shell = ipython.InteractiveShell(config=Config(HistoryManager={"enabled": False}))
    try:
        for magic in "load_ext", "reload_ext":
            shell.run_line_magic(magic, "lcgrand")
            assert isinstance(np.random.RandomState(1), lcgrand.NumPyRandomState)
    finally:
        shell.run_line_magic("unload_ext", "lcgrand")
    assert np.random.RandomState is NUMPYS["RandomState"]
