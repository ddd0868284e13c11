/* The upper tail of the hypergeometric distribution. */
#ifndef NQ_HYPERGEOMETRIC_H
#define NQ_HYPERGEOMETRIC_H

#include <stdint.h>

/* fraction * 2^exponent. Logarithms of such large numbers would cost five digits of each p. */
typedef struct {
    double fraction;
    int64_t exponent;
} nq_factorial_t;

/** @return 0! to n!, for free to release, or NULL without memory */
nq_factorial_t *nq_factorials(int32_t n);

/** The chance that `drawn` of `total` items hold at least `overlap` of the `marked` ones. */
double nq_upper_tail(const nq_factorial_t *factorials, int32_t total, int32_t marked, int32_t drawn,
                     int32_t overlap);

#endif
