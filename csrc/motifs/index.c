#include "motifs/index.h"

#include <stdlib.h>

static bool labels_are_valid(const nq_motif_network_t *network)
{
    if (!network->label_offsets || network->label_offsets[0] != 0) return false;
    for (int32_t gene = 0; gene < network->n_genes; gene++) {
        int64_t start = network->label_offsets[gene], end = network->label_offsets[gene + 1];
        if (end < start || (end > start && !network->labels)) return false;
        for (int64_t i = start; i < end; i++)
            if (network->labels[i] <= (i > start ? network->labels[i - 1] : -1) ||
                network->labels[i] >= network->n_labels)
                return false;
    }
    return true;
}

static bool edges_are_valid(const nq_motif_network_t *network)
{
    const int32_t bounds[] = {network->n_genes, network->n_genes, network->n_edge_labels};
    if (network->n_edges < 0 || (network->n_edges && !network->edges)) return false;
    for (int64_t i = 0; i < network->n_edges; i++) {
        const int32_t *edge = &network->edges[3 * i];
        bool rises = i == 0;
        for (int part = 0; part < 3; part++) {
            if (edge[part] < 0 || edge[part] >= bounds[part]) return false;
            if (!rises && edge[part] < edge[part - 3]) return false;
            rises = rises || edge[part] > edge[part - 3];
        }
        if (!rises || (!network->directed && edge[0] > edge[1])) return false;
    }
    return true;
}

typedef enum { MARK, COUNT, FILL } pass_t;

typedef struct {
    nq_index_t *index;
    const nq_motif_network_t *network;
    int64_t bytes_left;
} builder_t;

static nq_status_t add_neighbour(builder_t *builder, pass_t pass, bool incoming, int edge_label,
                                 int32_t owner, int32_t neighbour)
{
    const nq_motif_network_t *network = builder->network;
    size_t n_words = (size_t)builder->index->n_words;
    for (int64_t i = network->label_offsets[neighbour]; i < network->label_offsets[neighbour + 1];
         i++) {
        nq_arcs_t *arcs = arcs_of(builder->index, incoming, edge_label, network->labels[i]);
        if (pass == COUNT) {
            arcs->starts[owner_rank(arcs, owner)]++;
        } else if (pass == FILL) {
            arcs->neighbours[--arcs->starts[owner_rank(arcs, owner)]] = neighbour;
        } else {
            if (!arcs->owners) {
                builder->bytes_left -=
                    (int64_t)(n_words * (sizeof *arcs->owners + sizeof *arcs->ranks));
                if (!(arcs->owners = nq_allocate(n_words, sizeof *arcs->owners))) return NQ_ENOMEM;
            }
            builder->bytes_left -= (int64_t)sizeof *arcs->neighbours;
            if (!has_bit(arcs->owners, owner)) builder->bytes_left -= (int64_t)sizeof *arcs->starts;
            set_bit(arcs->owners, owner);
        }
    }
    return builder->bytes_left < 0 ? NQ_EMEMBERS : NQ_OK;
}

/* From the last edge to the first, since lists fill from their ends. */
static nq_status_t pass_over_edges(builder_t *builder, pass_t pass, nq_control_t *control)
{
    nq_index_t *index = builder->index;
    for (int64_t i = builder->network->n_edges - 1; i >= 0; i--) {
        if (nq_cancelled(control)) return NQ_ECANCELLED;
        const int32_t *edge = &builder->network->edges[3 * i];
        if (edge[0] == edge[1]) {
            set_bit(index->loops + (size_t)edge[2] * (size_t)index->n_words, edge[0]);
            continue;
        }
        NQ_TRY(add_neighbour(builder, pass, false, edge[2], edge[0], edge[1]));
        NQ_TRY(add_neighbour(builder, pass, index->directed, edge[2], edge[1], edge[0]));
    }
    return NQ_OK;
}

static int32_t count_owners(const nq_arcs_t *arcs, int32_t n_words)
{
    return arcs->ranks[n_words - 1] + __builtin_popcountll(arcs->owners[n_words - 1]);
}

static nq_status_t rank_owners(nq_arcs_t *arcs, int32_t n_words)
{
    if (!(arcs->ranks = nq_allocate((size_t)n_words, sizeof *arcs->ranks))) return NQ_ENOMEM;
    for (int32_t word = 1; word < n_words; word++) arcs->ranks[word] = count_owners(arcs, word);
    arcs->starts = nq_allocate((size_t)count_owners(arcs, n_words) + 1, sizeof *arcs->starts);
    return arcs->starts ? NQ_OK : NQ_ENOMEM;
}

/* Turn each owner's count into the end of its list. */
static nq_status_t lay_out_lists(nq_arcs_t *arcs, int32_t n_words)
{
    int64_t end = 0;
    for (int32_t rank = 0, n_owners = count_owners(arcs, n_words); rank <= n_owners; rank++)
        arcs->starts[rank] = end += arcs->starts[rank];
    arcs->neighbours = nq_allocate((size_t)end, sizeof *arcs->neighbours);
    return arcs->neighbours ? NQ_OK : NQ_ENOMEM;
}

nq_status_t nq_index_build(nq_index_t *index, const nq_motif_network_t *network, int64_t max_bytes,
                           nq_control_t *control)
{
    *index = (nq_index_t){0};
    if (network->n_genes < 1 || network->n_labels < 1 || network->n_labels > NQ_MOTIF_LABELS ||
        network->n_edge_labels < 1 || network->n_edge_labels > NQ_MOTIF_EDGE_LABELS ||
        !labels_are_valid(network) || !edges_are_valid(network))
        return NQ_EINVAL;
    *index = (nq_index_t){
        .n_genes = network->n_genes,
        .n_words = (network->n_genes - 1) / 64 + 1,
        .n_labels = network->n_labels,
        .n_edge_labels = network->n_edge_labels,
        .n_kinds = (network->directed ? 2 : 1) * network->n_edge_labels * network->n_labels,
        .directed = network->directed,
    };
    index->arcs = nq_allocate((size_t)index->n_kinds, sizeof *index->arcs);
    index->loops =
        nq_allocate((size_t)index->n_edge_labels * (size_t)index->n_words, sizeof *index->loops);
    if (!index->arcs || !index->loops) return NQ_ENOMEM;

    builder_t builder = {index, network, max_bytes};
    NQ_TRY(pass_over_edges(&builder, MARK, control));
    for (int32_t kind = 0; kind < index->n_kinds; kind++)
        if (index->arcs[kind].owners) NQ_TRY(rank_owners(&index->arcs[kind], index->n_words));
    NQ_TRY(pass_over_edges(&builder, COUNT, control));
    for (int32_t kind = 0; kind < index->n_kinds; kind++)
        if (index->arcs[kind].owners) NQ_TRY(lay_out_lists(&index->arcs[kind], index->n_words));
    return pass_over_edges(&builder, FILL, control);
}

void nq_index_free(nq_index_t *index)
{
    for (int32_t kind = 0; index->arcs && kind < index->n_kinds; kind++) {
        free(index->arcs[kind].owners);
        free(index->arcs[kind].ranks);
        free(index->arcs[kind].starts);
        free(index->arcs[kind].neighbours);
    }
    free(index->arcs);
    free(index->loops);
}
