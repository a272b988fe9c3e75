"""The two models of docs/streams.md. Each has a twin on NumPy's generator, for its time."""

import numba
import numpy as np
from scipy import special

import lcgrand

from ._answer import Answer

THICKNESS, PEOPLE, FIRST_CASES = 3.0, 100_000, 100


@numba.njit
def path_length(rng, thickness):
    """How far a particle of diffuse light travels in a slab that scatters it but absorbs nothing."""
    depth, length, cosine = 0.0, 0.0, np.sqrt(1 - rng.random())
    while True:
        flight = rng.exponential(1.0)
        reached = depth + cosine * flight
        if not 0 <= reached <= thickness:
            return length + ((thickness if cosine > 0 else 0) - depth) / cosine
        depth, length, cosine = reached, length + flight, rng.uniform(-1.0, 1.0)


@numba.njit(parallel=True)
def transport(streams, thickness, n):
    lengths = np.empty(n)
    for i in numba.prange(n):
        lengths[i] = path_length(streams[i], thickness)
    return lengths


@numba.njit
def transport_on_one_generator(rng, thickness, n):
    lengths = np.empty(n)
    for i in range(n):
        lengths[i] = path_length(rng, thickness)
    return lengths


def slab_answer(lengths: np.ndarray) -> Answer:
    """However strongly the slab scatters, the mean is twice its thickness (Blanco and Fournier, 2003)."""
    return Answer(lengths.mean(), lengths.std(ddof=1) / np.sqrt(len(lengths)), 2 * THICKNESS)


def epidemic(streams: lcgrand.Streams, contacts: float) -> np.ndarray:
    """Who is ever infected, in Sellke's construction."""
    resistance = streams["resistance", np.arange(PEOPLE)].exponential()
    infected = np.zeros(PEOPLE, bool)
    cases, pressure = np.arange(FIRST_CASES), 0.0
    while len(cases):
        infected[cases] = True
        pressure += streams["contacts", cases].poisson(contacts).sum() / PEOPLE
        cases = np.flatnonzero(~infected & (resistance < pressure))
    return infected


def epidemic_on_one_generator(seed: int, contacts: float) -> np.ndarray:
    """The same on NumPy. Its Poissons are drawn otherwise, so the scenarios share only the resistances."""
    rng = np.random.default_rng(seed)
    resistance, made = rng.exponential(size=PEOPLE), rng.poisson(contacts, PEOPLE)
    infected = np.zeros(PEOPLE, bool)
    cases, pressure = np.arange(FIRST_CASES), 0.0
    while len(cases):
        infected[cases] = True
        pressure += made[cases].sum() / PEOPLE
        cases = np.flatnonzero(~infected & (resistance < pressure))
    return infected


def epidemic_answer(infected: np.ndarray, contacts: float) -> Answer:
    """The share s that escapes solves s = s0 exp(-R (1 - s)). Its variance is Scalia-Tomba's (1985)."""
    start = 1 - FIRST_CASES / PEOPLE
    escaped = -special.lambertw(-contacts * start * np.exp(-contacts)).real / contacts
    variance = escaped * (1 - escaped) * (1 + contacts * escaped) / (1 - contacts * escaped) ** 2
    return Answer(infected.mean(), np.sqrt(variance / PEOPLE), 1 - escaped)
