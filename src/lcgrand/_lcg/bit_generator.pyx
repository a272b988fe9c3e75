"""The bit generator."""

cimport cython
from numpy.random.bit_generator cimport BitGenerator, bitgen_t

from .._common.core cimport (
    LCG_DXSM,
    LCG_JAVA,
    LCG_PLAIN,
    LCG_SPLITMIX,
    LCG_XSL_RR,
    core,
    from_u128,
    lcg_bitgen,
    lcg_field,
    lcg_state,
    to_u128,
)

import functools
import warnings

from .._common.arguments import integer, shown
from ..presets import PRESETS
from . import parameters, seeding
from .lock import new_lock
from .state import Place, read_state, write_state

cdef dict OUTPUTS = {"plain": LCG_PLAIN, "dxsm": LCG_DXSM, "xsl-rr": LCG_XSL_RR, "splitmix": LCG_SPLITMIX}


@cython.final
cdef class EngineTables:
    """The core's constant tables for an Engine. They take 13 KB, so generators share them."""

    def __cinit__(self, engine):
        cdef lcg_field raw = lcg_field(0, 0), real = lcg_field(0, 0)
        output = OUTPUTS[engine.output]
        if engine.preset is not None:
            row = PRESETS[engine.preset]
            raw.shift, raw.bits = row._raw
            real.shift, real.bits = row._double
            output = LCG_JAVA if row._two_steps else output
        self.engine = core.new_engine(to_u128(engine.a), to_u128(engine.m), output, raw, real)
        if self.engine == NULL:
            raise MemoryError()

    def __dealloc__(self):
        core.free_engine(self.engine)


tables_of = functools.lru_cache(64)(EngineTables)
cdef EngineTables PLACEHOLDER = EngineTables(parameters.Engine(1, 0, 2, "plain"))


cdef class LCG(BitGenerator):
    """LCG(seed=None, *, a=None, c=None, m=None, output=None)\n--\n
    A NumPy bit generator for the linear congruential generator x' = (a x + c) mod m.

    With no parameters it is `numpy.random.PCG64DXSM`, bit for bit: m = 2**128 with an output mix, which is
    fit for real simulation. It is not for cryptography.

    Parameters
    ----------
    seed : None, int, sequence of int or SeedSequence, optional
        With `a` and `m`, an integer is the first state, mod m. Any other seed is hashed to a state on a
        longest cycle. None takes entropy from the operating system.
    a, c, m : int, optional
        The multiplier, increment (default 0) and modulus, with 2 <= m <= 2**128, 0 < a < m and 0 <= c < m.
    output : {"plain", "dxsm", "xsl-rr", "splitmix"}, optional
        How a state becomes a number. The default is "plain" with `a` and `m`, else "dxsm". The mixes
        "dxsm" and "xsl-rr" need m = 2**128, and "splitmix" needs m = 2**64.

    Warns
    -----
    PeriodWarning
        If the stream collapses, or cycles within 4096 steps and short of m / 4.

    Examples
    --------
    >>> np.random.Generator(LCG(2, a=3, m=17)).random(3) * 17
    array([6., 1., 3.])
    """

    def __cinit__(self):
        # Whatever reaches the C pointers before __init__ has succeeded finds a generator there.
        self.generator.state.c = 1
        connect(self, PLACEHOLDER)

    def __init__(self, seed=None, *, a=None, c=None, m=None, output=None):
        if a is None and c is None and m is None and output is None:
            carries_engine = isinstance(seed, seeding.EngineSeedSequence)
            self.start(seed, seed.engine if carries_engine else parameters.DEFAULT, True)
        else:
            self.start(seed, parameters.from_arguments(a, c, m, output), True)

    cdef int start(self, seed, engine, bint warn) except -1:
        x, c, sequence = seeding.start(seed, engine)
        if self.engine is not None:
            # Generators keep copies of the function pointers, so the engine is fixed for life.
            raise TypeError("this LCG is already initialised; make a new one")
        cdef EngineTables tables = tables_of(engine)
        self.generator.state.x, self.generator.state.c = to_u128(x), to_u128(c)
        BitGenerator.__init__(self, sequence)
        self.lock = new_lock()  # NumPy's own is slow, and not re-entrant before 2.4
        connect(self, tables)
        self.engine, self.increment = engine, c
        if warn:
            warn_if_short(short_period(tables.engine, &self.generator.state), engine)
        return 0

    @classmethod
    def preset(cls, name, seed=None):
        """
        A historic generator, with the original's constants, seeding and output.

        Parameters
        ----------
        name : str
            One of `lcgrand.presets.PRESETS`.
        seed : None, int, sequence of int or SeedSequence, optional
            An integer is used as the original uses it. Any other seed is hashed.

        Examples
        --------
        >>> LCG.preset("ansi_c", 1).random_raw(3)
        array([16838,  5758, 10113], dtype=uint64)
        """
        cdef LCG made = cls.__new__(cls)
        made.start(seed, parameters.from_preset(name), True)
        return made

    cdef int require_ready(self) except -1:
        if self.engine is None:
            raise ValueError("this LCG was never initialised")
        return 0

    @property
    def a(self):
        """The multiplier."""
        self.require_ready()
        return self.engine.a

    @property
    def c(self):
        """The increment."""
        self.require_ready()
        with self.lock:  # assigning a state replaces this object
            return self.increment

    @property
    def m(self):
        """The modulus."""
        self.require_ready()
        return self.engine.m

    @property
    def output(self):
        """How a state becomes a number: "plain", "dxsm", "xsl-rr" or "splitmix"."""
        self.require_ready()
        return self.engine.output

    @property
    def state(self):
        """
        The parameters and the place in the stream, as a new dict with x at ``state["state"]["state"]``.

        Assigning a state that has other parameters is a ValueError. The state of NumPy's `PCG64DXSM` suits
        the default engine, and that of its `PCG64` the preset "pcg64".
        """
        self.require_ready()
        with self.lock:
            place = Place(
                from_u128(self.generator.state.x),
                self.increment,
                self.generator.state.half if self.generator.state.has_half else None,
                self.generator.state.normal if self.generator.state.has_normal else None,
            )
        return write_state(self.engine, place)

    @state.setter
    def state(self, value):
        self.require_ready()
        self.move_to(read_state(value, self.engine))

    cdef int move_to(self, place) except -1:
        with self.lock:
            self.generator.state.x, self.generator.state.c = to_u128(place.x), to_u128(place.c)
            self.increment = place.c
            self.generator.state.has_half = place.half is not None
            self.generator.state.half = place.half or 0
            self.generator.state.has_normal = place.normal is not None
            self.generator.state.normal = 0.0 if place.normal is None else place.normal
        return 0

    def advance(self, delta):
        """
        Move `delta` steps along the stream, in O(log delta) time, and return this generator.

        A negative `delta` goes back, if a is prime to m. The spare half word and spare normal are dropped.

        Examples
        --------
        >>> LCG(1, a=3, m=17).random_raw(5)
        array([ 3,  9, 10, 13,  5], dtype=uint64)
        >>> LCG(1, a=3, m=17).advance(3).random_raw(2)
        array([13,  5], dtype=uint64)
        """
        self.require_ready()
        delta = integer("delta", delta)
        with self.lock:
            x = parameters.advanced(from_u128(self.generator.state.x), self.a, self.increment, self.m, delta)
            self.move_to(Place(x, self.increment, None, None))
        return self

    def jumped(self, jumps=1):
        """
        A copy that is `jumps` jumps further on.

        A jump is 0.618 of the longest period that the modulus allows, so successive jumps spread evenly
        round the cycle. For the default engine it is NumPy's jump.

        Examples
        --------
        >>> [round(lcgrand.Generator(LCG(42).jumped(i)).random(), 4) for i in range(3)]
        [0.6684, 0.6644, 0.847]
        """
        distance = integer("jumps", jumps) * parameters.jump_distance(self.c, self.m)
        _, (payload,), state = LCG.__reduce__(self)
        copy = restore(payload)
        copy.state = state
        return copy.advance(distance)

    def spawn(self, n_children):
        """
        A list of `n_children` generators with these parameters, seeded by children of `seed_seq`.

        Examples
        --------
        >>> [round(lcgrand.Generator(child).random(), 4) for child in LCG(42).spawn(3)]
        [0.7437, 0.3733, 0.2807]
        """
        self.require_ready()
        count = integer("n_children", n_children)
        if count < 0:
            raise ValueError(f"n_children must not be negative, not {shown(count)}")
        with self.lock:
            return BitGenerator.spawn(self, count)

    def __reduce__(self):
        # One argument, because RandomState before NumPy 2 pickles only the first.
        self.require_ready()
        with self.lock:  # reseeding replaces the seed sequence and the state together
            payload, state = seeding.pack(seeding.as_sequence(self.seed_seq), self.engine), self.state
        if type(self) is not LCG:
            payload["type"] = type(self)
        return restore, (payload,), state

    def __repr__(self):
        if self.engine is None:
            return "LCG(uninitialised)"
        preset = f", preset={self.engine.preset!r}" if self.engine.preset else ""
        return f"{type(self).__name__}(a={self.a}, c={self.c}, m={self.m}, output={self.output!r}{preset})"


cdef void connect(LCG bits, EngineTables tables) noexcept:
    bits.tables, bits.generator.engine = tables, tables.engine
    cdef lcg_bitgen callbacks = core.bitgen_of(&bits.generator)
    bits._bitgen = (<bitgen_t *>&callbacks)[0]


cdef size_t short_period(const lcg *engine, const lcg_state *state) noexcept:
    """The stream's period if it is short, and else 0."""
    # Hull and Dobell's conditions, for a modulus that is a large power of two. 2**128 is held as 0.
    cdef bint large_power = engine.m == 0 or engine.output == LCG_SPLITMIX
    cdef bint full_period = large_power and engine.a % 4 == 1 and state.c % 2 == 1
    return 0 if full_period else core.short_period(engine, state.x, state.c)


cdef int warn_if_short(period, engine) except -1:
    if period == 1 or 0 < 4 * period < engine.m:
        fate = "collapses to one value" if period == 1 else f"repeats every {period} steps"
        warnings.warn(
            f"the stream of {engine.describe()} from this seed {fate}. NumPy's own rejection loops "
            "(integers, permutation, ...) can spin for ever on it; lcgrand.Generator raises instead",
            parameters.PeriodWarning,
        )
    return 0


def restore(payload):
    """Pickles name this function."""
    sequence, cls = seeding.unpack(payload), payload.get("type", LCG)
    cdef LCG made = cls.__new__(cls)
    made.start(sequence, sequence.engine, False)
    return made
