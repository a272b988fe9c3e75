"""Runs a command with Intel MKL on the code that it takes on Intel's CPUs.

usage: python benchmarks/with_mkl.py COMMAND ...

On any other x86-64 CPU, MKL chooses generic code that is up to ten times slower, which would flatter lcgrand.
Daniël de Kok found that MKL asks one function who made the CPU, and that a preloaded library can answer for
it (https://danieldk.eu/Intel-MKL-on-AMD-Zen). Later versions no longer ask, so this installs one that does.
"""

import os
import subprocess
import sys
from pathlib import Path

VERSION = "2024.2.2"
FOLDER = Path(__file__).resolve().parents[1] / "build" / f"mkl-{VERSION}"


def takes_generic_code() -> bool:
    info = Path("/proc/cpuinfo")
    facts = info.read_text() if info.exists() else ""
    return " avx2" in facts and "GenuineIntel" not in facts


def libraries_to_preload() -> list[Path]:
    """The answer about the CPU, then MKL itself. Both are made on first use."""
    answer, mkl = FOLDER / "intel_cpu.so", FOLDER / "lib" / "libmkl_rt.so.2"
    if not answer.exists():  # It is made last, so an interrupted installation is done again.
        install = ["install", "-q", "--no-deps", "--ignore-installed", "--prefix", FOLDER, f"mkl=={VERSION}"]
        subprocess.run([sys.executable, "-m", "pip", *install], check=True)
        source = "int mkl_serv_intel_cpu_true(void) { return 1; }"
        subprocess.run(
            ["cc", "-shared", "-fPIC", "-xc", "-", "-o", answer], input=source, text=True, check=True
        )
    return [answer, mkl]


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    if takes_generic_code():
        preloaded = [*map(str, libraries_to_preload()), os.environ.get("LD_PRELOAD", "")]
        os.environ.update(LD_PRELOAD=" ".join(preloaded).strip(), MKL_THREADING_LAYER="sequential")
    os.execvp(sys.argv[1], sys.argv[1:])


if __name__ == "__main__":
    main()
