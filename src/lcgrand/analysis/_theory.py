"""Turn the exact theory of an LCG into findings."""

from lcgrand._common.integers import readable
from lcgrand.analysis._battery import SAMPLE_SIZE
from lcgrand.analysis._period import cycle, hull_dobell
from lcgrand.analysis._report import Finding
from lcgrand.analysis._spectral import hyperplanes, spectral_test

MIN_SCORE = 0.1
_AMPLE_PERIOD = 2**64  # Never a fault, whatever the modulus could have given.
_FLATS = {2: "lines", 3: "planes"}


def period(a: int, c: int, m: int, x: int) -> Finding:
    try:
        orbit = cycle(a, c, m, x)
    except ImportError as error:
        return Finding("period", "skip", str(error))
    detail = readable(orbit.period) + (f" after a tail of {orbit.tail}" if orbit.tail else "")
    faults = []
    if orbit.period < SAMPLE_SIZE:
        faults.append(f"the stream repeats within the {SAMPLE_SIZE:,} values tested")
    if 4 * orbit.period < m and orbit.period < _AMPLE_PERIOD:
        faults.append("under a quarter of m")
        if c:
            faults.extend(hull_dobell(a, c, m).reasons)
        elif (longest := cycle(a, 0, m, 1).period) > orbit.period:
            faults.append(f"a seed coprime to m would give {readable(longest)}")
    if orbit.period == m:
        detail += ", every state (Hull-Dobell)"
    return Finding("period", "fail" if faults else "pass", "; ".join([detail, *faults]))


def lattice(a: int, c: int, m: int, output: str) -> Finding:
    try:
        result = spectral_test(a, c, m)
    except ImportError as error:
        return Finding("spectral test", "skip", str(error))
    scores = result.scores
    detail = "scores " + " ".join(f"{score:.2f}" for score in scores.values()) + " in 2 to 8 dimensions"
    if output != "plain":
        return Finding("spectral test", "note", f"{detail}, before the {output} output mix")
    if result.min_score >= MIN_SCORE:
        return Finding("spectral test", "pass", detail)
    t = min(scores, key=scores.__getitem__)
    return Finding(
        "spectral test",
        "fail",
        f"in {t} dimensions all points lie on at most {hyperplanes(result, t):,} parallel "
        f"{_FLATS.get(t, 'hyperplanes')}, with normal {result.vectors[t]}; {detail}, "
        f"where {MIN_SCORE} is needed",
    )
