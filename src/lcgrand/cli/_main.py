"""Choose a subcommand, run it, and turn whatever goes wrong into one line and an exit status."""

import argparse
import contextlib
import errno
import io
import os
import re
import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from importlib import metadata
from typing import Any, NoReturn, TextIO

from lcgrand.cli import _check, _presets, _sample, _search, _stream
from lcgrand.cli import _run as _script

_MISTAKE = 2
_SIGNALLED = 128  # Plus the signal's number, as shells report it.
_REPORTED = (ValueError, TypeError, OverflowError, RuntimeError, ImportError, MemoryError, OSError)
# argparse takes -1e3 and -inf for options, so they pass through it behind a mark. The mark is white space,
# which the readers of numbers strip.
_NEGATIVE = re.compile(r"-[\d.(]|-inf")
_NOT_AN_OPTION = "\N{FIGURE SPACE}"


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **settings)

    def error(self, message: str) -> NoReturn:
        raise ValueError(message.replace(repr(_NOT_AN_OPTION).strip("'"), ""))


class _ClosedOutput(io.RawIOBase):
    """Stands in for a closed standard output, which is a mistake only if something is written to it."""

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> NoReturn:
        raise OSError(errno.EBADF, "standard output is closed")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line.

    Parameters
    ----------
    argv : sequence of str, optional
        The arguments, by default those of the process.

    Returns
    -------
    int
        The exit status: 0, 1 if ``check`` failed the generator, 2 for a mistake, 130 after Ctrl-C.
    """
    argv = sys.argv[1:] if argv is None else argv
    if program := _script.program_in(argv):
        return _script.run_program(program)
    stdout = sys.stdout or io.TextIOWrapper(_ClosedOutput(), write_through=True)
    with contextlib.redirect_stdout(stdout), contextlib.redirect_stderr(sys.stderr or io.StringIO()):
        return _status_of(argv)


def _status_of(argv: Sequence[str]) -> int:
    status = 0
    try:
        with _exit_on_termination(), warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _complain("warning", message)
            status = _run(argv)
            sys.stdout.flush()
    except KeyboardInterrupt:
        return _SIGNALLED + signal.SIGINT
    except _REPORTED as error:
        if _is_closed_pipe(error):
            _discard(sys.stdout)
            return status
        _complain("error", _describe(error))
        try:
            sys.stdout.flush()
        except OSError:
            _discard(sys.stdout)
        return _MISTAKE
    return status


def _run(argv: Sequence[str]) -> int:
    parser = _Parser(
        prog="lcgrand",
        description="Draw from linear congruential generators, and find out whether they are any good.",
        epilog="Numbers may be written as 2**31-1, 2^31-1, 0x5DEECE66D, 1e6 or 1_000_000.",
    )
    parser.add_argument("--version", action="version", version=f"lcgrand {metadata.version('lcgrand')}")
    commands = parser.add_subparsers(title="commands", required=True)
    for module in _presets, _check, _search, _sample, _stream, _script:
        description = module.__doc__ or ""
        name = module.__name__.rpartition("_")[2]
        command = commands.add_parser(name, help=description.partition("\n")[0], description=description)
        module.configure(command)
        command.set_defaults(run=module.run)

    arguments, leftovers = _parse(parser, argv)
    # argparse fills a list of positionals only up to the first option: `sample normal -n 5 scale=2`.
    if hasattr(arguments, "parameters") and not any(re.match("--|-[a-z]$", word) for word in leftovers):
        arguments.parameters += leftovers
    elif leftovers:
        parser.error(f"unrecognized arguments: {' '.join(leftovers)}")
    status: int = arguments.run(arguments)
    return status


def _parse(parser: _Parser, argv: Sequence[str]) -> tuple[argparse.Namespace, list[str]]:
    def unmarked(value: Any) -> Any:
        if isinstance(value, list):
            return [unmarked(item) for item in value]
        return value.removeprefix(_NOT_AN_OPTION) if isinstance(value, str) else value

    marked = [_NOT_AN_OPTION + word if _NEGATIVE.match(word) else word for word in argv]
    arguments, leftovers = parser.parse_known_args(marked)
    values = {name: unmarked(value) for name, value in vars(arguments).items()}
    return argparse.Namespace(**values), unmarked(leftovers)


@contextlib.contextmanager
def _exit_on_termination() -> Iterator[None]:
    """Make SIGTERM unwind the stack, so that a half-written file is removed."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(_SIGNALLED + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)


def _is_closed_pipe(error: Exception) -> bool:
    if os.name == "nt" and isinstance(error, OSError) and error.filename is None:
        return error.errno in (errno.EPIPE, errno.EINVAL)  # Windows reports it as either.
    return isinstance(error, BrokenPipeError)


def _describe(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return str(error) or type(error).__name__


def _complain(kind: str, message: object) -> None:
    try:
        print(f"lcgrand: {kind}: {' '.join(str(message).split())}", file=sys.stderr, flush=True)
    except OSError:  # A warning that nobody can read must not stop the work.
        _discard(sys.stderr)


def _discard(stream: TextIO) -> None:
    """Point a dead stream at the null device, or Python would complain when it flushes at exit."""
    with open(os.devnull, "wb") as null, contextlib.suppress(io.UnsupportedOperation):
        os.dup2(null.fileno(), stream.fileno())
