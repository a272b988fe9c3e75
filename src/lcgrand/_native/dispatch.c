/* Finds the back ends that this CPU can run. Compiled with baseline flags only. */
#include <stdlib.h>
#include <string.h>
#ifdef __APPLE__
#include <sys/utsname.h>
#endif

#include "draw/algorithm.h"

extern const lcg_backend lcg_backend_avx512_ifma, lcg_backend_avx512, lcg_backend_avx2, lcg_backend_neon,
    lcg_backend_scalar, lcg_backend_stand_in;

const lcg_backend *lcg_active = &lcg_backend_scalar;

#if defined(LCG_WITH_AVX512)
/* macOS before 12.2, whose kernel is Darwin 21.3, corrupts the mask registers when a signal arrives. */
static bool system_keeps_mask_registers(void) {
#ifdef __APPLE__
    struct utsname system;
    return uname(&system) == 0 && lcg_darwin_keeps_mask_registers(system.release);
#else
    return true;
#endif
}
#endif

bool lcg_darwin_keeps_mask_registers(const char *release) {
    char *rest;
    const long major = strtol(release, &rest, 10);
    const long minor = *rest == '.' ? strtol(rest + 1, NULL, 10) : 0;
    return major > 21 || (major == 21 && minor >= 3);
}

const lcg_backend *const *lcg_backends(void) {
    static const lcg_backend *usable[8];
    const lcg_backend **next = usable;
#if defined(__x86_64__)
    /* These also ask whether the operating system saves the wide registers. */
    __builtin_cpu_init();
    bool avx2 =
        __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
#ifdef LCG_WITH_AVX512
    bool avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                  system_keeps_mask_registers();
    if (avx512 && __builtin_cpu_supports("avx512ifma")) *next++ = &lcg_backend_avx512_ifma;
    if (avx512) *next++ = &lcg_backend_avx512;
#endif
    if (avx2) *next++ = &lcg_backend_avx2;
#elif defined(__aarch64__)
    *next++ = &lcg_backend_neon;
#endif
    *next++ = &lcg_backend_scalar;
#ifdef LCG_WITH_STAND_IN
    *next++ = &lcg_backend_stand_in;
#endif
    return usable;
}

int lcg_kernel_index(const char *name) {
    for (int i = 0; lcg_active->kernels[i]; i++)
        if (strcmp(lcg_active->kernels[i]->name, name) == 0) return i;
    return -1;
}

int lcg_algorithm_index(const char *name) {
    for (int i = 0; lcg_active->algorithms[i]; i++)
        if (strcmp(lcg_active->algorithms[i]->name, name) == 0) return i;
    return -1;
}
