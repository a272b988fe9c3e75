/* Checksums of the jobs in row_jobs.h. Every back end must give the same ones. */
#pragma once
#include "row_jobs.h"

/* Of n values in each of several dimensions, with shared parameters and then with one set for each value. */
uint64_t lcg_digest_vectors(const struct lcg_row_tasks *, lcg_vector_family, bool fast, size_t n);

/* Of n rows of distinct indices for each of several lengths, and of the weights of their logits. */
uint64_t lcg_digest_distinct(const struct lcg_row_tasks *, bool logits, size_t n);
