/* What a search for motifs holds: a tree of motifs per root label, each with its roots. */
#ifndef NQ_MOTIF_SEARCH_H
#define NQ_MOTIF_SEARCH_H

#include "enrich/hypergeometric.h"
#include "motifs/index.h"

/** The population's genes of one label. The selected come first, in words of their own. */
typedef struct {
    int32_t *genes; /* per bit of a set of roots */
    int32_t n_selected_words, n_words;
} nq_class_t;

typedef struct nq_node {
    nq_motif_t motif;
    int32_t selected, total;
    const nq_class_t *candidates;
    uint64_t *roots;          /* a bit per gene of `candidates` */
    struct nq_node *children; /* in rising order of their last edge; one block with their roots */
    int32_t n_children;
} nq_node_t;

typedef struct nq_motif_search {
    nq_index_t index;
    int32_t n_population, n_selected;
    nq_factorial_t *factorials;
    nq_class_t *classes; /* per label */
    nq_node_t *seeds;    /* per label: the root alone */
    nq_node_t **nodes;   /* the seeds, then the motifs by size and canonical form */
    size_t n_nodes, nodes_capacity;
    nq_node_t **tested; /* the nodes of the tests */
    uint64_t *drawn;    /* per gene, draw_words: a bit per draw that selects it */
    size_t draw_words;
    _Atomic int64_t search_nodes;
} nq_search_t;

/** Grow the seeds, which are the only nodes so far, into every motif that the task asks for. */
nq_status_t nq_grow_motifs(nq_search_t *search, const nq_motif_task_t *task, nq_control_t *control);

/** Check the task's draws and fill in `drawn`. */
nq_status_t nq_index_draws(nq_search_t *search, const nq_motif_task_t *task);

/** Whether any draw selects `min_support` of the node's roots. `counts` has room for every draw. */
bool nq_some_draw_supports(const nq_search_t *search, const nq_motif_task_t *task,
                           const nq_node_t *node, int32_t *counts);

/** Write the least p of each draw. */
nq_status_t nq_test_draws(const nq_search_t *search, const nq_motif_task_t *task, double *least_p,
                          nq_control_t *control);

static inline double motif_p(const nq_search_t *search, int32_t selected, int32_t total)
{
    return nq_upper_tail(search->factorials, search->n_population, search->n_selected, total,
                         selected);
}

#endif
