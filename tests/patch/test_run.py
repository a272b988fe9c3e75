"""`lcgrand run`: modules, the report, and the processes that a program starts."""

import multiprocessing
import os
import pickle
import subprocess
import sys

import numpy as np
import pytest

import lcgrand
from lcgrand._patch import patch_child_processes
from lcgrand.cli import _run, main

RUN = ["-m", "lcgrand", "run"]


def python(*arguments, cwd):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, cwd=cwd, timeout=120)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("-m json.tool --report -m", ("json.tool", ["--report", "-m"], True, False)),
        ("--report -mpytest -q", ("pytest", ["-q"], True, True)),
        ("--report . -- -1", (".", ["--", "-1"], False, True)),
        ("-- . -h", (".", ["-h"], False, False)),
        ("-m", None),
        ("-m --help", None),
        ("--report", None),
        ("absent.py", None),
    ],
)
def test_arguments(words, expected):
    assert _run.program_in(["run", *words.split()]) == expected


@pytest.mark.parametrize("words", ["-m", "--report", "--report absent.py", "--reports x"])
def test_a_mistake_is_one_line(words, capsys):
    assert main(["run", *words.split()]) == 2
    assert capsys.readouterr().err.count("\n") == 1


MODULE = """\
import atexit, os, pickle, sys
import numpy as np
class Checkpoint: pass
@atexit.register
def finish():
    print(type(pickle.loads(pickle.dumps(Checkpoint()))), sys.argv, np.random.rand(1000)[-1])
np.random.seed(1)
print(__name__, __file__, __package__, __spec__.name, sys.path, flush=True)
if hasattr(os, "fork") and os.fork():
    os.wait()
sys.exit(3)
"""


def test_a_module_runs_as_under_python_and_reports_once(tmp_path):
    (tmp_path / "package").mkdir()
    (tmp_path / "package/__main__.py").write_text(MODULE)
    ours, theirs = (python(*how, "-m", "package", "-h", cwd=tmp_path) for how in ([*RUN, "--report"], []))
    assert (ours.returncode, ours.stdout) == (3, theirs.stdout)
    table = [line.split() for line in ours.stderr.removeprefix(theirs.stderr).splitlines()]
    assert table[-1] == ["RandomState.rand", "1", "1,000", "0", "0"] and ours.stderr.count("NumPy calls") == 1


WORKERS = """\
import multiprocessing
import numpy as np

def work(rng):
    names = [cls.__name__ for each in (rng, np.random.RandomState(1)) for cls in type(each).__mro__]
    return "NumPyGenerator" in names, "NumPyRandomState" in names, rng.random()

if __name__ == "__main__":
    rng = np.random.default_rng(42)
    for method in multiprocessing.get_all_start_methods():
        with multiprocessing.get_context(method).Pool(1) as pool:
            print(*pool.apply(work, [rng]), flush=True)
    import joblib
    print(*joblib.Parallel(2)([joblib.delayed(work)(rng)])[0])
"""


def test_workers_are_patched(tmp_path):
    pytest.importorskip("joblib")
    (tmp_path / "script.py").write_text(WORKERS)
    done = python(*RUN, "script.py", cwd=tmp_path)
    count = len(multiprocessing.get_all_start_methods()) + 1
    assert done.stdout.splitlines() == ["True True 0.7739560485559633"] * count, done.stderr


@pytest.fixture
def child(tmp_path, monkeypatch):
    """Runs code as a child of `lcgrand run` would, with the folder `own` on the program's PYTHONPATH."""
    (tmp_path / "own").mkdir()
    paths = [str(tmp_path / "own"), *filter(None, [os.environ.get("PYTHONPATH")])]

    def run(code, patched=True):
        monkeypatch.setenv("PYTHONPATH", os.pathsep.join(paths))
        if patched:
            patch_child_processes()
            patch_child_processes()  # as a nested `lcgrand run` does
        done = python("-c", code, cwd=tmp_path)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return run


def test_a_child_that_does_not_draw_loads_nothing(child):
    code = "import sys; print(sys.path, sorted(sys.modules))"
    assert child(code) == child(code, patched=False)


@pytest.mark.parametrize(
    "first", ["import lcgrand.presets", "from numpy.random.mtrand import rand", "import numpy; numpy.random"]
)
def test_a_child_is_patched_whatever_it_imports_first(child, first):
    code = (
        f"{first}; import numpy as np; print(np.random.default_rng(1), type(np.random.__loader__).__name__)"
    )
    assert child(code) == "NumPyGenerator(PCG64) SourceFileLoader\n"


def test_a_programs_own_sitecustomize_still_runs(child, tmp_path):
    (tmp_path / "own/sitecustomize.py").write_text("from numpy.random import default_rng; print('own')")
    assert (
        child("import sitecustomize; print(sitecustomize.default_rng(1))") == "own\nNumPyGenerator(PCG64)\n"
    )


def test_a_child_without_lcgrand_runs_numpy_and_loads_our_pickles(child, tmp_path):
    (tmp_path / "own/lcgrand.py").write_text("raise ModuleNotFoundError(name='lcgrand')")
    with lcgrand.patch_numpy():
        stored = pickle.dumps([np.random.default_rng(42), np.random.RandomState(42)])
    code = f"import pickle; print(*(f'{{x}} {{x.random():.4f}}' for x in pickle.loads({stored!r})))"
    assert child(code) == "Generator(PCG64) 0.7740 RandomState(MT19937) 0.3745\n"


def test_no_empty_entry_is_added_to_the_path(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", "")
    patch_child_processes()
    assert os.listdir(os.environ["PYTHONPATH"]).count("sitecustomize.py") == 1
