#include "enrich/false_discovery.h"

#include <stdbool.h>
#include <string.h>

/* With n tests left, none with p above level * n / n_tests can pass. Repeat until all do. */
int32_t nq_keep_discoveries(nq_hit_t *tests, int32_t n, int32_t n_tests, double level)
{
    for (int32_t before = 0; n != before;) {
        double limit = level * NQ_ON_CUTOFF * n / n_tests;
        before = n;
        n = 0;
        for (int32_t i = 0; i < before; i++) {
            nq_hit_t test = tests[i];
            tests[n] = test;
            n += test.p <= limit;
        }
    }
    return n;
}

static void sort_tests(nq_hit_t *tests, int32_t n, nq_hit_t *spare)
{
    if (n < 2) return;
    int32_t half = n / 2;
    sort_tests(tests, half, spare);
    sort_tests(tests + half, n - half, spare);
    memcpy(spare, tests, (size_t)half * sizeof *tests);
    const nq_hit_t *left = spare, *right = tests + half;
    nq_hit_t *out = tests;
    while (left < spare + half && right < tests + n) {
        bool from_right = (right->p < left->p) | ((right->p == left->p) & (right->set < left->set));
        *out++ = *(from_right ? right : left);
        right += from_right;
        left += !from_right;
    }
    while (left < spare + half) *out++ = *left++;
}

void nq_adjust(nq_hit_t *tests, int32_t n, int32_t n_tests, nq_hit_t *spare)
{
    sort_tests(tests, n, spare);
    double least = 1;
    for (int32_t rank = n; rank > 0; rank--) {
        double q = tests[rank - 1].p * ((double)n_tests / rank);
        tests[rank - 1].q = least = q < least ? q : least;
    }
}
