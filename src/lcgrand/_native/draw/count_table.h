/* Tables that stand in for the kernels of counts with scalar parameters. Each source keeps its last one. */
#pragma once
#include "blocks.h"

/* Whether these parameters are drawn by table. A binomial's n is an integer in a double's bits. */
bool lcg_count_has_table(lcg_count kind, const double *params);

/* Turns the plan into a lookup in the table for its `count`, for so many draws. A table that would not yet
 * repay its making leaves the plan as it is. False if there is no memory for one. */
bool lcg_use_count_table(lcg_source *, lcg_plan *, size_t draws);
