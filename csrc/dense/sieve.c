/* The sieve of Badanidiyuru et al. (2014): a list for each guess at the best cover, of which the
 * right guess gathers at least half that cover. Threads share out the guesses. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "dense/cover.h"

void nq_shortlist_reset(nq_shortlist_t *list, int32_t n_genes, double goal, int64_t room)
{
    memset(list->covered, 0, (size_t)n_genes);
    *list = (nq_shortlist_t){.goal = goal, .room = room, .covered = list->covered};
}

double nq_shortlist_bar(const nq_shortlist_t *list)
{
    return list->room ? fmax(1, (list->goal - list->n_covered) / (double)list->room) : INFINITY;
}

bool nq_shortlist_offer(nq_shortlist_t *list, const int32_t *members, int32_t size)
{
    double bar = nq_shortlist_bar(list);
    int32_t gain = size < bar ? 0 : nq_count_unmarked(list->covered, members, size);
    if (gain < bar) return false;
    nq_mark(list->covered, members, size, 1);
    list->n_covered += gain;
    list->room--;
    return true;
}

typedef struct {
    nq_shortlist_t list;
    int64_t best_guess;
    int32_t best_cover;
} worker_t;

typedef struct {
    int32_t n_genes;
    const nq_dense_sets_t *sets;
    int64_t top, last_guess;
    _Atomic int64_t next_guess;
    worker_t *workers;
    nq_control_t *control;
} sieve_t;

/** Fill the list of one guess. `result` is NULL where only its cover matters. */
static nq_status_t fill(const sieve_t *sieve, nq_shortlist_t *list, int64_t guess,
                        nq_dense_result_t *result)
{
    nq_shortlist_reset(list, sieve->n_genes, 0.5 * (double)guess, sieve->top);
    for (int64_t set = 0; set < sieve->sets->n_sets && list->room; set++) {
        const int32_t *members = nq_set_members(sieve->sets, set);
        int32_t size = nq_set_size(sieve->sets, set);
        if (nq_shortlist_offer(list, members, size) && result)
            NQ_TRY(nq_append_set(result, members, size));
    }
    return nq_cancelled(sieve->control) ? NQ_ECANCELLED : NQ_OK;
}

static nq_status_t try_guesses(void *context, int32_t number)
{
    sieve_t *sieve = context;
    worker_t *worker = &sieve->workers[number];
    for (int64_t guess; (guess = atomic_fetch_add(&sieve->next_guess, 1)) <= sieve->last_guess;) {
        NQ_TRY(fill(sieve, &worker->list, guess, NULL));
        if (worker->list.n_covered > worker->best_cover) {
            worker->best_cover = worker->list.n_covered;
            worker->best_guess = guess;
        }
        nq_advance(sieve->control, 1, 0);
    }
    return NQ_OK;
}

static nq_status_t run(sieve_t *sieve, int32_t n_workers, nq_dense_result_t *result)
{
    for (int32_t i = 0; i < n_workers; i++)
        if (!(sieve->workers[i].list.covered = nq_allocate((size_t)sieve->n_genes, 1)))
            return NQ_ENOMEM;
    int64_t largest = 0;
    for (int64_t set = 0; set < sieve->sets->n_sets; set++)
        if (nq_set_size(sieve->sets, set) > largest) largest = nq_set_size(sieve->sets, set);
    /* A list aims at half its guess, and no cover is larger than either of these. */
    int64_t reach = sieve->top * largest < sieve->n_genes ? sieve->top * largest : sieve->n_genes;
    sieve->next_guess = largest;
    sieve->last_guess = 2 * reach;
    nq_expect(sieve->control, sieve->last_guess - largest + 1);
    NQ_TRY(nq_run_workers(n_workers, try_guesses, sieve));
    worker_t *best = sieve->workers;
    for (worker_t *other = best + 1; other < sieve->workers + n_workers; other++)
        if (other->best_cover > best->best_cover ||
            (other->best_cover == best->best_cover && other->best_guess < best->best_guess))
            best = other;
    return fill(sieve, &best->list, best->best_guess, result);
}

nq_status_t nq_dense_sieve(int32_t n_genes, const nq_dense_sets_t *sets, int64_t top,
                           int32_t n_threads, nq_control_t *control, nq_dense_result_t *result)
{
    if (top < 1 || n_threads < 1 || !nq_sets_are_valid(sets, n_genes)) return NQ_EINVAL;
    sieve_t sieve = {
        .n_genes = n_genes,
        .sets = sets,
        .top = top < sets->n_sets ? top : sets->n_sets,
        .workers = nq_allocate((size_t)n_threads, sizeof *sieve.workers),
        .control = control,
    };
    if (!sieve.workers) return NQ_ENOMEM;
    nq_status_t status = run(&sieve, n_threads, result);
    for (int32_t i = 0; i < n_threads; i++) free(sieve.workers[i].list.covered);
    free(sieve.workers);
    return status;
}
