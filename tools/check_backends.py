"""Builds the C core in several ways, and checks that each gives the committed digests on every back end.

Each build also runs the tests of the SIMD operations, in tests/simd, on those back ends.

cross       the other architecture under qemu-user: NEON on x86, or AVX2 on ARM
dispatch    emulated x86 CPUs without AVX-512, and without AVX2, fall back
compilers   GCC and Clang, with warnings as errors; Clang also builds the stand-in for AVX-512 with IFMA
windows     the core built for Windows by Clang, under wine
sanitizers  ASan and UBSan, on the core and then on a selection of the package's tests
record      rewrites the digests, after a deliberate change to a kernel

Debian's packages for these are listed in .ci/run.
"""

import collections
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
DIGESTS = ROOT / "tests/stability/core_digests.txt"
SIMD = ROOT / "src/lcgrand/_native/simd"
# These are not operations, but parts of those that portable.h defines.
SIMD_PARTS = {"v_every_other", "v_zip_from", "v_transpose"}
HERE = platform.machine()
OTHER = {"x86_64": "aarch64", "aarch64": "x86_64"}[HERE]
# GCC builds with these three times sooner than Clang does.
SANITIZE = [
    "-Db_sanitize=address,undefined",
    "-Db_lundef=false",
    "-Dc_args=-fno-sanitize-recover=all",
    "-Doptimization=1",
    "-Doptimize_cython=false",
    "-Dwerror=false",
]
SANITIZED_SUITES = [
    "engine",
    "generator",
    "numpy_mode",
    "legacy",
    "samplers",
    "stability",
    "streams/test_values.py",
]
# ASan's own time and memory would count in these tests, so they are left to `make test`.
MEASURING = [
    "generator/test_degenerate.py::test_ctrl_c",
    "generator/test_parallel.py::test_the_c_core_uses_little_memory",
    "numpy_mode/test_stopping.py::test_ctrl_c",
    "legacy/test_numpy_state.py::test_ctrl_c",
]
SANITIZER_SETTINGS = {"UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1"}


def output(*command: object, **environment: str) -> str:
    done = subprocess.run(
        list(map(str, command)), cwd=ROOT, env=os.environ | environment, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(f"{' '.join(done.args)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def cached(compiler: str) -> str:
    """Meson adds ccache only to a compiler that it chose itself."""
    return f"ccache {compiler}" if shutil.which("ccache") else compiler


def build(name: str, *options: object, compiler: str = "gcc") -> Path:
    """The flags and the folder's depth are those of the package's build, so ccache shares the objects."""
    folder = BUILD / f"core-{name}"
    common = ["-Ddigests=true", "-Dwerror=true", "-Db_ndebug=if-release"]
    output("meson", "setup", "--reconfigure", folder, *common, *options, CC=cached(compiler))
    output("meson", "compile", "-C", folder, "-j", os.cpu_count())
    return folder / "digests"


def avx512_if_it_runs() -> str:
    return f"-Davx512={str('avx512dq' in Path('/proc/cpuinfo').read_text()).lower()}"


def gnu_tools(target: str) -> dict[str, object]:
    return {"c": f"{target}-gcc", "ar": f"{target}-ar"}


def write_cross_file(name: str, system: str, cpu: str, tools: dict, options: dict) -> Path:
    """Meson reads strings and lists as Python prints them."""
    machine = {"system": system, "cpu_family": cpu, "cpu": cpu, "endian": "little"}
    lines = []
    for title, entries in {"binaries": tools, "built-in options": options, "host_machine": machine}.items():
        lines += [f"[{title}]\n", *(f"{key} = {value!r}\n" for key, value in entries.items())]
    BUILD.mkdir(exist_ok=True)
    (BUILD / f"{name}.ini").write_text("".join(lines))
    return BUILD / f"{name}.ini"


def build_for(machine: str, compiler: str = "gcc", *, avx512: bool = False) -> Path:
    """A static program, so that qemu needs no libraries."""
    name, target = f"{machine}-{compiler}", f"{machine}-linux-gnu"
    tools = gnu_tools(target) | ({"c": ["clang", f"--target={target}"]} if compiler == "clang" else {})
    options = {"c_link_args": ["-static"]}
    cross_file = write_cross_file(name, "linux", machine, tools, options)
    return build(name, "--cross-file", cross_file, f"-Davx512={str(avx512).lower()}")


def digests(*command: object) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = collections.defaultdict(dict)
    for variant, name, digest in map(str.split, output(*command, **SANITIZER_SETTINGS).splitlines()):
        found[variant][name] = digest
    return found


def operations_in(headers: str) -> set[str]:
    """A name that ends in an underscore is the inner half of the operation that has none."""
    text = "".join(header.read_text() for header in SIMD.glob(headers))
    return {name.rstrip("_") for name in re.findall(r"\bv(?:32)?_\w+", text)} - SIMD_PARTS


def verify_operations(title: str, runner: list[object], digests_program: Path, variants: list[str]) -> None:
    """Runs the programs of tests/simd for these back ends. Each must name every operation that it has."""
    ran = []
    for variant in variants + ["scalar_fma"] * ("avx2" in variants):  # AVX2 leaves a few values to that one
        plain = digests_program.parent / f"tests/simd/simd-{variant}{digests_program.suffix}"
        for program in [plain, *sorted(plain.parent.glob(f"simd-{variant}-x?{plain.suffix}"))]:
            required = operations_in("*.h")
            if program != plain:
                required = operations_in("interleaved.h") | operations_in("simd.h")
            if variant.startswith("scalar"):
                required.remove("v_with_pair")  # one lane cannot hold a pair
            if untested := required - set(output(*runner, program, **SANITIZER_SETTINGS).split()):
                sys.exit(f"{title}: tests/simd/operations.c has no test of {sorted(untested)} on {variant}")
            ran.append(program.stem.removeprefix("simd-"))
    print(f"{title}: the SIMD operations are right on {', '.join(ran)}", flush=True)


def verify(title: str, *command: object, best: str | None = None) -> None:
    expected = dict(map(str.split, DIGESTS.read_text().splitlines()))
    found = digests(*command)
    if "scalar" not in found or best not in (None, next(iter(found))):
        sys.exit(f"{title}: ran {list(found)}, but expected {best or 'any'} first, and scalar")
    for variant, own in found.items():
        if own != expected:
            sys.exit(f"{title}: {variant} differs in {sorted(dict(own.items() ^ expected.items()))}")
    print(f"{title}: {len(expected)} digests agree on {', '.join(found)}", flush=True)
    verify_operations(title, list(command[:-1]), Path(str(command[-1])), list(found))


def cross() -> None:
    best = "neon" if OTHER == "aarch64" else "avx2"
    for compiler in ("gcc", "clang"):
        program = build_for(OTHER, compiler)
        verify(f"{OTHER} by {compiler}, under qemu", f"qemu-{OTHER}", "-cpu", "max", program, best=best)


def dispatch() -> None:
    program = build("gcc") if HERE == "x86_64" else build_for("x86_64", avx512=True)
    for cpu, best in [("Haswell", "avx2"), ("Nehalem", "scalar")]:
        verify(f"{cpu} under qemu", "qemu-x86_64", "-cpu", cpu, program, best=best)


def compilers() -> None:
    verify("gcc", build("gcc"))
    verify("clang", build("clang", "-Dstand_in=true", compiler="clang"))


def windows() -> None:
    if HERE != "x86_64":
        sys.exit("wine runs an x86-64 program only on x86-64")
    target = "x86_64-w64-mingw32"
    # Clang links with MinGW's libgcc, but does not look where Debian keeps it.
    libgcc = Path(output(f"{target}-gcc", "-print-libgcc-file-name").strip()).parent
    tools = gnu_tools(target) | {"c": ["clang", f"--target={target}"]}
    options = {"c_link_args": ["-static", f"-L{libgcc}"]}
    cross_file = write_cross_file("windows", "windows", HERE, tools, options)
    program = build("windows", "--cross-file", cross_file, avx512_if_it_runs())
    # Without its .NET and HTML libraries, a new prefix does not offer to download them.
    os.environ.update(WINEPREFIX=str(BUILD / "wine"), WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml=")
    verify("Windows under wine", "wine", program.with_suffix(".exe"))


def sanitizers() -> None:
    """These builds are slow, so AVX-512 is in the core's alone, and only where the CPU can run it."""
    verify("ASan and UBSan", build("sanitized", *SANITIZE, avx512_if_it_runs()))
    target = BUILD / "sanitized"
    options = [f"-Csetup-args={option}" for option in (*SANITIZE, "-Davx512=false")]
    install = ["install", "--no-build-isolation", "--no-deps", "--upgrade", "--target", target]
    output(
        sys.executable, "-m", "pip", *install, f"-Cbuild-dir={target}-build", *options, ".", CC=cached("gcc")
    )
    # ASan must be loaded first, and finds C++'s exception hook only if that library is there already.
    libraries = [output("gcc", f"-print-file-name={name}").strip() for name in ("libasan.so", "libstdc++.so")]
    environment = SANITIZER_SETTINGS | {
        "LD_PRELOAD": " ".join(libraries),
        "ASAN_OPTIONS": "detect_leaks=0:allocator_may_return_null=1",
        "PYTHONPATH": str(target),
    }
    if str(target) not in output(sys.executable, "-c", "import lcgrand; print(lcgrand)", **environment):
        sys.exit("an editable install hides the sanitized build: uninstall it first")
    suites = [f"tests/{name}" for name in SANITIZED_SUITES]
    pytest = ["pytest", "-q", "-n", "2", "--capture=sys", "-p", "thinning", "--one-in=4"]
    pytest += [f"--deselect=tests/{test}" for test in MEASURING]
    report = output(sys.executable, "-m", *pytest, *suites, **environment)
    print("The tests under ASan and UBSan:", report.splitlines()[-1])


def record() -> None:
    """Keeps the file's order, so that its diff shows only what is new or has changed."""
    scalar = digests(build("record", "-Davx512=false"))["scalar"]
    names = dict.fromkeys(line.split()[0] for line in DIGESTS.read_text().splitlines()) | scalar
    DIGESTS.write_text("".join(f"{name} {scalar[name]}\n" for name in names if name in scalar))


if __name__ == "__main__":
    checks = {check.__name__: check for check in (cross, dispatch, compilers, windows, sanitizers, record)}
    if len(sys.argv) != 2 or sys.argv[1] not in checks:
        sys.exit(__doc__)
    checks[sys.argv[1]]()
