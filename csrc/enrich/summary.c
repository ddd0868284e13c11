/* Each pattern's best set and hit counts, and each set's pattern counts. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "enrich/batch.h"
#include "enrich/false_discovery.h"

typedef struct {
    int64_t hits, corrected;
} tally_t;

typedef struct {
    const nq_enrichment_t *task;
    const nq_enrichment_summary_t *out;
    tally_t *tallies; /* per worker and set */
} summarizer_t;

static double least_q(const nq_tested_t *tested, int32_t n_corrected, int32_t n_sets, double best_p)
{
    if (!tested->n_hits) return 1;
    /* Sets that are no hits can lower only a q above alpha. */
    int32_t n = n_corrected ? n_corrected : nq_test_all_sets(tested);
    n = nq_keep_discoveries(tested->tests, n, n_sets, fmin(best_p * n_sets + DBL_MIN, 1));
    nq_adjust(tested->tests, n, n_sets, tested->spare);
    return n ? tested->tests[0].q : 1;
}

static nq_status_t summarize(void *context, const nq_tested_t *tested)
{
    const summarizer_t *summarizer = context;
    const nq_enrichment_summary_t *out = summarizer->out;
    const double alpha = summarizer->task->alpha;
    const int32_t n_sets = summarizer->task->n_sets;
    tally_t *tallies = summarizer->tallies + (size_t)tested->worker * (size_t)n_sets;
    nq_hit_t *tests = tested->tests, best = {.p = 1, .set = -1};
    for (int32_t i = 0; i < tested->n_hits; i++) {
        tallies[tests[i].set].hits++;
        if (!i || tests[i].p < best.p) best = tests[i];
    }
    int32_t n_corrected = nq_keep_discoveries(tests, tested->n_hits, n_sets, alpha);
    for (int32_t i = 0; i < n_corrected; i++) tallies[tests[i].set].corrected++;
    int64_t row = tested->pattern;
    out->size[row] = tested->size;
    out->best_set[row] = best.set;
    out->best_overlap[row] = best.overlap;
    out->best_p[row] = best.p;
    out->hits[row] = tested->n_hits;
    out->hits_corrected[row] = n_corrected;
    if (out->best_q)
        out->best_q[row] = nq_snap_to(alpha, least_q(tested, n_corrected, n_sets, best.p));
    return NQ_OK;
}

nq_status_t nq_enrichment_summarize(const nq_enrichment_t *task,
                                    const nq_enrichment_summary_t *summary, nq_control_t *control)
{
    NQ_TRY(nq_check_enrichment(task));
    size_t n_sets = (size_t)task->n_sets, n_workers = (size_t)task->n_threads;
    summarizer_t summarizer = {task, summary, nq_allocate(n_workers * n_sets, sizeof(tally_t))};
    if (!summarizer.tallies) return NQ_ENOMEM;
    nq_status_t status = nq_test_patterns(task, summarize, &summarizer, control);
    for (size_t set = 0; set < n_sets; set++) {
        tally_t total = {0};
        for (size_t worker = 0; worker < n_workers; worker++) {
            total.hits += summarizer.tallies[worker * n_sets + set].hits;
            total.corrected += summarizer.tallies[worker * n_sets + set].corrected;
        }
        summary->set_patterns[set] = total.hits;
        summary->set_patterns_corrected[set] = total.corrected;
    }
    free(summarizer.tallies);
    return status;
}
