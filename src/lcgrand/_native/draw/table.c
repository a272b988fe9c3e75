#include <string.h>

#include "table.h"

/* Entry j is the index for u = j / cells. Its sign bit is set if the next entry is another. Each index is
 * written at the first cell that starts in its range, and then carried on, so no branch depends on the
 * weights. */
void lcg_build_guide(const double *cumulative, size_t cells, int32_t *guide) {
    const double scale = (int64_t)cells;
    int32_t last = 0;
    memset(guide, 0, cells * sizeof *guide);
    for (double edge; (edge = cumulative[last] * scale) < scale;) {
        const int64_t whole = edge;
        guide[whole + (whole < edge)] = ++last;
    }
    guide[cells] = last;
    for (int32_t index = guide[0], *entry = guide; entry < guide + cells; entry++) {
        const int32_t next = entry[1] > index ? entry[1] : index;
        *entry = index | ((index - next) & INT32_MIN), index = next;
    }
}
