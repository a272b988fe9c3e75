"""Run a Python program with np.random made faster.

Its numbers stay the same: see lcgrand.patch_numpy. Its worker processes are patched too.
"""

import argparse
import atexit
import builtins
import contextlib
import os
import pkgutil
import runpy
import sys
import types
from collections.abc import Callable, Sequence
from importlib.machinery import SourceFileLoader
from typing import NamedTuple

from lcgrand._patch import patch_child_processes, patch_numpy


class Program(NamedTuple):
    #: The path of a script, or the name of a module.
    name: str
    arguments: Sequence[str]
    is_module: bool
    wants_report: bool


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [-h] [--report] (script | -m module) [arguments ...]"
    parser.add_argument(
        "--report", action="store_true", help="at exit, list on standard error which calls ran lcgrand's code"
    )
    parser.add_argument("-m", action="store_true", help="run a module, as python -m does")
    parser.add_argument("script", help="the file or module to run")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="passed to it as they are")


def run(arguments: argparse.Namespace) -> int:
    if not arguments.m:
        os.stat(arguments.script)  # or say what is wrong with it
    return run_program(Program(arguments.script, arguments.arguments, arguments.m, arguments.report))


def program_in(argv: Sequence[str]) -> Program | None:
    """What a correct `run` command names, or None for anything else, which is left to argparse.

    The program runs outside the command line's handlers, since its errors, warnings and signals are its own.
    """
    if not argv or argv[0] != "run":
        return None
    wants_report = list(argv[1:2]) == ["--report"]
    match list(argv[1 + wants_report :]):
        case ["-m", module, *arguments] if not module.startswith("-"):
            return Program(module, arguments, True, wants_report)
        case [option, *arguments] if option.startswith("-m") and option != "-m":
            return Program(option.removeprefix("-m"), arguments, True, wants_report)
        case ["--", script, *arguments] | [script, *arguments] if os.path.exists(script):
            return Program(script, arguments, False, wants_report)
    return None


def run_program(program: Program) -> int:
    """Runs it as Python would. The patch and `__main__` stay, for its threads and exit handlers."""
    patch = patch_numpy()
    patch_child_processes()
    if program.wants_report:
        atexit.register(_print_report, patch.report, os.getpid())  # the first registered runs last
    (_run_module if program.is_module else _run_script)(program.name, program.arguments)
    return 0


def _run_module(name: str, arguments: Sequence[str]) -> None:
    sys.argv = ["-m", *arguments]
    _search_first(os.getcwd())
    _new_main()
    # This is what `python -m` calls. The public `run_module` takes `__main__` away when the module ends.
    runpy._run_module_as_main(name)  # type: ignore[attr-defined]


def _run_script(name: str, arguments: Sequence[str]) -> None:
    sys.argv, path = [name, *arguments], os.path.abspath(name)
    _search_first(os.path.dirname(os.path.realpath(path)))
    if pkgutil.get_importer(path) is not None or path.endswith(".pyc"):  # a folder, a zip file or bytecode
        runpy.run_path(name, run_name="__main__")
        return
    with open(path, "rb") as file:
        code = compile(file.read(), path, "exec")
    main = _new_main()
    vars(main).update(__file__=path, __loader__=SourceFileLoader("__main__", path))
    exec(code, vars(main))


def _search_first(folder: str) -> None:
    if not sys.flags.safe_path:
        sys.path[:1] = [folder]


def _new_main() -> types.ModuleType:
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    vars(main).update(__builtins__=builtins)
    return main


def _print_report(report: Callable[[], str], process: int) -> None:
    if os.getpid() == process and sys.__stderr__ is not None:  # a forked child inherits the exit handlers
        with contextlib.suppress(OSError, ValueError):  # the program may have closed it
            print(report(), file=sys.__stderr__, flush=True)
