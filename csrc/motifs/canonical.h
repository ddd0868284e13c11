/* The edges of a motif, and its canonical form. */
#ifndef NQ_MOTIF_CANONICAL_H
#define NQ_MOTIF_CANONICAL_H

#include "netquarry.h"
#include "runtime.h"

static inline uint32_t motif_edge(int later, int earlier, bool backward, int edge_label, int label)
{
    return (uint32_t)later << 28 | (uint32_t)earlier << 24 | (uint32_t)backward << 23 |
           (uint32_t)edge_label << 16 | (uint32_t)label;
}

static inline int edge_later(uint32_t edge) { return (int)(edge >> 28); }
static inline int edge_earlier(uint32_t edge) { return edge >> 24 & 15; }
static inline bool edge_is_backward(uint32_t edge) { return edge >> 23 & 1; }
static inline int edge_label_of(uint32_t edge) { return edge >> 16 & 127; }

static inline int motif_vertices(const nq_motif_t *motif)
{
    return motif->n_edges ? edge_later(motif->edges[motif->n_edges - 1]) + 1 : 1;
}

/** A motif as a matrix, in any numbering with the root first. */
typedef struct {
    int n_vertices;
    bool directed;
    uint16_t labels[NQ_MOTIF_VERTICES];
    uint16_t neighbours[NQ_MOTIF_VERTICES]; /* a bit per other vertex, in either direction */
    /* 1 + the label of the edge from row to column, or 0. Symmetric unless directed. */
    uint8_t arcs[NQ_MOTIF_VERTICES][NQ_MOTIF_VERTICES];
} nq_shape_t;

/** Fill `shape` with the motif less its edge number `omitted`, which may be -1. */
void nq_shape_of(const nq_motif_t *motif, bool directed, int omitted, nq_shape_t *shape);

/** The vertices among `allowed` that `start` reaches through them, as bits. */
unsigned nq_shape_component(const nq_shape_t *shape, int start, unsigned allowed);

bool nq_motif_is_canonical(const nq_motif_t *motif, bool directed);

/**
 * The canonical form of a motif less one edge, and less a vertex that this leaves bare.
 * @return false where the rest is cut off from the root or falls apart
 */
bool nq_motif_without(const nq_motif_t *motif, bool directed, int omitted, nq_motif_t *rest);

#endif
