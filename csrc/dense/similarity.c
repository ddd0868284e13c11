#include "dense/similarity.h"

#include <stdlib.h>

typedef struct {
    const nq_dense_graph_t *graph;
    nq_control_t *control;
    double *own_weights, *lengths; /* per gene: its row's diagonal entry and norm */
    double *similarities;
    _Atomic int64_t next_gene;
} job_t;

static void measure_rows(job_t *job)
{
    const nq_dense_graph_t *graph = job->graph;
    for (int32_t gene = 0; gene < graph->n_genes; gene++) {
        double largest = 0, squares = 0;
        for (int32_t arc = graph->first_arc[gene]; arc < graph->first_arc[gene + 1]; arc++) {
            double weight = (double)graph->weights[arc];
            largest = weight > largest ? weight : largest;
            squares += weight * weight;
        }
        job->own_weights[gene] = largest;
        job->lengths[gene] = sqrt(squares + largest * largest);
    }
}

/** Each edge is left to its end of higher degree, whose `row` is spread out once for all. */
static void compare_with_partners(job_t *job, int32_t gene, double *row)
{
    const nq_dense_graph_t *graph = job->graph;
    int32_t start = graph->first_arc[gene], end = graph->first_arc[gene + 1];
    for (int32_t arc = start; arc < end; arc++)
        row[graph->targets[arc]] = (double)graph->weights[arc];
    row[gene] = job->own_weights[gene];
    for (int32_t arc = start; arc < end; arc++) {
        int32_t partner = graph->targets[arc], arc_back = 0;
        int32_t from = graph->first_arc[partner], to = graph->first_arc[partner + 1];
        if (to - from > end - start || (to - from == end - start && partner > gene)) continue;
        double product = row[partner] * job->own_weights[partner];
        for (int32_t other = from; other < to; other++) {
            product += row[graph->targets[other]] * (double)graph->weights[other];
            arc_back += graph->targets[other] < gene;
        }
        double cosine = product > 0 ? product / (job->lengths[gene] * job->lengths[partner]) : 0;
        job->similarities[arc] = job->similarities[from + arc_back] = cosine;
    }
    for (int32_t arc = start; arc < end; arc++) row[graph->targets[arc]] = 0;
    row[gene] = 0;
}

static nq_status_t compare_rows(void *context, int32_t worker)
{
    (void)worker;
    job_t *job = context;
    double *row = nq_allocate((size_t)job->graph->n_genes, sizeof *row);
    if (!row) return NQ_ENOMEM;
    for (int64_t gene; !nq_cancelled(job->control) &&
                       (gene = atomic_fetch_add(&job->next_gene, 1)) < job->graph->n_genes;)
        compare_with_partners(job, (int32_t)gene, row);
    free(row);
    return nq_cancelled(job->control) ? NQ_ECANCELLED : NQ_OK;
}

nq_status_t nq_arc_similarities(const nq_dense_graph_t *graph, int32_t n_workers,
                                nq_control_t *control, double *similarities)
{
    job_t job = {
        .graph = graph,
        .control = control,
        .own_weights = nq_allocate((size_t)graph->n_genes, sizeof *job.own_weights),
        .lengths = nq_allocate((size_t)graph->n_genes, sizeof *job.lengths),
        .similarities = similarities,
    };
    nq_status_t status = NQ_ENOMEM;
    if (job.own_weights && job.lengths) {
        measure_rows(&job);
        status = nq_run_workers(n_workers, compare_rows, &job);
    }
    free(job.own_weights);
    free(job.lengths);
    return status;
}
