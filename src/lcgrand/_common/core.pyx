"""The one module that links the C core. It lends its functions to the others, and lists its back ends."""

cdef extern from "core.h" nogil:
    ctypedef enum lcg_sample_engine:
        LCG_SAMPLE_DXSM, LCG_SAMPLE_XSL_RR, LCG_SAMPLE_POWER_128, LCG_SAMPLE_POWER_64, LCG_SAMPLE_SMALL_PRIME
        LCG_SAMPLE_SPLITMIX

    const lcg_core_table lcg_core
    const lcg_backend **usable_backends "(const lcg_backend **)lcg_backends"()
    uint64_t lcg_digest_engine(lcg_sample_engine engine, size_t n)
    uint64_t lcg_digest_kernel(int kernel, bint fast, size_t n, int workers)
    bint lcg_darwin_keeps_mask_registers(const char *release)

core = &lcg_core
cdef const lcg_backend **BACKENDS = usable_backends()


cdef lcg_method method_named(str name) except *:
    cdef lcg_method method = lcg_block_method(core.kernel_index(name.encode()))
    if method.kernel >= 0:
        method.params = backend().kernels[method.kernel].params
        return method
    method.algorithm = core.algorithm_index(name.encode())
    if method.algorithm < 0:
        raise ValueError(f"no kernel or algorithm is named {name!r}")
    method.params = backend().algorithms[method.algorithm].params
    return method


def variants():
    """(variant, public name) of each back end that this CPU runs, best first."""
    found = []
    cdef const lcg_backend **each = BACKENDS
    while each[0] != NULL:
        found.append((each[0].variant.decode(), each[0].name.decode()))
        each += 1
    return found


def activate(str variant):
    core.active[0] = BACKENDS[<size_t>[own for own, _ in variants()].index(variant)]


def active():
    return backend().variant.decode(), backend().name.decode()


def darwin_keeps_mask_registers(str release):
    """Whether the macOS with this kernel version may use AVX-512."""
    return lcg_darwin_keeps_mask_registers(release.encode())


def digest_engines(size_t n):
    """A checksum of n uniforms from each of the vector fills."""
    engines = (
        LCG_SAMPLE_DXSM,
        LCG_SAMPLE_XSL_RR,
        LCG_SAMPLE_POWER_128,
        LCG_SAMPLE_POWER_64,
        LCG_SAMPLE_SMALL_PRIME,
        LCG_SAMPLE_SPLITMIX,
    )
    return [lcg_digest_engine(engine, n) for engine in engines]


def digest_kernel(str name, size_t n, bint fast=False):
    return lcg_digest_kernel(method_named(name).kernel, fast, n, 1)
