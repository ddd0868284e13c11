/* The edges and the density of each set. */
#include <stdlib.h>

#include "dense/bit_growth.h"
#include "dense/sets.h"

/* Rows of bits are worth making only if each is then read about this often. */
enum { LEAST_READS_PER_ROW = 16 };

static nq_inside_t edges_by_bits(const uint64_t *rows, size_t n_words, const int32_t *members,
                                 int32_t size)
{
    int32_t n_edges = 0;
    for (int32_t i = 1; i < size; i++) {
        const uint64_t *partners = rows + (size_t)members[i] * n_words;
        for (int32_t j = 0; j < i; j++) n_edges += nq_has_gene(partners, members[j]);
    }
    return (nq_inside_t){n_edges, n_edges * (int64_t)NQ_WEIGHT_UNIT};
}

nq_status_t nq_dense_measure(const nq_dense_graph_t *graph, const nq_dense_sets_t *sets,
                             nq_control_t *control, int32_t *n_edges, double *densities)
{
    if (!nq_sets_are_valid(sets, graph->n_genes)) return NQ_EINVAL;
    uint8_t *marks = nq_allocate((size_t)graph->n_genes, 1);
    if (!marks) return NQ_ENOMEM;
    int64_t n_members = sets->n_sets ? sets->offsets[sets->n_sets] : 0;
    bool many = n_members > LEAST_READS_PER_ROW * (int64_t)graph->n_genes;
    /* Without memory for the rows, the lists give the same answer. */
    uint64_t *rows = many && nq_suits_bit_rows(graph) ? nq_bit_rows(graph) : NULL;
    for (int64_t set = 0; set < sets->n_sets && !nq_cancelled(control); set++) {
        const int32_t *members = nq_set_members(sets, set);
        int32_t size = nq_set_size(sets, set);
        nq_inside_t inside = rows ? edges_by_bits(rows, nq_words_per_row(graph), members, size)
                                  : nq_edges_inside(graph, graph->weights, members, size, marks);
        double full_weight = 0.5 * size * (size - 1.0) * NQ_WEIGHT_UNIT;
        n_edges[set] = inside.n_edges;
        densities[set] = size > 1 ? (double)inside.weight / full_weight : 0;
    }
    free(rows);
    free(marks);
    return nq_cancelled(control) ? NQ_ECANCELLED : NQ_OK;
}
