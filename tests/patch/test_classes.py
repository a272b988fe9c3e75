"""The patched `np.random.Generator` and `np.random.RandomState`, and the pickles of what they make."""

import abc
import copy
import functools
import inspect
import pickle
import typing
from unittest import mock

import numpy as np
import pytest

import lcgrand
from lcgrand import patch_numpy
from lcgrand._generator.numpy_mode import checks, generator

NUMPYS = {"Generator": np.random.Generator, "RandomState": np.random.RandomState}
OURS = {"Generator": lcgrand.NumPyGenerator, "RandomState": lcgrand.NumPyRandomState}
each_class = pytest.mark.parametrize("name", NUMPYS)


def bits(seed=1):
    return np.random.PCG64(seed)


def draws(rng):
    return rng.normal(size=101).tolist()


def expected(name, seed=1):
    return draws(NUMPYS[name](bits(seed)))


def patched_class(name):
    with patch_numpy():
        return getattr(np.random, name)


@each_class
def test_a_class_makes_lcgrands_objects(patch, name):
    made = getattr(np.random, name)(bits())
    assert isinstance(made, OURS[name]) and draws(made) == expected(name)


@pytest.mark.parametrize(("name", "seed"), [("Generator", 5), ("RandomState", -1), ("RandomState", "a")])
def test_a_bad_argument_gets_numpys_error(patch, name, seed):
    with pytest.raises((AttributeError, TypeError, ValueError)) as numpys:
        NUMPYS[name](seed)
    with pytest.raises(numpys.type) as ours:
        getattr(np.random, name)(seed)
    assert str(ours.value) == str(numpys.value)


def test_keywords(patch):
    assert draws(np.random.Generator(bit_generator=bits())) == expected("Generator")
    assert draws(np.random.RandomState(seed=bits())) == expected("RandomState")


@each_class
def test_isinstance_and_issubclass(name):
    ours, other = patched_class(name), "RandomState" if name == "Generator" else "Generator"
    members = [NUMPYS[name](bits()), ours(bits()), OURS[name](bits()), getattr(lcgrand, name)(bits())]
    for cls in ours, NUMPYS[name], ours | None, (int, ours):
        assert all(isinstance(each, cls) and issubclass(type(each), cls) for each in members)
        assert issubclass(ours, cls) and isinstance(mock.Mock(spec=ours), cls)
        assert not any(isinstance(each, cls) for each in (1.0, bits(), NUMPYS[other](bits())))
    assert not isinstance(members[0], OURS[name])
    match members[0], members[1]:
        case ours(), ours():
            return
    pytest.fail("a class pattern did not match")


def test_types_and_reprs(patch):
    state = np.random.RandomState(1)
    assert type(state) is np.random.RandomState and type(state).__name__ == "RandomState"
    assert repr(state) == f"RandomState(MT19937) at 0x{id(state):X}" and str(state) == "RandomState(MT19937)"
    assert type(np.random.Generator(bits())) is type(np.random.default_rng(1))


@each_class
def test_a_class_passes_for_numpys(patch, name):
    ours, numpys = getattr(np.random, name), NUMPYS[name]
    for look in (
        repr,
        inspect.isclass,
        inspect.isabstract,
        lambda cls: (cls.__name__, cls.__qualname__, cls.__doc__),
    ):
        assert look(ours) == look(numpys)
    assert ours.__module__ == "numpy.random"
    public = [{each for each in dir(cls) if each[0] != "_"} for cls in (ours, numpys)]
    assert public[0] == public[1]
    if np.lib.NumpyVersion(np.__version__) >= "2.4.0":
        assert inspect.signature(ours) == inspect.signature(numpys)


def test_annotations(patch):
    def function(a: np.random.Generator | None, b: "int | np.random.RandomState"): ...

    hints = typing.get_type_hints(function)
    assert typing.get_args(hints["a"]) == (np.random.Generator, type(None))
    assert typing.get_args(hints["b"]) == (int, np.random.RandomState)


@each_class
def test_singledispatch(patch, name):
    kind = functools.singledispatch(lambda x: "other")
    kind.register(getattr(np.random, name), lambda x: name)
    makers = [NUMPYS[name], getattr(np.random, name), OURS[name], getattr(lcgrand, name)]
    assert [kind(make(bits())) for make in makers] == [name] * 4 and kind(1) == "other"


@each_class
def test_unbound_methods_take_any_instance(patch, name):
    cls = getattr(np.random, name)
    for rng in NUMPYS[name](bits()), cls(bits()):
        assert cls.normal(rng, size=101).tolist() == expected(name)
        cls.__init__(rng, bits(2))
        assert draws(rng) == expected(name, 2)
    blank = cls.__new__(cls)
    blank.__init__(bits())
    assert draws(blank) == expected(name)


def subclass_of(base, name):
    class Counting(base):
        def __init__(self, seed):
            getattr(np.random, name).__init__(self, bits(seed))
            self.shuffles = 0

        def shuffle(self, *args, **kwargs):
            self.shuffles += 1
            super().shuffle(*args, **kwargs)

    return Counting


@each_class
def test_subclasses_from_before_during_and_after(name):
    def behaviour(cls):
        rng = cls(1)
        assert isinstance(rng, getattr(np.random, name)) and not isinstance(NUMPYS[name](bits()), cls)
        return rng.permutation(99).tolist(), draws(rng), rng.shuffles, str(rng), type(cls), cls.__bases__

    classes = [subclass_of(NUMPYS[name], name)]
    wanted = behaviour(classes[0])
    with patch_numpy():
        held = getattr(np.random, name)
        classes.append(subclass_of(held, name))
        assert [behaviour(cls) for cls in classes] == [wanted] * 2
    classes.append(subclass_of(held, name))
    assert [behaviour(cls) for cls in classes] == [wanted] * 3


@each_class
def test_abstract_and_generic_subclasses(patch, name):
    base = getattr(np.random, name)

    class Interface(abc.ABC):
        @abc.abstractmethod
        def size(self): ...

    class Mixed(base, Interface, typing.Generic[typing.AnyStr]):
        def size(self):
            return 3

    class Abstract(base, metaclass=abc.ABCMeta):
        @abc.abstractmethod
        def size(self): ...

    assert isinstance(Mixed[str](bits()), Interface) and draws(Mixed(bits())) == expected(name)
    assert inspect.isabstract(Abstract)
    assert type("Dynamic", (base,), {"__module__": __name__}).__bases__ == (NUMPYS[name],)


def made_by_patched_names():
    rng, state = np.random.default_rng(1), np.random.RandomState(1)
    state.randn()  # leaves a cached normal
    return [rng, np.random.Generator(bits()), *rng.spawn(1)[0].spawn(1), state, np.random.RandomState(bits())]


@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
def test_a_pickle_is_numpys_own(protocol):
    def pickles():
        objects = made_by_patched_names()
        np.random.seed(1)
        return [pickle.dumps(each, protocol) for each in [*objects, objects[0].normal, np.random.normal]]

    numpys = pickles()
    with patch_numpy():
        assert pickles() == numpys
        objects = made_by_patched_names()
    assert [pickle.dumps(each, protocol) for each in objects] == numpys[: len(objects)]


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_copies_stay_fast_and_portable(duplicate):
    numpys = made_by_patched_names()
    with patch_numpy():
        for ours, theirs in zip(made_by_patched_names(), numpys, strict=True):
            copied = duplicate(ours)
            assert type(copied) is type(ours) is type(duplicate(theirs))
            assert b"lcgrand" not in pickle.dumps(copied)
            assert draws(copied) == draws(theirs)


@each_class
def test_lcgrands_own_objects_keep_their_class(patch, name):
    assert type(pickle.loads(pickle.dumps(OURS[name](bits())))) is OURS[name]
    child = lcgrand.default_rng(1, mode="numpy").spawn(1)[0]
    assert b"lcgrand" in pickle.dumps(child)


@each_class
@pytest.mark.parametrize("library", ["pickle", "cloudpickle"])
def test_the_classes_themselves_pickle(name, library):
    dumps = pytest.importorskip(library).dumps
    with patch_numpy():
        ours = getattr(np.random, name)
        stored = [dumps(ours), dumps(NUMPYS[name])]
        assert [pickle.loads(each) for each in stored] == [ours, NUMPYS[name]]
        assert pickle.loads(dumps(ours.normal)) is NUMPYS[name].normal
    assert all(b"lcgrand" not in each and pickle.loads(each) is NUMPYS[name] for each in stored)
    assert pickle.loads(dumps(ours)) is ours


@each_class
@pytest.mark.parametrize("method", ["normal", "choice", "permutation", "bytes", "vonmises"])
def test_cloudpickle_of_a_bound_method(name, method):
    """It stores the class's function beside the object, which an unpatched process loads as NumPy's."""
    dumps, arguments = pytest.importorskip("cloudpickle").dumps, (9, 2)[: 1 + (method == "vonmises")]
    with patch_numpy():
        bound = getattr(getattr(np.random, name)(bits()), method)
        stored = dumps(bound)
        loaded = [pickle.loads(stored)]
    loaded += [pickle.loads(stored), pickle.loads(dumps(bound))]
    wanted = getattr(NUMPYS[name](bits()), method)(*arguments)
    assert all(np.array_equal(each(*arguments), wanted) for each in loaded)


def test_a_first_use_check_compares_with_numpys_own_class(patch, monkeypatch):
    """It would pass any kernel if it compared `NumPyGenerator` with itself."""
    monkeypatch.setattr(lcgrand.NumPyGenerator, "normal", lambda self, *args: 0.0)
    assert not checks.Verdicts(generator.following)["normal"]
