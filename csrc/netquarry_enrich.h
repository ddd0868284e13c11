/* Over-representation of gene sets in patterns: hypergeometric tests in batches. */
#ifndef NETQUARRY_ENRICH_H
#define NETQUARRY_ENRICH_H

#include "netquarry.h"

/** Every array belongs to the caller. No pattern or set may hold a gene twice. */
typedef struct {
    int32_t n_background;
    int32_t n_sets;
    const int64_t *set_offsets; /* n_sets + 1 */
    const int32_t *set_members; /* positions in the background */
    int32_t n_genes;
    const int32_t *in_background; /* per gene of the patterns: its position there, or -1 */
    int64_t n_patterns;
    const int64_t *starts, *ends; /* per pattern: its stretch of `members` */
    const int32_t *members;       /* genes, below n_genes */
    double alpha;                 /* above 0, at most 1. A hit is a pair with p <= alpha */
    int32_t n_threads;
} nq_enrichment_t;

/** Arrays that the caller allocates. A corrected hit has q <= alpha. */
typedef struct {
    /* Per pattern. The best set is the first hit of least p; without one: -1, 0, 1 and 1. */
    int32_t *size; /* genes in the background */
    int32_t *best_set, *best_overlap;
    double *best_p;
    double *best_q; /* may be NULL, which saves time */
    int32_t *hits, *hits_corrected;
    /* Per set: the patterns that it hits. */
    int64_t *set_patterns, *set_patterns_corrected;
} nq_enrichment_summary_t;

typedef struct {
    double p, q;
    int32_t set, overlap;
} nq_hit_t;

/** Fill `summary` without storing any pair. After a failure its arrays hold nothing of use. */
nq_status_t nq_enrichment_summarize(const nq_enrichment_t *task,
                                    const nq_enrichment_summary_t *summary, nq_control_t *control);

/**
 * List every hit, by pattern, then p, then set.
 * @param counts  out: the hits of each pattern, allocated by the caller
 * @param hits    out: for nq_hits_destroy to free; NULL after a failure
 */
nq_status_t nq_enrichment_list(const nq_enrichment_t *task, int32_t *counts, nq_hit_t **hits,
                               nq_control_t *control);
void nq_hits_destroy(nq_hit_t *hits);

/**
 * Draw subsets of 0 to n_items - 1, each uniformly among those of its size.
 * @param members  out: the sum of `sizes` entries, allocated by the caller
 */
nq_status_t nq_draw_subsets(int32_t n_items, int64_t n_subsets, const int32_t *sizes, uint64_t seed,
                            int32_t *members);

#endif
