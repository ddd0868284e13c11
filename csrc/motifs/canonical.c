/*
 * The canonical form is the least sorted list of edges over all numberings that keep the root.
 * Less its last edge, a canonical form is canonical and connected. So every motif grows from
 * exactly one parent by one edge that sorts last, and no list of those already seen is needed.
 */
#include "motifs/canonical.h"

#include <string.h>

void nq_shape_of(const nq_motif_t *motif, bool directed, int omitted, nq_shape_t *shape)
{
    *shape = (nq_shape_t){.n_vertices = motif_vertices(motif), .directed = directed};
    shape->labels[0] = (uint16_t)motif->root_label;
    for (int i = 0; i < motif->n_edges; i++) {
        uint32_t edge = motif->edges[i];
        int later = edge_later(edge), earlier = edge_earlier(edge);
        shape->labels[later] = (uint16_t)edge;
        if (i == omitted) continue;
        bool backward = edge_is_backward(edge);
        uint8_t arc = (uint8_t)(1 + edge_label_of(edge));
        if (!backward) shape->arcs[earlier][later] = arc;
        if (backward || !directed) shape->arcs[later][earlier] = arc;
        if (later == earlier) continue;
        shape->neighbours[later] |= (uint16_t)(1u << earlier);
        shape->neighbours[earlier] |= (uint16_t)(1u << later);
    }
}

unsigned nq_shape_component(const nq_shape_t *shape, int start, unsigned allowed)
{
    unsigned reached = 0;
    for (unsigned waiting = 1u << start; waiting; waiting &= ~reached) {
        int vertex = __builtin_ctz(waiting);
        reached |= 1u << vertex;
        waiting |= shape->neighbours[vertex] & allowed;
    }
    return reached;
}

typedef struct {
    const nq_shape_t *shape;
    int order[NQ_MOTIF_VERTICES];
    nq_motif_t trial, least;
} numbering_t;

/* Whether swapping the two vertices changes nothing. */
static bool are_twins(const nq_shape_t *shape, int a, int b)
{
    if (shape->labels[a] != shape->labels[b] || shape->arcs[a][a] != shape->arcs[b][b] ||
        shape->arcs[a][b] != shape->arcs[b][a])
        return false;
    for (int other = 0; other < shape->n_vertices; other++)
        if (other != a && other != b &&
            (shape->arcs[a][other] != shape->arcs[b][other] ||
             shape->arcs[other][a] != shape->arcs[other][b]))
            return false;
    return true;
}

/* Append the edges between the vertex at `position` and those up to it. @return their end */
static int append_edges(numbering_t *numbering, int position, int end)
{
    const nq_shape_t *shape = numbering->shape;
    int vertex = numbering->order[position], label = shape->labels[vertex];
    uint32_t *edges = numbering->trial.edges;
    for (int earlier = 0; earlier <= position; earlier++) {
        int other = numbering->order[earlier];
        int forward = shape->arcs[other][vertex], backward = shape->arcs[vertex][other];
        if (forward) edges[end++] = motif_edge(position, earlier, false, forward - 1, label);
        if (backward && shape->directed && other != vertex)
            edges[end++] = motif_edge(position, earlier, true, backward - 1, label);
    }
    return end;
}

static bool exceeds(const uint32_t *first, const uint32_t *second, int length)
{
    for (int i = 0; i < length; i++)
        if (first[i] != second[i]) return first[i] > second[i];
    return false;
}

/* Recurses once per vertex. */
static void number_rest(numbering_t *numbering, int position, unsigned unnumbered, int n_edges)
{
    const nq_shape_t *shape = numbering->shape;
    if (!unnumbered) {
        memcpy(numbering->least.edges, numbering->trial.edges, sizeof numbering->least.edges);
        numbering->least.n_edges = n_edges;
        return;
    }
    /* The least form is breadth-first. */
    unsigned choices = 0;
    for (int earlier = 0; !choices; earlier++)
        choices = shape->neighbours[numbering->order[earlier]] & unnumbered;
    for (unsigned left = choices; left; left &= left - 1) {
        int vertex = __builtin_ctz(left);
        bool repeats = false;
        for (unsigned tried = choices & ~left; tried && !repeats; tried &= tried - 1)
            repeats = are_twins(shape, __builtin_ctz(tried), vertex);
        if (repeats) continue;
        numbering->order[position] = vertex;
        int end = append_edges(numbering, position, n_edges);
        if (!exceeds(numbering->trial.edges, numbering->least.edges, end))
            number_rest(numbering, position + 1, unnumbered & ~(1u << vertex), end);
    }
}

/* The canonical form of the connected `vertices`, given a list of edges that it cannot exceed. */
static nq_motif_t least_form(const nq_shape_t *shape, unsigned vertices, const nq_motif_t *bound)
{
    numbering_t numbering = {.shape = shape, .least = *bound};
    number_rest(&numbering, 1, vertices & ~1u, append_edges(&numbering, 0, 0));
    return numbering.least;
}

bool nq_motif_is_canonical(const nq_motif_t *motif, bool directed)
{
    nq_shape_t shape;
    nq_shape_of(motif, directed, -1, &shape);
    nq_motif_t least = least_form(&shape, (1u << shape.n_vertices) - 1, motif);
    return !exceeds(motif->edges, least.edges, motif->n_edges);
}

bool nq_motif_without(const nq_motif_t *motif, bool directed, int omitted, nq_motif_t *rest)
{
    nq_shape_t shape;
    nq_shape_of(motif, directed, omitted, &shape);
    unsigned kept = nq_shape_component(&shape, 0, ~0u);
    for (int vertex = 1; vertex < shape.n_vertices; vertex++)
        if (!(kept >> vertex & 1) && (shape.neighbours[vertex] || shape.arcs[vertex][vertex]))
            return false;
    nq_motif_t unbounded = {.root_label = motif->root_label};
    memset(unbounded.edges, 0xff, sizeof unbounded.edges);
    *rest = least_form(&shape, kept, &unbounded);
    return true;
}
