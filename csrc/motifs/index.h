/* A network's neighbours, grouped by direction, edge label and the neighbour's label. */
#ifndef NQ_MOTIF_INDEX_H
#define NQ_MOTIF_INDEX_H

#include "netquarry.h"
#include "runtime.h"

/** The neighbours of one kind. Only the genes that have any take room. */
typedef struct {
    uint64_t *owners;    /* a bit per gene that has such neighbours; NULL if none has */
    int32_t *ranks;      /* per word of `owners`: the bits before it */
    int64_t *starts;     /* per owner, and one more */
    int32_t *neighbours; /* in rising order per owner */
} nq_arcs_t;

typedef struct {
    int32_t n_genes, n_words, n_labels, n_edge_labels, n_kinds;
    bool directed;
    nq_arcs_t *arcs; /* per kind; self-loops are not among them */
    uint64_t *loops; /* per edge label, n_words: a bit per gene with such a self-loop */
} nq_index_t;

typedef struct {
    const int32_t *genes;
    int32_t size;
} nq_list_t;

/** Check `network` and index it. Call nq_index_free whatever the status. */
nq_status_t nq_index_build(nq_index_t *index, const nq_motif_network_t *network, int64_t max_bytes,
                           nq_control_t *control);
void nq_index_free(nq_index_t *index);

NQ_INLINE bool has_bit(const uint64_t *bits, int32_t bit)
{
    return bits[bit >> 6] >> (bit & 63) & 1;
}
NQ_INLINE void set_bit(uint64_t *bits, int32_t bit) { bits[bit >> 6] |= (uint64_t)1 << (bit & 63); }

/** The neighbours with `label` that an edge leads to or, if `incoming`, comes from. */
NQ_INLINE nq_arcs_t *arcs_of(const nq_index_t *index, bool incoming, int edge_label, int label)
{
    return &index->arcs[(incoming * index->n_edge_labels + edge_label) * index->n_labels + label];
}

NQ_INLINE int32_t owner_rank(const nq_arcs_t *arcs, int32_t owner)
{
    uint64_t before = arcs->owners[owner >> 6] & (((uint64_t)1 << (owner & 63)) - 1);
    return arcs->ranks[owner >> 6] + __builtin_popcountll(before);
}

NQ_INLINE nq_list_t neighbours_of(const nq_arcs_t *arcs, int32_t owner)
{
    const int64_t *start = &arcs->starts[owner_rank(arcs, owner)];
    return (nq_list_t){arcs->neighbours + start[0], (int32_t)(start[1] - start[0])};
}

#endif
