#include "core.h"
#include "streams/streams.h"

#define ADDRESS(name) .name = lcg_##name,

const lcg_core_table lcg_core = {LCG_CORE_FUNCTIONS(ADDRESS).active = &lcg_active, .streams = &lcg_streams};
