"""Carries the patch to worker processes that are not forked."""

import os

_STARTUP = os.path.join(os.path.dirname(os.path.abspath(__file__)), "startup")


def patch_child_processes() -> None:
    """Makes every Python that inherits this environment run `startup/sitecustomize.py` when it starts."""
    path = os.environ.get("PYTHONPATH", "")
    if path.split(os.pathsep)[0] != _STARTUP:
        # An empty entry would stand for the working directory.
        os.environ["PYTHONPATH"] = _STARTUP + os.pathsep + path if path else _STARTUP
