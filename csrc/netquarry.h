/* The C core of netquarry. It has no globals, prints nothing and never exits. */
#ifndef NETQUARRY_H
#define NETQUARRY_H

#include <stdint.h>

typedef enum {
    NQ_OK = 0,
    NQ_ENOMEM,     /* an allocation failed */
    NQ_EINVAL,     /* an argument breaks what its function states */
    NQ_ECANCELLED, /* nq_control_cancel was called */
    NQ_EPATTERNS,  /* more patterns than the limit */
    NQ_EMEMBERS,   /* more members, over all patterns, than the limit */
    NQ_EBUDGET     /* more search nodes than the limit */
} nq_status_t;

/* ---- Progress and cancellation ---- */

/** Links one running call to the thread that watches it. Every call accepts NULL instead. */
typedef struct nq_control nq_control_t;

typedef struct {
    int64_t done;  /* units of work finished */
    int64_t total; /* units of work in all; 0 where unknown */
    int64_t found; /* results so far */
} nq_progress_t;

/** @return a control for nq_control_destroy to free, or NULL without memory */
nq_control_t *nq_control_init(void);
void nq_control_destroy(nq_control_t *control);
/** Make the call return NQ_ECANCELLED soon. Safe from any thread. */
void nq_control_cancel(nq_control_t *control);
/** Safe from any thread. */
nq_progress_t nq_control_progress(const nq_control_t *control);

#endif
