/* Lists of gene sets, and an index of how a new set overlaps them. */
#ifndef NQ_DENSE_SETS_H
#define NQ_DENSE_SETS_H

#include "netquarry.h"
#include "runtime.h"

static inline int32_t nq_set_size(const nq_dense_sets_t *sets, int64_t set)
{
    return (int32_t)(sets->offsets[set + 1] - sets->offsets[set]);
}

static inline const int32_t *nq_set_members(const nq_dense_sets_t *sets, int64_t set)
{
    return sets->members + sets->offsets[set];
}

static inline void nq_mark(uint8_t *marks, const int32_t *members, int32_t size, uint8_t value)
{
    for (int32_t i = 0; i < size; i++) marks[members[i]] = value;
}

static inline int32_t nq_count_unmarked(const uint8_t *marks, const int32_t *members, int32_t size)
{
    int32_t count = 0;
    for (int32_t i = 0; i < size; i++) count += !marks[members[i]];
    return count;
}

/** Whether every set has members, in rising order and below `n_genes`. */
bool nq_sets_are_valid(const nq_dense_sets_t *sets, int32_t n_genes);

/** Append a sorted copy of `members`. */
nq_status_t nq_append_set(nq_dense_result_t *result, const int32_t *members, int32_t size);
nq_status_t nq_append_sets(nq_dense_result_t *result, const nq_dense_sets_t *sets);

/** Drop repeats, and order by falling size and then by members, whatever the order was. */
nq_status_t nq_sort_sets(nq_dense_result_t *result);

/* ---- Overlaps ---- */

typedef struct {
    int32_t set;
    int64_t next; /* the gene's previous entry; 0 ends the chain */
} nq_membership_t;

typedef struct {
    int64_t *last_entry; /* per gene */
    nq_membership_t *entries;
    size_t n_entries, entries_capacity;
    int32_t n_sets;
    /* What nq_find_overlaps found: the sets met, and the genes shared with each, by set. */
    int32_t n_met, *met, *shared;
} nq_overlaps_t;

/** Make an index for up to `max_sets` sets. Destroy it even on failure. */
nq_status_t nq_overlaps_init(nq_overlaps_t *index, int32_t n_genes, int64_t max_sets);
void nq_overlaps_destroy(nq_overlaps_t *index);
/** Index a set under the next number, counting from 0. */
nq_status_t nq_overlaps_add(nq_overlaps_t *index, const int32_t *members, int32_t size);
void nq_find_overlaps(nq_overlaps_t *index, const int32_t *members, int32_t size);

#endif
