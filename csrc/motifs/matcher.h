/* Whether a gene roots a motif. One matcher serves one thread. */
#ifndef NQ_MOTIF_MATCHER_H
#define NQ_MOTIF_MATCHER_H

#include "motifs/canonical.h"
#include "motifs/index.h"

/** A vertex of the motif. A link is an edge other than a self-loop. */
typedef struct {
    const uint64_t *fitting; /* a bit per gene that has every kind of edge asked; NULL for a leaf */
    const nq_arcs_t *arcs[NQ_MOTIF_EDGES]; /* per link, as this vertex sees it */
    unsigned links;                        /* a bit each */
    int twin_before;                       /* a leaf just like this one, or 0 */
    int twins_after;
} nq_vertex_t;

typedef struct {
    const nq_index_t *index;
    const nq_control_t *control;
    uint64_t *fitting; /* n_words per vertex */
    struct nq_memo *memos;
    int memo_bits;
    int64_t nodes;

    /* The motif. */
    int64_t serial; /* tells its memos from those of earlier motifs */
    nq_shape_t shape;
    nq_vertex_t vertices[NQ_MOTIF_VERTICES];
    unsigned ends[NQ_MOTIF_EDGES]; /* per link: a bit for each of its two vertices */
    unsigned leaves;               /* a bit per vertex, not the root, that has just one edge */

    /* The match so far. */
    int32_t genes[NQ_MOTIF_VERTICES];
    nq_list_t lists[NQ_MOTIF_EDGES]; /* per link with one end placed: the genes for the other */
} nq_matcher_t;

/** Call nq_matcher_free whatever the status. */
nq_status_t nq_matcher_init(nq_matcher_t *matcher, const nq_index_t *index,
                            const nq_control_t *control);
void nq_matcher_free(nq_matcher_t *matcher);

/** Turn to `motif`. @return false if the network lacks one of its kinds of edge */
bool nq_matcher_prepare(nq_matcher_t *matcher, const nq_motif_t *motif);

/**
 * Of the set bits of `candidates`, those whose gene roots the motif. The genes must have the root's
 * label. The answer means nothing once the control is cancelled.
 */
uint64_t nq_matcher_filter(nq_matcher_t *matcher, uint64_t candidates, const int32_t *genes);

/** Write a gene per vertex for one match at `root`. @return whether there is one */
bool nq_matcher_embed(nq_matcher_t *matcher, int32_t root, int32_t *genes);

#endif
