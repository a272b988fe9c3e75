"""The benchmarks' whole programs agree with theory, and would not if the generator were wrong."""

import numpy as np
import pytest

from benchmarks import _programs, compare


class Skewed(np.random.Generator):
    """Each method that the programs use is somewhat off."""

    def normal(self, loc, scale, size=None):
        return super().normal(loc, 1.3 * scale, size)

    def exponential(self, scale):
        return super().exponential(1.3 * scale)

    def binomial(self, n, p):
        return super().binomial(n, 0.999 * p)

    def choice(self, a, size, p=None):
        return super().choice(a[10:], size) if p is None else super().choice(a, size, p=p)

    def permutation(self, x):
        return np.concatenate([x[:10], super().permutation(x[10:])])


@pytest.mark.parametrize("generator", _programs.GENERATORS)
@pytest.mark.parametrize("program", _programs.PROGRAMS)
def test_a_program_agrees_with_theory(program, generator):
    _programs.job(program, generator)()


@pytest.mark.parametrize("program", _programs.PROGRAMS)
def test_a_wrong_generator_is_noticed(program):
    with pytest.raises(AssertionError, match="standard errors from theory"):
        _programs.PROGRAMS[program](Skewed(np.random.PCG64(1))).check()


def test_the_table_has_each_ratio_and_their_geometric_mean(monkeypatch, capsys):
    times = iter([[0.008, 0.004, 0.002, 0.001], [0.016, 0.002, 0.016, 0.008]])
    monkeypatch.setattr(compare, "interleaved", lambda calls, rounds: next(times))
    compare.program_table("Gi", 1)
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in capsys.readouterr().out.splitlines()]
    assert rows[-3:] == [
        ["Gillespie", "8.0", "2.0", "4.0", "8.0"],
        ["Gibbs sampler", "16", "8.0", "1.0", "2.0"],
        ["geometric mean", "", "4.0", "2.0", "4.0"],
    ]
