#ifndef NQ_CHECK_H
#define NQ_CHECK_H

#include <stdio.h>
#include <stdlib.h>

/* Unlike assert, this stays on under NDEBUG. */
#define CHECK(condition)                                                            \
    do {                                                                            \
        if (!(condition)) {                                                         \
            fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                                \
        }                                                                           \
    } while (0)

#endif
