"""Patches NumPy in a child process of `lcgrand run`, as soon as that process has imported `numpy.random`.

Python imports this file at start-up, because its folder is first on PYTHONPATH. The child may be any
Python 3, with or without NumPy and lcgrand. So the file keeps to old syntax, and imports nothing slow.
"""

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each of these can import `numpy.random` before it is itself complete, and the patch needs all three whole.
WATCHED = ("numpy", "numpy.random", "lcgrand")


class Finder:
    """Finds the watched modules through the other finders, and learns when their imports end."""

    def __init__(self) -> None:
        self.being_found = set()  # type: set[str]
        self.being_run = set()  # type: set[str]

    def find_spec(self, name: str, path: "Any" = None, target: "Any" = None) -> "Any":
        if name not in WATCHED or name in self.being_found:  # another hook may ask all the finders too
            return None
        self.being_found.add(name)
        try:
            for finder in list(sys.meta_path):
                spec = finder.find_spec(name, path, target) if hasattr(finder, "find_spec") else None  # type: Any
                if spec is not None:
                    if hasattr(spec.loader, "exec_module"):
                        spec.loader = Loader(spec, self)
                    return spec
            return None
        finally:
            self.being_found.discard(name)

    def patch_if_ready(self) -> None:
        if self.being_run or "numpy.random" not in sys.modules or self not in sys.meta_path:
            return
        # A new list, since another thread may be going through the old one.
        sys.meta_path = [finder for finder in sys.meta_path if finder is not self]
        # The import system sets this only after the loader has returned.
        vars(sys.modules["numpy"]).setdefault("random", sys.modules["numpy.random"])
        try:
            import lcgrand

            lcgrand.patch_numpy()
        except Exception:  # It is absent, or built for another Python. NumPy gives the same values.
            pass


class Loader:
    """Runs a module by its own loader, which is the only one that the module then knows of."""

    def __init__(self, spec: "Any", finder: Finder) -> None:
        self.spec, self.loader, self.finder = spec, spec.loader, finder

    def __getattr__(self, name: str) -> "Any":
        return getattr(self.loader, name)

    def exec_module(self, module: "Any") -> None:
        self.spec.loader = module.__loader__ = self.loader
        self.finder.being_run.add(self.spec.name)
        try:
            self.loader.exec_module(module)
        finally:
            self.finder.being_run.discard(self.spec.name)
        self.finder.patch_if_ready()


def make_way_for_other_sitecustomize() -> None:
    """Imports the one that this file hides. If there is none, `site` ignores the ImportError."""
    folder = os.path.dirname(os.path.abspath(__file__))
    sys.path[:] = [entry for entry in sys.path if os.path.abspath(entry) != folder]
    del sys.modules[__name__]
    __import__(__name__)


if __name__ == "sitecustomize":
    sys.meta_path.insert(0, Finder())
    make_way_for_other_sitecustomize()
