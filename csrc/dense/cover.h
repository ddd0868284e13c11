/* What the ways of choosing among sets share. */
#ifndef NQ_DENSE_COVER_H
#define NQ_DENSE_COVER_H

#include "dense/sets.h"

/* One list of the sieve: it takes a set that brings it its share of the way to `goal` genes. */
typedef struct {
    double goal;
    int64_t room; /* for how many more sets */
    int32_t n_covered;
    uint8_t *covered; /* per gene */
} nq_shortlist_t;

void nq_shortlist_reset(nq_shortlist_t *list, int32_t n_genes, double goal, int64_t room);
/** The least gain at which the list takes a set; infinite once it is full. */
double nq_shortlist_bar(const nq_shortlist_t *list);
/** @return whether the list took the set */
bool nq_shortlist_offer(nq_shortlist_t *list, const int32_t *members, int32_t size);

/* Greedy choice by a gain that can only fall as sets are taken. */
typedef struct {
    double (*gain)(void *context, int64_t set);
    /** Take a set, and clear `go_on` to make it the last. */
    nq_status_t (*take)(void *context, int64_t set, bool *go_on);
    void *context;
    double least_gain;
} nq_greedy_t;

/** Take the set of most gain, the first of equals, until none has the least gain. */
nq_status_t nq_choose_greedily(const nq_greedy_t *greedy, int64_t n_sets, nq_control_t *control);

#endif
