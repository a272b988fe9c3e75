/* lcgrand's streams, for extension modules. They give the same values as in Python and in Numba.
 *
 * Add lcgrand.get_include() to the include path, and include this header after Python.h. There is nothing to
 * link. Instead, each source file calls lcgrand_import() once, before any other function here.
 *
 * The first four functions need the GIL, and set a Python exception if they fail. The others need no GIL.
 * Those of them that can fail return -1, leave the stream where it was, and leave a message for
 * lcgrand_error(). They return 0 on success.
 */
#ifndef LCGRAND_H
#define LCGRAND_H
#include <stddef.h>
#include <stdint.h>

/* Later releases add functions to the end of the table and raise this number. They change nothing else. */
#define LCGRAND_API_VERSION 1
#define LCGRAND_CAPSULE "lcgrand._streams.interface.capsule"

/* A family of streams, and one stream. Both are plain values that own nothing, so they may be copied and
 * need no clean-up. A copy of a stream repeats its values. The members are private. */
typedef struct {
    uint64_t x[2], c[2];
    const void *engine;
} lcgrand_stream;

typedef struct {
    lcgrand_stream origin;
    uint64_t stride_a[2], stride_c[2], last;
} lcgrand_streams;

/* A parameter or a value. Counts, such as the binomial's n and its values, are `whole`. */
typedef union {
    double real;
    int64_t whole;
} lcgrand_number;

/* A distribution. It lasts as long as the process. */
typedef struct lcgrand_method lcgrand_method;

typedef struct {
    int version;
    int (*streams_from_object)(void *object, lcgrand_streams *out);
    lcgrand_stream *(*stream_in_object)(void *object);
    const lcgrand_method *(*find_method)(const char *name);
    int (*branch)(const lcgrand_streams *, uint64_t part, lcgrand_streams *out);
    int (*branch_text)(const lcgrand_streams *, const char *text, size_t length, lcgrand_streams *out);
    int (*open)(const lcgrand_streams *, uint64_t part, lcgrand_stream *out);
    double (*random)(lcgrand_stream *);
    int (*integers)(lcgrand_stream *, int64_t low, int64_t high, int64_t *out);
    int (*categorical)(lcgrand_stream *, const double *weights, size_t count, int64_t *out);
    int (*draw)(lcgrand_stream *, const lcgrand_method *, const lcgrand_number *params, lcgrand_number *out);
    const char *(*error)(void);
} lcgrand_api;

#ifdef Py_PYTHON_H
static const lcgrand_api *lcgrand_table;

/* Loads lcgrand. Returns 0, or -1 with an exception set. */
static inline int lcgrand_import(void) {
    const lcgrand_api *table;
    PyObject *module = PyImport_ImportModule("lcgrand._streams.interface");
    if (!module) return -1;
    Py_DECREF(module);
    table = (const lcgrand_api *)PyCapsule_Import(LCGRAND_CAPSULE, 0);
    if (!table) return -1;
    if (table->version < LCGRAND_API_VERSION) {
        PyErr_Format(PyExc_ImportError, "this module needs version %d of lcgrand's C interface, not %d",
                     LCGRAND_API_VERSION, table->version);
        return -1;
    }
    lcgrand_table = table;
    return 0;
}

/* Copies a Python `Streams`. Returns 0, or -1 with an exception set. */
static inline int lcgrand_streams_from_object(PyObject *streams, lcgrand_streams *out) {
    return lcgrand_table->streams_from_object(streams, out);
}

/* The state inside a Python stream, `streams[key]`, or NULL. It is valid while the object lives. */
static inline lcgrand_stream *lcgrand_stream_in_object(PyObject *stream) {
    return lcgrand_table->stream_in_object(stream);
}

/* The distribution that the streams' method of this name draws, such as "gamma", or NULL. */
static inline const lcgrand_method *lcgrand_find_method(const char *name) {
    return lcgrand_table->find_method(name);
}

/* streams.branch(part). `out` may be `streams`. It fails for a family with a stride. */
static inline int lcgrand_branch(const lcgrand_streams *streams, uint64_t part, lcgrand_streams *out) {
    return lcgrand_table->branch(streams, part, out);
}

/* The same for a string, given as `length` bytes of UTF-8. */
static inline int lcgrand_branch_text(const lcgrand_streams *streams, const char *text, size_t length,
                                      lcgrand_streams *out) {
    return lcgrand_table->branch_text(streams, text, length, out);
}

/* streams[part]. It fails only for a family with a stride, if the start is beyond the period. */
static inline int lcgrand_open(const lcgrand_streams *streams, uint64_t part, lcgrand_stream *out) {
    return lcgrand_table->open(streams, part, out);
}

/* stream.random(). */
static inline double lcgrand_random(lcgrand_stream *stream) { return lcgrand_table->random(stream); }

/* stream.integers(low, high), which is below `high`. */
static inline int lcgrand_integers(lcgrand_stream *stream, int64_t low, int64_t high, int64_t *out) {
    return lcgrand_table->integers(stream, low, high, out);
}

/* stream.categorical(weights), for `count` weights. */
static inline int lcgrand_categorical(lcgrand_stream *stream, const double *weights, size_t count,
                                      int64_t *out) {
    return lcgrand_table->categorical(stream, weights, count, out);
}

/* One value of a distribution. `params` holds all of the Python method's parameters before `size`, in order,
 * including those that have defaults there. */
static inline int lcgrand_draw(lcgrand_stream *stream, const lcgrand_method *method,
                               const lcgrand_number *params, lcgrand_number *out) {
    return lcgrand_table->draw(stream, method, params, out);
}

/* Why the last call that failed on this thread did so. The next failure on this thread overwrites it. */
static inline const char *lcgrand_error(void) { return lcgrand_table->error(); }
#endif
#endif
