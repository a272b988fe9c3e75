/* Prints "variant name digest" for every engine and kernel, on each back end that this CPU runs. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "draw/quantile_tables.h"
#include "draw/row_digest.h"
#include "draw/walk_digest.h"

#define VALUES 5003
#define THREADED_VALUES 140001

static void print(const char *prefix, const char *name, int number, uint64_t digest) {
    printf("%s %s%s.%d %016" PRIx64 "\n", lcg_active->variant, prefix, name, number, digest);
}

int main(void) {
    lcg_prepare_quantile_tables();
    for (const lcg_backend *const *backend = lcg_backends(); (lcg_active = *backend); backend++) {
        for (int i = 0; i < LCG_DIGEST_ENGINES; i++) print("", "engine", i, lcg_digest_engine(i, VALUES));
        for (int i = 0; lcg_active->kernels[i]; i++) {
            const char *name = lcg_active->kernels[i]->name;
            print("", name, 1, lcg_digest_kernel(i, false, VALUES, 1));
            print("fast.", name, 1, lcg_digest_kernel(i, true, VALUES, 1));
            if (!strcmp(name, "polar") || !strcmp(name, "box_muller") || !strcmp(name, "bounded32"))
                print("", name, 3, lcg_digest_kernel(i, false, THREADED_VALUES, 3));
        }
        print("", "samplers", 1, lcg_digest_samplers(VALUES));
        print("", "others", 1, lcg_digest_others(VALUES));
        print("", "picks", 1, lcg_digest_picks(VALUES));
        for (int i = 0; i <= LCG_WISHART; i++) {
            print("", "vectors", i, lcg_digest_vectors(lcg_active->rows, i, false, 503));
            print("fast.", "vectors", i, lcg_digest_vectors(lcg_active->rows, i, true, 503));
        }
        for (int i = 0; i < 2; i++) print("", "distinct", i, lcg_digest_distinct(lcg_active->rows, i, 503));
        print("fast.", "gamma", 3, lcg_digest_kernel(lcg_kernel_index("gamma"), true, THREADED_VALUES, 3));
        for (int i = 0; i < LCG_DIGEST_REPLAYS; i++)
            print("numpy_", "values", i, lcg_digest_replay(i, VALUES));
        for (int i = 0; i <= LCG_GROWING; i++) print("numpy_", "integers", i, lcg_digest_integers(i, VALUES));
        for (int i = 0; i <= LCG_SAMPLE; i++) print("numpy_", "shuffle", i, lcg_digest_shuffle(i, VALUES));
        for (const char *const *name = (const char *const[]){LCG_DIGEST_WALKS, NULL}; *name; name++)
            print("", *name, 1, lcg_digest_walk(*name, VALUES));
    }
    return 0;
}
