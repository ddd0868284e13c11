#include <string.h>

#include "check.h"
#include "motifs/canonical.h"

enum { N_GENES = 22, N_DRAWS = 130, N_SELECTED = 8 };

typedef struct {
    nq_motif_task_t task;
    int32_t edges[3 * 2 * N_GENES * N_GENES], labels[2 * N_GENES], draws[N_DRAWS * N_SELECTED];
    int64_t label_offsets[N_GENES + 1];
    uint8_t roles[N_GENES];
    uint8_t edge_bits[N_GENES][N_GENES], label_bits[N_GENES];
} example_t;

/* A few hubs whose lists are long enough to be remembered, among sparse genes. */
static void make_example(example_t *example, uint64_t seed, int n_labels, int n_edge_labels)
{
    memset(example, 0, sizeof *example);
    bool directed = seed % 3;
    int n_hubs = 1 + (int)nq_random_below(&seed, 3), noise = (int)nq_random_below(&seed, 5);
    int64_t n_edges = 0, n_members = 0;
    for (int source = 0; source < N_GENES; source++) {
        example->label_bits[source] = (uint8_t)(1 + nq_random_below(&seed, (1u << n_labels) - 1));
        for (int label = 0; label < n_labels; label++)
            if (example->label_bits[source] >> label & 1) example->labels[n_members++] = label;
        example->label_offsets[source + 1] = n_members;
        example->roles[source] = source < N_SELECTED ? NQ_SELECTED : source < N_GENES - 1;
        for (int target = directed ? 0 : source; target < N_GENES; target++) {
            for (int label = 0; label < n_edge_labels; label++) {
                bool to_hub = source < n_hubs && target >= n_hubs;
                if ((int)nq_random_below(&seed, 100) >= (to_hub ? 65 : noise)) continue;
                memcpy(&example->edges[3 * n_edges++], (int32_t[]){source, target, label},
                       sizeof(int32_t[3]));
                example->edge_bits[source][target] |= (uint8_t)(1 << label);
                if (!directed) example->edge_bits[target][source] |= (uint8_t)(1 << label);
            }
        }
    }
    example->task = (nq_motif_task_t){
        .network = {N_GENES, n_edges, example->edges, n_edge_labels, directed, n_labels,
                    example->label_offsets, example->labels},
        .roles = example->roles,
        .max_edges = n_labels * n_edge_labels > 1 ? 3 : 5,
        .max_vertices = NQ_MOTIF_VERTICES,
        .min_support = 1,
        .draws = example->draws,
        .max_patterns = 1000000,
        .max_bytes = 1 << 30,
        .n_threads = 3,
    };
}

static bool fits(const example_t *example, const nq_shape_t *shape, const int32_t *genes,
                 int vertex)
{
    if (!(example->label_bits[genes[vertex]] >> shape->labels[vertex] & 1)) return false;
    for (int other = 0; other <= vertex; other++) {
        int out = 1 << shape->arcs[vertex][other] >> 1, in = 1 << shape->arcs[other][vertex] >> 1;
        if ((other < vertex && genes[other] == genes[vertex]) ||
            (out & ~example->edge_bits[genes[vertex]][genes[other]]) ||
            (in & ~example->edge_bits[genes[other]][genes[vertex]]))
            return false;
    }
    return true;
}

static bool completes(const example_t *example, const nq_shape_t *shape, int32_t *genes, int vertex)
{
    if (!fits(example, shape, genes, vertex)) return false;
    if (vertex + 1 == shape->n_vertices) return true;
    for (genes[vertex + 1] = 0; genes[vertex + 1] < N_GENES; genes[vertex + 1]++)
        if (completes(example, shape, genes, vertex + 1)) return true;
    return false;
}

static void check_against_plain_backtracking(const example_t *example)
{
    nq_motifs_t *motifs;
    CHECK(nq_motifs_find(&example->task, &motifs, NULL) == NQ_OK && motifs->n_tests > 0);
    for (int64_t row = 0; row < motifs->n_tests; row++) {
        const nq_motif_test_t *test = &motifs->tests[row];
        nq_shape_t shape;
        nq_shape_of(&test->motif, example->task.network.directed, -1, &shape);
        int32_t roots[N_SELECTED], genes[NQ_MOTIF_VERTICES], selected = 0, total = 0;
        CHECK(nq_motifs_roots(motifs, 1, &row, roots, NULL) == NQ_OK);
        for (genes[0] = 0; genes[0] < N_GENES - 1; genes[0]++) {
            if (!completes(example, &shape, genes, 0)) continue;
            total++;
            if (genes[0] < N_SELECTED)
                CHECK(selected < test->selected && roots[selected++] == genes[0]);
        }
        CHECK(test->selected == selected && test->total == total);
        if (row % 16) continue;
        CHECK(nq_motifs_examples(motifs, 1, &row, genes, NULL) == NQ_OK && genes[0] == roots[0]);
        for (int vertex = 0; vertex < shape.n_vertices; vertex++)
            CHECK(fits(example, &shape, genes, vertex));
    }
    int32_t genes[N_GENES];
    CHECK(nq_motifs_roots(motifs, 1, &motifs->n_tests, genes, NULL) == NQ_EINVAL);
    nq_motifs_destroy(motifs);
}

/* A draw's least p is that of a search in which the draw is the selection. */
static void check_draws(example_t *example)
{
    uint64_t seed = 1;
    for (int draw = 0; draw < N_DRAWS; draw++) {
        int32_t *genes = &example->draws[draw * N_SELECTED];
        for (int gene = 0, n_drawn = 0; n_drawn < N_SELECTED; gene++)
            if ((int)nq_random_below(&seed, (uint64_t)(N_GENES - 1 - gene)) < N_SELECTED - n_drawn)
                genes[n_drawn++] = gene;
    }
    nq_motif_task_t *task = &example->task;
    nq_motifs_t *together, *alone;
    task->min_support = 3;
    task->n_draws = N_DRAWS;
    CHECK(nq_motifs_find(task, &together, NULL) == NQ_OK);
    example->draws[0] = N_GENES - 1;
    CHECK(nq_motifs_find(task, &alone, NULL) == NQ_EINVAL);
    task->n_draws = 0;
    for (int draw = 1; draw < N_DRAWS; draw += 4) {
        memset(example->roles, NQ_BACKGROUND, N_GENES - 1);
        for (int i = 0; i < N_SELECTED; i++)
            example->roles[example->draws[draw * N_SELECTED + i]] = NQ_SELECTED;
        CHECK(nq_motifs_find(task, &alone, NULL) == NQ_OK);
        double least = 1;
        for (int64_t row = 0; row < alone->n_tests; row++)
            if (alone->tests[row].p < least) least = alone->tests[row].p;
        CHECK(together->least_p[draw] == least);
        nq_motifs_destroy(alone);
    }
    nq_motifs_destroy(together);
}

#define CHECK_REFUSED(change, status)                                     \
    do {                                                                  \
        make_example(&example, 1, 2, 1);                                  \
        change;                                                           \
        CHECK(nq_motifs_find(&example.task, &motifs, control) == status); \
        CHECK(!motifs);                                                   \
    } while (0)

int main(void)
{
    example_t example;
    for (uint64_t seed = 0; seed < 24; seed++) {
        make_example(&example, seed, 1 + (seed % 4 == 2), 1 + (seed % 4 == 3));
        check_against_plain_backtracking(&example);
    }
    make_example(&example, 5, 2, 1);
    check_draws(&example);

    nq_motifs_t *motifs;
    nq_control_t *control = nq_control_init();
    CHECK_REFUSED(example.task.max_patterns = 20, NQ_EPATTERNS);
    CHECK_REFUSED(example.task.max_bytes = 10, NQ_EMEMBERS);
    CHECK_REFUSED((example.task.max_edges = 5, example.task.max_bytes = 3000), NQ_EMEMBERS);
    CHECK_REFUSED(example.task.max_edges = NQ_MOTIF_EDGES + 1, NQ_EINVAL);
    CHECK_REFUSED(example.task.min_support = 0, NQ_EINVAL);
    CHECK_REFUSED(example.task.n_threads = 0, NQ_EINVAL);
    CHECK_REFUSED(example.edges[1] = N_GENES, NQ_EINVAL);
    CHECK_REFUSED(example.edges[0] = N_GENES - 1, NQ_EINVAL);
    CHECK_REFUSED(example.labels[0] = 2, NQ_EINVAL);
    CHECK_REFUSED(example.roles[0] = 3, NQ_EINVAL);
    CHECK_REFUSED(nq_control_cancel(control), NQ_ECANCELLED);
    nq_control_destroy(control);
    return 0;
}
