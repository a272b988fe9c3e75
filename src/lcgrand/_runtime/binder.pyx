"""Binds a call's arguments to a plan, which the C core then checks and runs. Every mode goes through here."""

cimport cython
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_Check
from cpython.long cimport PyLong_CheckExact
from cpython.object cimport PyObject
from libc.math cimport INFINITY

from .._common.core cimport (
    LCG_BINOMIAL,
    LCG_BY_REPLAY,
    LCG_BY_SCALAR_LOOP,
    LCG_COUNT,
    LCG_FREE,
    LCG_INVERTED_KERNEL,
    LCG_NEGATIVE_BINOMIAL,
    LCG_NO_COUNT,
    LCG_OUT_BOOL,
    LCG_OUT_FLOAT32,
    LCG_POISSON,
    backend,
    core,
    lcg_fault,
    lcg_kernel,
    lcg_number,
    lcg_plan,
    lcg_rule,
    lcg_source,
    lcg_support,
    lcg_task,
    method_named,
)
from .arrays cimport float_type, new_array, output_array, require_c_order
from .method cimport Method, stream_of
from .operands cimport as_array, as_int, boxed, count_of, joint_shape, raise_fault, spread
from .stream cimport FUSED, Stream, follows_numpy, is_trusted, start_plan

import sys
from collections import namedtuple
from enum import IntEnum

import numpy as np

from .._numpy_compat.internals import require_functions

cnp.import_array()

cdef extern from "Python.h":
    long long long_of "PyLong_AsLongLongAndOverflow"(PyObject *number, int *overflow)

cdef object FLOAT64 = np.float64, FLOAT32 = np.float32, SIGNED = np.signedinteger


class CountTable(IntEnum):
    """The family of counts by whose table narrow scalar parameters are drawn."""

    NONE = LCG_NO_COUNT
    POISSON = LCG_POISSON
    BINOMIAL = LCG_BINOMIAL
    NEGATIVE_BINOMIAL = LCG_NEGATIVE_BINOMIAL
    INVERTED = LCG_INVERTED_KERNEL  # the kernel's own steps, for one that rises with a 32-bit uniform


# A support that runs from one named parameter to another.
Between = namedtuple("Between", ["low", "high", "high_open"], defaults=[False])


cdef inline bint read_scalar(PyObject *value, lcg_rule rule, lcg_number *number) noexcept:
    """False unless the value is a float or an int, of a kind and size that the rule takes as it is."""
    cdef int overflow
    if PyLong_CheckExact(<object>value):
        number.whole = long_of(value, &overflow)
        if rule != LCG_COUNT:
            number.real = number.whole
        return not overflow
    if rule == LCG_COUNT or not PyFloat_Check(<object>value):
        return False
    number.real = PyFloat_AS_DOUBLE(<object>value)
    return True


cdef bint read_other_scalar(value, lcg_rule rule, lcg_number *number) except -1:
    """The same for NumPy's float32 and signed integers, and for an int of any size."""
    if rule == LCG_COUNT or type(value) is not FLOAT32:
        value = as_int(value) if type(value) is int or isinstance(value, SIGNED) else None
    if value is None:
        return False
    if rule == LCG_COUNT:
        number.whole = value
    else:
        number.real = value
    return True


cdef inline bint is_wrapped_scalar(value) noexcept:
    """Whether it is a float64 or an int64 in an array of no dimensions, as SciPy passes a scalar."""
    if type(value) is not cnp.ndarray or cnp.PyArray_NDIM(value):
        return False
    return cnp.PyArray_TYPE(value) in (cnp.NPY_DOUBLE, cnp.NPY_INT64)


cdef cnp.ndarray plain_array(value):
    """Raises TypeError unless the value is an array of real numbers, which every NumPy reads alike."""
    if type(value) is list or type(value) is tuple:
        value = np.asarray(value)
    if type(value) is cnp.ndarray and cnp.NPY_BYTE <= cnp.PyArray_TYPE(value) <= cnp.NPY_DOUBLE:
        if cnp.PyArray_NDIM(value) and cnp.PyArray_SIZE(value):
            return value
    raise TypeError("this parameter is left to NumPy")


@cython.final
cdef class Implementation:
    """
    How one mode draws one distribution: a C kernel or algorithm, with the rules for its parameters.

    The arguments are explained where they come from, in _distributions/record.py. An implementation that has
    a `check` follows NumPy. It runs only if that check has passed, and returns None for any call that it
    leaves to NumPy's method, such as one with a bad argument. Any other may have a `replay_verdict`, which is
    called before its replay kernel runs. If the verdict is False, the scalar loop runs instead.
    """

    def __init__(
        self, str kernel, dict parameters=None, *, relation=0, support=(-INFINITY, INFINITY), integer=False,
        then=None, table=0, constants=(), fast=None, float32=None, check=None, replay_verdict=None,
        boolean=False
    ):
        cdef const lcg_kernel *block
        self.method = method_named(kernel)
        if self.method.kernel >= 0:
            block = backend().kernels[self.method.kernel]
            self.width, self.rejects, self.pairs = block.width, block.rejects, block.pairs
        if then is not None:
            self.method.then, self.method.params = method_named(then).kernel, method_named(then).params
        self.names = tuple(parameters or ())
        self.given = len(self.names)
        if self.given + len(constants) != self.method.params:
            raise TypeError(f"{kernel} has {self.method.params} parameters")
        for j, constant in enumerate(constants, self.given):
            self.constants[<int>j] = constant
        for j, name in enumerate(self.names):
            self.method.rules[<int>j] = parameters[name]
        self.method.relation = relation
        self.method.count = self.table = table
        if isinstance(support, Between):
            self.method.low_param, self.method.high_param = map(self.names.index, support[:2])
            self.method.support = lcg_support(0, 0, low_open=False, high_open=support.high_open)
        else:
            self.method.support = lcg_support(support[0], support[1], low_open=True, high_open=True)
        self.integer, self.fast, self.float32, self.is_ready = integer, fast, float32, self.method.kernel >= 0
        self.replay_verdict, self.boolean = replay_verdict, boolean
        if check is not None:
            self.check_of_many, self.check_of_few = sys.intern(check), sys.intern(f"few {check}")
            if self.width:  # a block kernel makes any number of values
                self.check_of_few = self.check_of_many
            self.method.ordinary_only = True
            self.method.support = lcg_support(-INFINITY, INFINITY, low_open=False, high_open=False)

    cpdef Implementation in_mode(self, bint fast):
        """The one that runs in the fast mode, or in the precise one."""
        return self.fast if fast and self.fast is not None else self

    def draw(self, Stream stream not None, size, dtype, out, a=None, b=None, c=None, d=None, /):
        """Draws with the parameters a, b, ... as NumPy would. A distribution of integers ignores `dtype`."""
        cdef PyObject *params[4]
        params[:] = [<PyObject *>a, <PyObject *>b, <PyObject *>c, <PyObject *>d]
        return self.in_mode(stream.fast).run(stream, size, dtype, out, params)

    cdef object run(self, Stream stream, size, dtype, out, PyObject **params):
        """Takes the steps of `run_any`, but leaves out those that one value of 64 bits does not need."""
        cdef lcg_plan plan
        cdef lcg_number one
        cdef lcg_fault fault
        cdef int j, verdict = True
        if size is not None or out is not None or dtype is not FLOAT64 or not self.is_ready:
            return self.run_any(stream, size, dtype, out, params)
        start_plan(stream, &plan, &self.method, &one, 1)
        for j in range(self.method.params):
            if j >= self.given:
                plan.scalar[j].real = self.constants[j]
            elif not read_scalar(params[j], self.method.rules[j], &plan.scalar[j]):
                return self.run_any(stream, size, dtype, out, params)
        if self.method.params and not core.prepare(&plan, &stream.source, &fault):
            return self.run_any(stream, size, dtype, out, params)
        if follows_numpy(stream):
            verdict = is_trusted(stream, self.check_of_few)
            if not verdict:
                return None
        plan.fast, plan.fused = stream.fast, verdict == FUSED
        stream.run(&plan.progress)
        return <object>(one.whole != 0) if self.boolean else boxed(one, self.integer)

    cdef object run_any(self, Stream stream, size, dtype, out, PyObject **params):
        cdef lcg_plan plan
        cdef lcg_number one
        cdef int typenum = cnp.NPY_INT64 if self.integer else cnp.NPY_DOUBLE
        cdef Implementation chosen = self
        cdef lcg_task usual_task
        try:
            if not self.integer and dtype is not FLOAT64:
                typenum = float_type(dtype)
                chosen = self.for_type(typenum)
            if not chosen.is_ready:
                require_functions()
                chosen.is_ready = True
            start_plan(stream, &plan, &chosen.method, &one, 1)
            plan.fast, usual_task = stream.fast, plan.progress.task
            if typenum == cnp.NPY_FLOAT:
                plan.out_type = LCG_OUT_FLOAT32
            arrays = chosen.read_parameters(&plan, params)
            result = None
            if arrays is not None or size is not None or out is not None:
                result = chosen.lay_out(&plan, arrays, size, typenum, out)
            chosen.prepare(&plan, &stream.source)
        except Exception:
            if self.method.ordinary_only:
                return None  # nothing has been drawn, so NumPy's method can take the call as it is
            raise
        check = chosen.check_of_few if plan.route == LCG_BY_SCALAR_LOOP else chosen.check_of_many
        cdef int verdict = is_trusted(stream, check)
        if not verdict:
            return None
        if plan.route == LCG_BY_REPLAY and chosen.replay_verdict is not None:
            verdict = chosen.replay_verdict()
            if not verdict:
                plan.progress.task = usual_task
        plan.fused = verdict == FUSED
        stream.run(&plan.progress)
        if result is not None:
            return result
        if self.boolean:
            return one.whole != 0
        return (<float *>&one)[0] if typenum == cnp.NPY_FLOAT else boxed(one, self.integer)

    cdef Implementation for_type(self, int typenum):
        if typenum == cnp.NPY_FLOAT and self.float32 is not None:
            return self.float32
        if typenum == cnp.NPY_FLOAT and self.method.ordinary_only:
            raise TypeError("NumPy has an algorithm of its own for float32")
        return self

    cdef list read_parameters(self, lcg_plan *plan, PyObject **params):
        """Puts the scalars in the plan. Returns the arrays in order, or None if there are none."""
        cdef list arrays = None
        cdef cnp.ndarray array
        cdef lcg_rule rule
        cdef int j
        for j in range(self.given):
            value, rule = <object>params[j], self.method.rules[j]
            if self.method.ordinary_only and is_wrapped_scalar(value):
                value = value[()]
            if read_scalar(<PyObject *>value, rule, &plan.scalar[j]):
                continue
            if read_other_scalar(value, rule, &plan.scalar[j]):
                continue
            if self.method.ordinary_only:
                value = plain_array(value)
            array = as_array(value, self.names[j], rule)
            if array.ndim == 0:
                plan.scalar[j] = (<lcg_number *>array.data)[0]
            else:
                arrays = [array] if arrays is None else [*arrays, array]
                plan.varying |= 1 << j
        for j in range(self.given, self.method.params):
            plan.scalar[j].real = self.constants[j]
        return arrays

    cdef cnp.ndarray lay_out(self, lcg_plan *plan, list arrays, size, int typenum, out):
        """Makes or checks the output, and broadcasts the arrays to it. They keep their operands alive."""
        if self.method.ordinary_only:
            if count_of(size) < 0 or out is not None and (arrays is not None or type(out) is not cnp.ndarray):
                raise TypeError("this output is left to NumPy")
        if out is not None and self.method.params:
            require_c_order(out)
        if size is None and out is None:
            size = joint_shape(arrays)
        if self.boolean:
            typenum, plan.out_type = cnp.NPY_BOOL, LCG_OUT_BOOL
        cdef cnp.ndarray result = output_array(size, typenum, out)
        plan.out, plan.progress.total = result.data, cnp.PyArray_SIZE(result)
        cdef int j, place = 0
        for j in range(self.method.params):
            if plan.varying >> j & 1:
                array = arrays[place]
                if out is not None and np.may_share_memory(array, out):
                    array = array.copy()
                spread(array, (<object>result).shape, &plan.array[j], arrays)
                place += 1
        return result

    cdef int prepare(self, lcg_plan *plan, const lcg_source *source) except -1:
        cdef lcg_fault fault
        if core.prepare(plan, source, &fault):
            return 0
        if fault.param < 0:
            return raise_fault(&fault, None, LCG_FREE)
        return raise_fault(&fault, self.names[fault.param], self.method.rules[fault.param])

    def apply(self, rows, a=None, b=None, c=None, d=None, /):
        """The values for scalar parameters and inputs of shape (..., width), or any if the width is 1."""
        cdef PyObject *params[4]
        params[:] = [<PyObject *>a, <PyObject *>b, <PyObject *>c, <PyObject *>d]
        cdef lcg_plan plan
        core.start_plan(&plan, &self.method, NULL, 0)
        if not self.width or self.rejects or self.pairs or self.read_parameters(&plan, params) is not None:
            raise TypeError("apply needs scalar parameters and a kernel with one value for each row")
        self.prepare(&plan, NULL)
        cdef cnp.ndarray inputs = as_array(rows, "rows", LCG_FREE)
        shape = np.shape(inputs)
        if self.width > 1 and shape[-1:] != (self.width,):
            raise ValueError(f"rows must have a last axis of {self.width}")
        cdef int typenum = cnp.NPY_INT64 if self.integer else cnp.NPY_DOUBLE
        cdef cnp.ndarray result = new_array(shape[:-1] if self.width > 1 else shape, typenum)
        cdef size_t n = result.size
        plan.out = result.data
        with nogil:
            core.apply(&plan, <double *>inputs.data, n)
        return result


@cython.final
cdef class DrawingMethod(Method):
    """
    DrawingMethod(function, implementation, like=None, variants=None)

    A generator's method that draws from the implementation, as the body of `function` would, without running
    that body. Its parameters are the implementation's, then `size`, then any of `dtype`, `method` and `out`.
    `variants` has implementations for values of `method` other than its default.
    """

    cdef Implementation implementation, in_fast_mode
    cdef dict variants
    cdef int size_at, dtype_at, method_at, out_at

    def __init__(self, function, Implementation implementation not None, like=None, dict variants=None):
        Method.__init__(self, function, like)
        self.implementation, self.variants = implementation, variants or {}
        self.in_fast_mode = implementation.in_mode(True)
        self.size_at, self.dtype_at, self.method_at, self.out_at = [
            self.names.index(name) if name in self.names else -1
            for name in ("size", "dtype", "method", "out")
        ]
        if self.names[: self.size_at] != implementation.names:
            raise TypeError(f"{function.__name__} does not have the parameters of its record")

    cdef object call(self, generator, PyObject **arguments):
        cdef Stream stream = stream_of(self, <PyObject *>generator)
        cdef PyObject *chosen = <PyObject *>(self.in_fast_mode if stream.fast else self.implementation)
        if self.method_at >= 0 and arguments[self.method_at] != self.default(self.method_at):
            method = <object>arguments[self.method_at]
            if type(method) is not str or method not in self.variants:
                return None
            variant = (<Implementation>self.variants[method]).in_mode(stream.fast)
            chosen = <PyObject *>variant
        cdef PyObject *dtype = <PyObject *>FLOAT64 if self.dtype_at < 0 else arguments[self.dtype_at]
        cdef PyObject *out = <PyObject *>None if self.out_at < 0 else arguments[self.out_at]
        return (<Implementation>chosen).run(
            stream, <object>arguments[self.size_at], <object>dtype, <object>out, arguments
        )
