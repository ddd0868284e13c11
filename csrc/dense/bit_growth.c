#include "dense/bit_growth.h"

#include <stdlib.h>
#include <string.h>

#include "dense/potential.h"

/* The rows of this many genes take 128 MB, and their counts of links fit the planes. */
enum { MOST_GENES = 32767, N_PLANES = 15, N_OTHER_ROWS = 6, LEAST_MEAN_DEGREE = 8 };

bool nq_suits_bit_rows(const nq_dense_graph_t *graph)
{
    int32_t n_arcs = graph->first_arc[graph->n_genes];
    if (graph->n_genes > MOST_GENES || n_arcs <= LEAST_MEAN_DEGREE * graph->n_genes) return false;
    for (int32_t arc = 0; arc < n_arcs; arc++)
        if (graph->weights[arc] != (int64_t)NQ_WEIGHT_UNIT) return false;
    return true;
}

static uint64_t *allocate_rows(size_t n_rows, size_t n_words)
{
    uint64_t *rows = aligned_alloc(64, n_rows * n_words * sizeof *rows);
    return rows ? memset(rows, 0, n_rows * n_words * sizeof *rows) : NULL;
}

uint64_t *nq_bit_rows(const nq_dense_graph_t *graph)
{
    size_t n_words = nq_words_per_row(graph);
    uint64_t *rows = allocate_rows((size_t)graph->n_genes, n_words);
    for (int32_t gene = 0; rows && gene < graph->n_genes; gene++)
        for (int32_t arc = graph->first_arc[gene]; arc < graph->first_arc[gene + 1]; arc++)
            nq_set_gene(rows + (size_t)gene * n_words, graph->targets[arc]);
    return rows;
}

nq_status_t nq_bit_growth_init(nq_bit_growth_t *set, const nq_dense_graph_t *graph,
                               const uint64_t *rows)
{
    size_t n_words = nq_words_per_row(graph);
    *set = (nq_bit_growth_t){
        .graph = graph,
        .rows = rows,
        .n_words = n_words,
        .members = nq_allocate((size_t)graph->n_genes, sizeof *set->members),
        .barred = allocate_rows(N_OTHER_ROWS + N_PLANES, n_words),
    };
    if (!set->members || !set->barred) return NQ_ENOMEM;
    set->met = set->barred + n_words;
    set->inside = set->met + n_words;
    set->candidates = set->inside + n_words;
    set->best = set->candidates + n_words;
    set->spare = set->best + n_words;
    set->planes = set->spare + n_words;
    return NQ_OK;
}

void nq_bit_growth_destroy(nq_bit_growth_t *set)
{
    free(set->members);
    free(set->barred);
}

NQ_INLINE int planes_in_use(const nq_bit_growth_t *set)
{
    return 32 - __builtin_clz((unsigned)set->size);
}

NQ_INLINE void add(nq_bit_growth_t *set, int32_t gene)
{
    size_t n_words = set->n_words;
    uint64_t *restrict carries = set->spare;
    set->members[set->size++] = gene;
    nq_set_gene(set->inside, gene);
    memcpy(carries, set->rows + (size_t)gene * n_words, n_words * sizeof *carries);
    for (int bit = 0, n_planes = planes_in_use(set); bit < n_planes; bit++) {
        uint64_t *restrict plane = set->planes + (size_t)bit * n_words;
        for (size_t i = 0; i < n_words; i++) {
            uint64_t before = plane[i];
            plane[i] = before ^ carries[i];
            carries[i] &= before;
        }
    }
}

/** Mark the outside genes with `least_links` or more, and as `best` those of them not barred. */
NQ_INLINE bool mark_candidates(nq_bit_growth_t *set, int32_t least_links)
{
    size_t n_words = set->n_words;
    uint64_t *restrict enough = set->candidates, *restrict open = set->best, any = 0;
    uint64_t *restrict met = set->met;
    int lowest = __builtin_ctz((unsigned)least_links);
    memcpy(enough, set->planes + (size_t)lowest * n_words, n_words * sizeof *enough);
    for (int bit = lowest + 1, n_planes = planes_in_use(set); bit < n_planes; bit++) {
        const uint64_t *plane = set->planes + (size_t)bit * n_words;
        if (least_links >> bit & 1)
            for (size_t i = 0; i < n_words; i++) enough[i] &= plane[i];
        else
            for (size_t i = 0; i < n_words; i++) enough[i] |= plane[i];
    }
    const uint64_t *inside = set->inside, *barred = set->barred;
    for (size_t i = 0; i < n_words; i++) {
        enough[i] &= ~inside[i];
        met[i] |= enough[i];
        any |= open[i] = enough[i] & ~barred[i];
    }
    /* As in the authors' program, an old seed still counts as a peer in the first step. */
    if (set->size > 1) memcpy(enough, open, n_words * sizeof *enough);
    return any;
}

/** Leave in `best` those with most links. @return that number of links */
NQ_INLINE int32_t keep_best_linked(nq_bit_growth_t *set)
{
    size_t n_words = set->n_words;
    int32_t links = 0;
    for (int bit = planes_in_use(set) - 1; bit >= 0; bit--) {
        const uint64_t *plane = set->planes + (size_t)bit * n_words;
        uint64_t *best = set->best, *restrict narrowed = set->spare, any = 0;
        for (size_t i = 0; i < n_words; i++) any |= narrowed[i] = best[i] & plane[i];
        if (!any) continue;
        set->best = set->spare;
        set->spare = best;
        links |= 1 << bit;
    }
    return links;
}

NQ_INLINE void rate(const nq_bit_growth_t *set, nq_candidate_t *candidate)
{
    const uint64_t *partners = set->rows + (size_t)candidate->gene * set->n_words;
    int32_t n_peers = 0;
    for (size_t i = 0; i < set->n_words; i++)
        n_peers += __builtin_popcountll(partners[i] & set->candidates[i]);
    candidate->n_peers = n_peers;
    candidate->strength = set->graph->strengths[candidate->gene];
}

NQ_INLINE int32_t break_tie(const nq_bit_growth_t *set)
{
    nq_candidate_t best = {.gene = -1};
    for (size_t i = 0; i < set->n_words; i++) {
        for (uint64_t word = set->best[i]; word; word &= word - 1) {
            nq_candidate_t next = {.gene = (int32_t)i * 64 + __builtin_ctzll(word)};
            if (best.gene >= 0) {
                if (!best.strength) rate(set, &best); /* only now is there a tie */
                rate(set, &next);
            }
            if (best.gene < 0 || nq_compare_candidates(&next, &best) < 0) best = next;
        }
    }
    return best.gene;
}

NQ_HOT nq_status_t nq_grow_on_bits(nq_bit_growth_t *set, int32_t seed, double density,
                                   const nq_control_t *control)
{
    const int64_t unit = (int64_t)NQ_WEIGHT_UNIT;
    memset(set->met, 0, (N_OTHER_ROWS - 1 + N_PLANES) * set->n_words * sizeof *set->met);
    set->size = 0;
    add(set, seed);
    for (int64_t n_edges = 0; !nq_cancelled(control);) {
        int64_t missing = (nq_weight_needed(density, set->size + 1) - 1) / unit + 1 - n_edges;
        if (missing > set->size || !mark_candidates(set, missing > 1 ? (int32_t)missing : 1))
            return NQ_OK;
        n_edges += keep_best_linked(set);
        add(set, break_tie(set));
    }
    return NQ_ECANCELLED;
}
