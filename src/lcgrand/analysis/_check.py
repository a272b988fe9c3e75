"""One verdict on a bit generator, from theory and from a sample."""

from typing import Any

import numpy as np

import lcgrand
from lcgrand._common.integers import readable
from lcgrand.analysis import _battery, _theory
from lcgrand.analysis._arguments import private_copy
from lcgrand.analysis._report import Report


def check(bit_generator: np.random.BitGenerator | np.random.Generator) -> Report:
    """Test a bit generator, and say what is wrong with it.

    Ten empirical tests read the next 2**20 doubles and 2**20 words of a copy. Each fails at a two-sided
    p-value below 1e-4, so a perfect generator should fail one check in 1,000. For an `lcgrand.LCG` the exact
    period and the spectral test are added; whichever of them needs python-flint is skipped without it.

    A pass rules out gross faults only: a full battery reads many thousand times as much.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator or numpy.random.Generator
        Any NumPy bit generator. It is not advanced.

    Returns
    -------
    Report
        With ``passed``, ``reasons`` and ``findings``. Print it for a table.

    Examples
    --------
    >>> check(lcgrand.LCG(42)).passed
    True
    >>> check(lcgrand.LCG.preset("randu", 1)).passed
    False
    """
    subject = private_copy(bit_generator)
    if not isinstance(subject, lcgrand.LCG):
        return Report(type(subject).__name__, tuple(_battery.run(subject)))
    state: Any = subject.state
    a, c, m, x = subject.a, subject.c, subject.m, state["state"]["state"]
    theory = [_theory.period(a, c, m, x), _theory.lattice(a, c, m, subject.output)]
    title = f"{state['preset'] or 'LCG'}: a={a}, c={c}, m={readable(m)}, {subject.output} output"
    return Report(title, (*theory, *_battery.run(subject)))
