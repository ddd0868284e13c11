/* Finds each pattern's hits, on threads, and hands them to a visitor. */
#ifndef NQ_ENRICH_BATCH_H
#define NQ_ENRICH_BATCH_H

#include "netquarry.h"
#include "runtime.h"

typedef struct nq_tester nq_tester_t;

/** One pattern's tests. The visitor may overwrite both arrays, which have room for every set. */
typedef struct {
    int64_t pattern;
    int32_t size;
    int32_t worker;
    int32_t n_hits;
    nq_hit_t *tests; /* the hits, by set, and without q */
    nq_hit_t *spare;
    nq_tester_t *tester;
} nq_tested_t;

typedef nq_status_t (*nq_tested_fn)(void *context, const nq_tested_t *tested);

/** NQ_EINVAL unless the task's numbers are in range. nq_test_patterns checks its arrays. */
nq_status_t nq_check_enrichment(const nq_enrichment_t *task);

nq_status_t nq_test_patterns(const nq_enrichment_t *task, nq_tested_fn visit, void *context,
                             nq_control_t *control);

/** Overwrite tested->tests with the hits and every other set that overlaps. @return how many */
int32_t nq_test_all_sets(const nq_tested_t *tested);

#endif
