#include "enrich/hypergeometric.h"

#include <float.h>
#include <math.h>

#include "runtime.h"

nq_factorial_t *nq_factorials(int32_t n)
{
    nq_factorial_t *table = nq_allocate((size_t)n + 1, sizeof *table);
    if (!table) return NULL;
    table[0].fraction = 1;
    for (int32_t i = 0; i < n; i++) {
        int gained;
        table[i + 1].fraction = frexp(table[i].fraction * (i + 1), &gained);
        table[i + 1].exponent = table[i].exponent + gained;
    }
    return table;
}

/* The chance of the 2 x 2 table (a b / c d) or of any with the same margins and a larger `a`.
 * The terms must fall from the first on. */
static double sum_tables(const nq_factorial_t *factorials, int32_t a, int32_t b, int32_t c,
                         int32_t d)
{
    const int32_t margins[] = {a + b, c + d, a + c, b + d}, cells[] = {a, b, c, d};
    double above = 1, below = factorials[a + b + c + d].fraction;
    int64_t exponent = -factorials[a + b + c + d].exponent;
    for (int i = 0; i < 4; i++) {
        above *= factorials[margins[i]].fraction;
        below *= factorials[cells[i]].fraction;
        exponent += factorials[margins[i]].exponent - factorials[cells[i]].exponent;
    }
    if (exponent < 2 * DBL_MIN_EXP) return 0;
    double sum = 1, term = 1;
    for (; b > 0 && c > 0 && term > DBL_EPSILON; a++, b--, c--, d++) {
        term *= (double)b * c / ((a + 1.0) * (d + 1.0));
        sum += term;
    }
    return ldexp(sum * above / below, (int)exponent);
}

double nq_upper_tail(const nq_factorial_t *factorials, int32_t total, int32_t marked, int32_t drawn,
                     int32_t overlap)
{
    int32_t a = overlap, b = marked - overlap, c = drawn - overlap, d = total - marked - c;
    if (a <= 0 || d <= 0) return 1;
    if (b < 0 || c < 0) return 0;
    if ((int64_t)overlap * total > (int64_t)marked * drawn)
        return sum_tables(factorials, a, b, c, d);
    return 1 - sum_tables(factorials, b + 1, a - 1, d - 1, c + 1);
}
