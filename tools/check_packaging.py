"""Builds a manylinux wheel of the last commit, and tries it as a user would, outside the checkout.

Pip builds the wheel in isolation from the sdist, which holds the files that a git URL would give.
auditwheel repairs and checks it. It is then installed with no compiler on the PATH, and must pass the main
job and reproduce the digests.

With --keep, the build is fully optimised, and the wheel is kept. Without it, the build is a quick one, which
goes on the oldest NumPy and SciPy and runs a selection of the tests too. Other Pythons, named as arguments,
each get a wheel of their own and the newest NumPy and SciPy.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# The Makefile installs this version of glibc as the sysroot.
TAG = f"manylinux_2_17_{platform.machine()}"
OLDEST = ["numpy==1.26.*", "scipy==1.11.*"]
# With this folder's depth and -Dwerror, the C core's objects are those that .ci/run has left in ccache.
FULL_BUILD = ["-Cbuild-dir=build/package"]
QUICK_BUILD = [
    *FULL_BUILD,
    *(f"-Csetup-args=-D{option}" for option in ("avx512=false", "optimize_cython=false", "werror=true")),
]
COMPILERS = ["cc", "gcc", "clang", "c++", "g++"]
# The suites that depend most on NumPy's version run whole, and the others with one case in four.
SUITES = {
    1: ["engine", "numpy_mode", "legacy"],
    4: ["generator", "samplers", "streams/test_values.py"],
}
IMPORT = """
import sys, time, numpy.random
start = time.perf_counter()
import lcgrand
print(f"import lcgrand adds {(time.perf_counter() - start) * 1000:.0f} ms")
assert lcgrand.__file__.startswith(sys.prefix), f"{lcgrand.__file__} is not the wheel's"
"""


def run(*command: object, cwd: Path, **variables: str) -> None:
    subprocess.run(list(map(str, command)), cwd=cwd, env=os.environ | variables, check=True)


def environment(python: str, folder: Path) -> Path:
    folder.mkdir()
    run(python, "-m", "venv", folder / "venv", cwd=folder)
    return folder / "venv/bin/python"


def link_flags(sysroot: Path) -> str:
    """Flags that link against an old glibc. The compiler's flags do not change, so ccache still applies."""
    folders = [sysroot / "usr/lib64", sysroot / "lib64"]
    return " ".join([f"-Wl,--sysroot={sysroot}", *(f"-B{folder} -L{folder}" for folder in folders)])


def build(python: Path, sdist: Path, options: list[str], sysroot: Path) -> Path:
    folder = python.parents[2]
    command = [python, "-m", "pip", "wheel", "-q", "--no-deps", "--no-cache-dir", *options, sdist]
    run(*command, cwd=folder, LDFLAGS=link_flags(sysroot))
    return next(folder.glob("*.whl"))


def symbols(option: str, libraries: list[str] | list[Path]) -> list[tuple[str, str]]:
    """The kind and the name of each dynamic symbol that `nm` lists with this option."""
    listing = subprocess.check_output(["nm", "--dynamic", "--portability", option, *libraries], text=True)
    return [(fields[1], fields[0]) for fields in map(str.split, listing.splitlines()) if len(fields) > 1]


def unresolved_symbols(wheel: Path, sysroot: Path) -> set[str]:
    """The symbols that the wheel needs, and that neither Python nor the old glibc defines.

    The headers of a newer glibc can name functions that the old one lacks. The linker leaves those without a
    version, so auditwheel does not notice them, and the import would fail on an old system.
    """
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(wheel) as archive:
        modules = [archive.extract(name, folder) for name in archive.namelist() if name.endswith(".so")]
        needed = {
            name.partition("@")[0] for kind, name in symbols("--undefined-only", modules) if kind == "U"
        }
    glibc = [*sysroot.glob("lib64/lib[cm].so.6"), *sysroot.glob("lib64/libpthread.so.0")]
    glibc += sysroot.glob("lib64/ld-linux*")
    defined = {name.partition("@")[0] for _, name in symbols("--defined-only", glibc)}
    return {name for name in needed - defined if not name.startswith(("Py", "_Py"))}


def repair(wheel: Path, sysroot: Path) -> Path:
    """Gives the wheel its manylinux tag. auditwheel fails if the wheel needs a newer system than that."""
    if missing := unresolved_symbols(wheel, sysroot):
        sys.exit(f"{TAG} has no {', '.join(sorted(missing))}. Build on a system with an older glibc.")
    folder = wheel.parent / "repaired"
    auditwheel = [sys.executable, "-m", "auditwheel"]
    run(*auditwheel, "repair", "--plat", TAG, "--only-plat", "--wheel-dir", folder, wheel, cwd=wheel.parent)
    repaired = next(folder.glob("*.whl"))
    run(*auditwheel, "show", repaired, cwd=folder)
    return repaired


def try_without_compiler(python: Path, *requirements: object) -> None:
    print(f"\n=== {python.resolve().name}: {' '.join(map(str, requirements))}", flush=True)
    folder, path = python.parents[2], str(python.parent)
    if found := [name for name in COMPILERS if shutil.which(name, path=path)]:
        sys.exit(f"{path} has a compiler: {', '.join(found)}")

    def as_user(*command: object) -> None:
        run(*command, cwd=folder, PATH=path, PYTHONPATH="")

    install = [python, "-m", "pip", "install", "-q", "--only-binary", ":all:"]
    as_user(*install, *requirements)
    for name in ("benchmarks", "docs", "tests"):  # the tests run the manual's recipes
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "pyproject.toml", folder)
    as_user(python, "-c", IMPORT)
    as_user(python, "-m", "benchmarks.main_job")
    as_user("lcgrand", "sample", "normal", "-n", "2", "--seed", "1")
    as_user(*install, "pytest", "pytest-xdist", "hypothesis", "mpmath")
    as_user(python, "-m", "pytest", "-q", "tests/stability")


def run_suites(python: Path) -> None:
    for one_in, names in SUITES.items():
        selection = ["-p", "thinning", f"--one-in={one_in}", *(f"tests/{name}" for name in names)]
        run(python, "-m", "pytest", "-q", "-n", "2", *selection, cwd=python.parents[2])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("others", nargs="*", metavar="PYTHON", help="further Pythons to build for")
    parser.add_argument("--sysroot", type=Path, required=True, help="the files of glibc 2.17")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="where to put the optimised wheels")
    args = parser.parse_args()
    sysroot = args.sysroot.resolve()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        run(sys.executable, "-m", "build", "--sdist", "--no-isolation", "--outdir", scratch, cwd=ROOT)
        sdist = next(scratch.glob("*.tar.gz"))
        for number, interpreter in enumerate([sys.executable, *args.others]):
            python = environment(interpreter, scratch / f"python{number}")
            options = FULL_BUILD if args.keep else QUICK_BUILD
            wheel = repair(build(python, sdist, options, sysroot), sysroot)
            try_without_compiler(python, wheel, *(OLDEST if number == 0 and not args.keep else []))
            if args.keep:
                args.keep.mkdir(exist_ok=True)
                print(f"\nThe wheel is {shutil.copy(wheel, args.keep)}")
            else:
                run_suites(python)


if __name__ == "__main__":
    main()
