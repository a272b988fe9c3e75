"""What asv runs: every job, by lcgrand and by its peer."""

from . import (
    _distribution_jobs,
    _engine_jobs,
    _fast_mode_jobs,
    _generator_jobs,
    _numpy_mode_jobs,
    _programs,
    _row_jobs,
    _sampler_jobs,
    _simulations,
    _small_call_jobs,
    _stream_jobs,
    _sweep,
)


class Generator:
    params = (list(_fast_mode_jobs.JOBS), [None, 10, 100, 65536], ["lcgrand", "fast", "numpy"])
    param_names = ("job", "size", "library")

    def setup(self, job: str, size: int | None, library: str) -> None:
        chosen = _fast_mode_jobs.JOBS[job]
        if library == "numpy":
            self.call = _generator_jobs.numpy(chosen, size)
        else:
            self.call = _generator_jobs.ours(chosen, size, "fast" if library == "fast" else "precise")

    def time_draw(self, job: str, size: int | None, library: str) -> None:
        self.call()


_PAIRS = {
    title: job
    for module in (
        _distribution_jobs,
        _engine_jobs,
        _numpy_mode_jobs,
        _row_jobs,
        _sampler_jobs,
        _simulations,
        _small_call_jobs,
        _stream_jobs,
    )
    for title, job in module.JOBS.items()
}


class Pairs:
    """Engines, threads, the numpy mode, samplers, simulations, small calls and keyed streams."""

    params = (list(_PAIRS), ["lcgrand", "peer"])
    param_names = ("job", "library")

    def setup(self, job: str, library: str) -> None:
        self.call = _PAIRS[job]()[library == "peer"]

    def time_job(self, job: str, library: str) -> None:
        self.call()


class Sweep:
    """Every distribution and each regime of its algorithm, on NumPy and in each mode."""

    params = (list(_sweep.CASES), list(_programs.GENERATORS))
    param_names = ("call", "generator")

    def setup(self, call: str, generator: str) -> None:
        self.call = _sweep.CASES[call].bound(_programs.GENERATORS[generator](1), 65536)

    def time_call(self, call: str, generator: str) -> None:
        self.call()


class Programs:
    """Whole programs, on NumPy and in each mode."""

    params = (list(_programs.PROGRAMS), list(_programs.GENERATORS))
    param_names = ("program", "generator")

    def setup(self, program: str, generator: str) -> None:
        self.call = _programs.job(program, generator)

    def time_program(self, program: str, generator: str) -> None:
        self.call()
