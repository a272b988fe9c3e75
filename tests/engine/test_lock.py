"""The LCG's lock behaves as `threading.RLock` does."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from lcgrand import LCG
from lcgrand._numpy_compat.plain_lock import Reentrant

each_lock = pytest.mark.parametrize("make", [threading.RLock, lambda: LCG(1).lock], ids=["RLock", "LCG"])


def elsewhere(function, *args):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function, *args).result()


@each_lock
def test_only_the_owner_enters_again_or_releases(make):
    lock = make()
    with lock, lock:
        assert not elsewhere(lock.acquire, False)
        assert not elsewhere(lock.acquire, True, 0.01)
        with pytest.raises(RuntimeError, match="un-acquired"):
            elsewhere(lock.release)
    with pytest.raises(RuntimeError, match="un-acquired"):
        lock.release()
    assert elsewhere(lock.acquire, False)


@each_lock
def test_no_update_is_lost(make):
    lock, total = make(), [0]

    def add(_):
        for _ in range(200):
            with lock:
                seen = total[0]
                time.sleep(0)
                total[0] = seen + 1

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add, range(4)))
    assert total == [800]


@each_lock
def test_a_condition_can_be_built_on_it(make):
    condition, done = threading.Condition(make()), []

    def announce():
        with condition:
            done.append(True)
            condition.notify()

    with condition:
        threading.Thread(target=announce).start()
        assert condition.wait_for(lambda: done, timeout=60)


def test_a_wrapped_lock_and_its_plain_one_shut_each_other_out():
    plain = threading.Lock()
    wrapped = Reentrant(plain)
    with wrapped:
        with wrapped:
            assert not elsewhere(wrapped.acquire, True, 0.01)
        assert wrapped.locked() and not elsewhere(plain.acquire, False)
    with plain:
        assert not wrapped.acquire(False)
    assert not wrapped.locked()
    with pytest.raises(RuntimeError):
        wrapped.release()
