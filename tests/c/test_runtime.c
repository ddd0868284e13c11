#include "check.h"
#include "runtime.h"

static nq_status_t count_and_fail_on_third(void *control, int32_t worker)
{
    nq_advance(control, 1, worker);
    return worker == 2 ? NQ_EBUDGET : NQ_OK;
}

int main(void)
{
    nq_control_t *control = nq_control_init();
    CHECK(nq_run_workers(4, count_and_fail_on_third, control) == NQ_EBUDGET);
    CHECK(nq_control_progress(control).done == 4);
    CHECK(nq_control_progress(control).found == 6);
    CHECK(!nq_cancelled(control));
    nq_control_cancel(control);
    CHECK(nq_cancelled(control));
    nq_control_destroy(control);

    int32_t *items = NULL;
    size_t capacity = 0;
    CHECK(NQ_RESERVE(items, capacity, 100) == NQ_OK);
    items[99] = 7;
    CHECK(NQ_RESERVE(items, capacity, SIZE_MAX / 2) == NQ_ENOMEM);
    CHECK(items[99] == 7);
    free(items);
    return 0;
}
