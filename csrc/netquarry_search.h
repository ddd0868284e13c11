/* Exact search for connected sets of genes or edges that share conditions. */
#ifndef NETQUARRY_SEARCH_H
#define NETQUARRY_SEARCH_H

#include "netquarry.h"

/** What a pattern is made of, and so what its size counts. */
typedef enum { NQ_GENES, NQ_EDGES } nq_items_t;

typedef enum { NQ_CLOSED, NQ_MAXIMAL, NQ_ALL } nq_kind_t;

typedef enum {
    NQ_AUTO,
    NQ_SPLIT,
    NQ_GROWTH,
    /* The papers' algorithms. */
    NQ_CSMINER,
    NQ_RSSP,
    NQ_RASMA,
    NQ_MULE
} nq_algorithm_t;

/** The baselines' pruning rules, as bits. */
typedef enum {
    NQ_RULE_ANCHOR = 1,
    NQ_RULE_COVERED = 2,
    NQ_RULE_REST = 4,
    NQ_RULE_NEIGHBOURS = 8,
    NQ_RULE_SIBLING = 16,
    NQ_RULE_PARENT = 32,
    NQ_RULE_LEVEL_ONE = 64
} nq_rule_t;

/** The caller owns every array, and keeps it unchanged during a call. */
typedef struct {
    nq_items_t items;
    int32_t n_genes, n_edges, n_conditions;
    /* Two genes per edge, the smaller first. Edges are distinct and sorted. */
    const int32_t *edges;
    /* A row of (bits + 63) / 64 words per gene or per edge; NULL without conditions. Condition c
     * is bit c. With `two_signs` it is bits 2c (up) and 2c + 1 (down), and no row has both. */
    const uint64_t *masks;
    uint8_t two_signs;
    /* NULL, or n_conditions values per gene, finite wherever the gene has the condition. A pattern
     * then has a condition only if its largest value less its smallest is at most `tolerance`. */
    const double *values;
    double tolerance;
} nq_problem_t;

/** Zero is every field's default. */
typedef struct {
    nq_kind_t kind;
    nq_algorithm_t algorithm;
    int32_t min_support; /* 1 to n_conditions; 0 for a paper's NQ_ALL without conditions */
    int32_t n_threads;
    uint32_t rules_off;      /* of nq_rule_t */
    int32_t shard, n_shards; /* shard counts from 0; all must use one algorithm */
    uint8_t count_only;      /* store nothing, and ignore the limits */
    uint8_t list_edges;      /* for NQ_EDGES; NQ_ALL always lists them */
    int64_t max_patterns;
    int64_t max_members; /* listed genes, edges and conditions, over all patterns */

    /* These select among the patterns of the kind, and never change one. */
    int32_t min_genes, min_edges, max_size, min_degree;
    double min_density;
    const int32_t *containing; /* genes that a pattern must all hold */
    const int32_t *required;   /* conditions that it must all have */
    const int32_t *forbidden;  /* conditions that it must all lack */
    int32_t n_containing, n_required, n_forbidden;
} nq_search_options_t;

/** Row i is members[offsets[i]] to members[offsets[i + 1] - 1], ascending. */
typedef struct {
    int64_t *offsets;
    int32_t *members;
} nq_rows_t;

/**
 * Patterns by falling support, then falling size, then by their lists of conditions, genes and
 * edges. The arrays are NULL after a count, and so are those of `edges` unless they are listed.
 */
typedef struct {
    nq_algorithm_t algorithm; /* never NQ_AUTO */
    int64_t n_patterns, n_nodes;
    nq_rows_t conditions, genes, edges;
    int32_t *n_edges; /* induced for NQ_GENES, the pattern's own for NQ_EDGES */
    uint8_t *maximal;
} nq_search_result_t;

/** @return whether nq_search takes this combination */
int nq_search_offers(nq_algorithm_t algorithm, nq_items_t items, nq_kind_t kind);

/**
 * Find every pattern of a kind.
 * @param result  out: for nq_search_result_free; left empty on failure
 */
nq_status_t nq_search(const nq_problem_t *problem, const nq_search_options_t *options,
                      nq_search_result_t *result, nq_control_t *control);

/** Free the arrays of `result`, but not the struct. */
void nq_search_result_free(nq_search_result_t *result);

/**
 * Find the size of the largest pattern with at least each support, storing no pattern. It obeys
 * `control` but reports no progress to it, so many threads may each call it with the same one.
 * @param problem  its edges may come in any order, and either way round
 * @param options  as for nq_search; the kind is taken to be NQ_CLOSED
 * @param largest  out: n_conditions + 1 sizes, by support; 0 where there is no pattern, and below
 *                 min_support
 */
nq_status_t nq_largest_patterns(const nq_problem_t *problem, const nq_search_options_t *options,
                                int32_t *largest, nq_control_t *control);

#endif
