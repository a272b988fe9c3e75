"""Installs the last commit as users do, outside the checkout, and runs the main job and the tests there.

The sdist holds the files that a git URL would give. Pip builds a wheel from it in isolation, and that
wheel goes on the oldest NumPy and SciPy. Other Pythons, named as arguments, get a wheel and the newest.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
OLDEST = ["numpy==1.26.*", "scipy==1.11.*"]
# With this folder's depth and -Dwerror, the C core's objects are those that .ci/run has left in ccache.
BUILD_OPTIONS = [
    "-Cbuild-dir=build/package",
    *(f"-Csetup-args=-D{option}" for option in ("avx512=false", "optimize_cython=false", "werror=true")),
]
# The suites that depend most on NumPy's version run whole, and the others with one case in four.
SUITES = {
    1: ["engine", "numpy_mode", "legacy", "stability"],
    4: ["generator", "samplers", "streams/test_values.py"],
}
IMPORT = """
import sys, time, numpy.random
start = time.perf_counter()
import lcgrand
print(f"import lcgrand adds {(time.perf_counter() - start) * 1000:.0f} ms")
"""


def run(*command: object, cwd: Path) -> None:
    subprocess.run(list(map(str, command)), cwd=cwd, check=True)


def environment(python: str, folder: Path) -> Path:
    folder.mkdir()
    run(python, "-m", "venv", folder / "venv", cwd=folder)
    return folder / "venv/bin/python"


def try_out(python: Path, *requirements: object) -> None:
    print(f"\n=== {python.resolve().name}: {' '.join(map(str, requirements))}", flush=True)
    folder = python.parents[2]
    run(python, "-m", "pip", "install", "-q", *requirements, cwd=folder)
    for name in ("benchmarks", "tests"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "pyproject.toml", folder)
    run(python, "-m", "benchmarks.main_job", cwd=folder)
    run(python, "-c", IMPORT, cwd=folder)
    run(python.with_name("lcgrand"), "sample", "normal", "-n", "2", "--seed", "1", cwd=folder)
    run(python, "-m", "pip", "install", "-q", "pytest", "pytest-xdist", "hypothesis", "mpmath", cwd=folder)
    for one_in, names in SUITES.items():
        selection = ["-p", "thinning", f"--one-in={one_in}", *(f"tests/{name}" for name in names)]
        run(python, "-m", "pytest", "-q", "-n", "2", *selection, cwd=folder)


def wheel_for(python: Path, sdist: Path) -> Path:
    folder = python.parents[2]
    run(python, "-m", "pip", "wheel", "-q", "--no-deps", "--no-cache-dir", *BUILD_OPTIONS, sdist, cwd=folder)
    return next(folder.glob("*.whl"))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        run(sys.executable, "-m", "build", "--sdist", "--no-isolation", "--outdir", scratch, cwd=ROOT)
        sdist = next(scratch.glob("*.tar.gz"))
        python = environment(sys.executable, scratch / "oldest")
        try_out(python, wheel_for(python, sdist), *OLDEST)
        for number, other in enumerate(sys.argv[1:]):
            python = environment(other, scratch / f"other{number}")
            try_out(python, wheel_for(python, sdist))


if __name__ == "__main__":
    main()
