/* Every hit of every pattern, with its q. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "enrich/batch.h"
#include "enrich/false_discovery.h"

typedef struct {
    nq_hit_t *hits;
    size_t length, capacity;
} store_t;

typedef struct {
    int32_t worker;
    size_t first;
} place_t;

typedef struct {
    const nq_enrichment_t *task;
    int32_t *counts;
    store_t *stores; /* per worker */
    place_t *places; /* per pattern */
} lister_t;

static nq_status_t store_hits(void *context, const nq_tested_t *tested)
{
    const lister_t *lister = context;
    const int32_t n_sets = lister->task->n_sets, n_hits = tested->n_hits;
    nq_hit_t *tests = tested->tests;
    lister->counts[tested->pattern] = n_hits;
    if (!n_hits) return NQ_OK;
    double worst_p = 0;
    for (int32_t i = 0; i < n_hits; i++) worst_p = tests[i].p > worst_p ? tests[i].p : worst_p;
    /* No hit has a larger q than this, so only the tests within it need sorting. */
    double worst_q = worst_p * n_sets / n_hits + DBL_MIN;
    int32_t n = nq_keep_discoveries(tests, nq_test_all_sets(tested), n_sets, worst_q);
    nq_adjust(tests, n, n_sets, tested->spare);
    store_t *store = &lister->stores[tested->worker];
    NQ_TRY(NQ_RESERVE(store->hits, store->capacity, store->length + (size_t)n_hits));
    lister->places[tested->pattern] = (place_t){tested->worker, store->length};
    for (int32_t i = 0; i < n_hits; i++) {
        tests[i].q = nq_snap_to(lister->task->alpha, tests[i].q);
        store->hits[store->length++] = tests[i];
    }
    return NQ_OK;
}

static nq_status_t gather(const lister_t *lister, nq_hit_t **hits)
{
    size_t total = 0;
    for (int32_t i = 0; i < lister->task->n_threads; i++) total += lister->stores[i].length;
    nq_hit_t *out = *hits = nq_allocate(total, sizeof *out);
    if (!out) return NQ_ENOMEM;
    for (int64_t pattern = 0; pattern < lister->task->n_patterns; pattern++) {
        size_t count = (size_t)lister->counts[pattern];
        place_t place = lister->places[pattern];
        if (count)
            memcpy(out, lister->stores[place.worker].hits + place.first, count * sizeof *out);
        out += count;
    }
    return NQ_OK;
}

nq_status_t nq_enrichment_list(const nq_enrichment_t *task, int32_t *counts, nq_hit_t **hits,
                               nq_control_t *control)
{
    *hits = NULL;
    NQ_TRY(nq_check_enrichment(task));
    lister_t lister = {task, counts, nq_allocate((size_t)task->n_threads, sizeof(store_t)),
                       nq_allocate((size_t)task->n_patterns, sizeof(place_t))};
    nq_status_t status = NQ_ENOMEM;
    if (lister.stores && lister.places)
        status = nq_test_patterns(task, store_hits, &lister, control);
    if (status == NQ_OK) status = gather(&lister, hits);
    for (int32_t i = 0; lister.stores && i < task->n_threads; i++) free(lister.stores[i].hits);
    free(lister.stores);
    free(lister.places);
    return status;
}

void nq_hits_destroy(nq_hit_t *hits) { free(hits); }
