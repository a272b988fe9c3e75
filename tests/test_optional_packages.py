"""`make test` fails without a package that some tests would skip for."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import OPTIONAL_PACKAGES

TESTS = Path(__file__).parent


def test_every_package_that_is_skipped_for_is_required():
    text = "".join(path.read_text("utf-8") for path in TESTS.rglob("*.py"))
    skipped = set(re.findall(r'importorskip\("([\w.]+)"', text))
    assert "numba" in skipped and skipped <= set(OPTIONAL_PACKAGES)


def test_a_missing_package_stops_the_run():
    program = "import sys, pytest; sys.modules['cffi'] = None; sys.exit(pytest.main())"
    command = [sys.executable, "-c", program, "--require-optional", "--collect-only", __file__]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == pytest.ExitCode.USAGE_ERROR and "without cffi" in done.stderr
