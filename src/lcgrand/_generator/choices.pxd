from .._runtime.stream cimport Stream


# Returns None, with nothing drawn, for a call that NumPy's method must take. Otherwise it returns a tuple
# that holds the result, which may itself be None.
cdef tuple choice_on_kernels(Stream stream, a, size, replace, p, axis, shuffle)
