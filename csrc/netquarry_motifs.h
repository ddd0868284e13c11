/* Rooted motifs that mark a set of selected genes (Meysman et al. 2015). */
#ifndef NETQUARRY_MOTIFS_H
#define NETQUARRY_MOTIFS_H

#include "netquarry.h"

enum {
    NQ_MOTIF_EDGES = 8,
    NQ_MOTIF_VERTICES = 9,
    NQ_MOTIF_LABELS = 2048,
    NQ_MOTIF_EDGE_LABELS = 16
};

/* A gene's role. Any gene may stand at a vertex other than the root. */
enum { NQ_OUTSIDE = 0, NQ_BACKGROUND = 1, NQ_SELECTED = 2 };

typedef struct {
    int32_t n_genes;
    int64_t n_edges;
    /* Source, target and label of each edge, in strictly rising order of the three. Where edges
     * have no direction, the source is at most the target. */
    const int32_t *edges;
    int32_t n_edge_labels; /* 1 to NQ_MOTIF_EDGE_LABELS */
    int32_t directed;
    int32_t n_labels;             /* 1 to NQ_MOTIF_LABELS */
    const int64_t *label_offsets; /* n_genes + 1 */
    const int32_t *labels;        /* each gene's, in strictly rising order */
} nq_motif_network_t;

typedef struct {
    nq_motif_network_t network;
    const uint8_t *roles; /* per gene; the population is every gene that is not NQ_OUTSIDE */
    int32_t max_edges;    /* 1 to NQ_MOTIF_EDGES */
    int32_t max_vertices; /* 1 to NQ_MOTIF_VERTICES */
    int32_t min_support;  /* selected roots, at least 1 */
    /* Other selections, each of as many distinct genes of the population as are selected. The
     * search also holds every motif that reaches the support in one of them. */
    int32_t n_draws;
    const int32_t *draws;
    int64_t max_patterns; /* NQ_EPATTERNS when the search holds more motifs */
    int64_t max_bytes;    /* NQ_EMEMBERS when their roots, or the network's index, take more */
    int32_t n_threads;
} nq_motif_task_t;

/**
 * A motif in canonical form: vertex 0 is the root, and the others are so numbered that the sorted
 * edges are least. An edge holds, from the top bit down: its later vertex (4 bits), its earlier
 * vertex (4), whether it points to the earlier one (1), its label (7), and the label of the later
 * vertex (16).
 */
typedef struct {
    int32_t root_label;
    int32_t n_edges;
    uint32_t edges[NQ_MOTIF_EDGES]; /* zero past n_edges */
} nq_motif_t;

typedef struct {
    nq_motif_t motif;
    int32_t selected; /* roots among the selected genes */
    int32_t total;    /* roots in the population */
    double p;         /* the hypergeometric upper tail */
} nq_motif_test_t;

typedef struct {
    int64_t n_tests;
    nq_motif_test_t *tests; /* the motifs that reach the support, by size and then canonical form */
    double *least_p; /* per draw: the least p of the motifs that reach the support in it, or 1 */
    int64_t search_nodes;
    struct nq_motif_search *search; /* private */
} nq_motifs_t;

/**
 * Test every connected rooted motif that reaches the support. Matches are injective and not
 * induced.
 * @param motifs  out: for nq_motifs_destroy to free; NULL on failure. It keeps nothing of `task`.
 */
nq_status_t nq_motifs_find(const nq_motif_task_t *task, nq_motifs_t **motifs,
                           nq_control_t *control);
void nq_motifs_destroy(nq_motifs_t *motifs);

/**
 * List the selected roots of the tests at `rows`, each in rising order.
 * @param genes  out: the sum of their `selected`, allocated by the caller
 */
nq_status_t nq_motifs_roots(const nq_motifs_t *motifs, int64_t n_rows, const int64_t *rows,
                            int32_t *genes, nq_control_t *control);

/**
 * Give one match of each of the tests at `rows`, at its first selected root.
 * @param genes  out: NQ_MOTIF_VERTICES per row, -1 past its last vertex; allocated by the caller
 */
nq_status_t nq_motifs_examples(const nq_motifs_t *motifs, int64_t n_rows, const int64_t *rows,
                               int32_t *genes, nq_control_t *control);

#endif
