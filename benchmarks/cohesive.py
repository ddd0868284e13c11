"""The search for closed cohesive patterns, against CSMiner."""

from collections.abc import Iterator

from benchmarks.comparisons import own_search, rival_search, threads_row
from benchmarks.harness import Bench
from benchmarks.inputs import THRESHOLD, human
from benchmarks.table import Row, at_least


def rows(bench: Bench) -> Iterator[Row]:
    data = human(bench)
    lowest = data.command(threshold=THRESHOLD, support=1)
    work = f"{data.label}, threshold {THRESHOLD}, support 1"
    baseline = rival_search(bench, lowest, "csminer", patient=True)
    own = own_search(bench, lowest)
    yield Row(f"{work}: search, one thread", baseline, own, at_least(100))
    yield Row("the same, against the stricter target", baseline, own, at_least(300))
    threads = threads_row(bench, work, lowest)
    yield Row(f"{work}: search", threads.first, threads.second, at_least(1.7))
    if threads.target:
        yield Row(
            "the same, against the stricter target", threads.first, threads.second, threads.target
        )
    for support in (12,) if bench.quick else range(2, 13):
        command = data.command(threshold=THRESHOLD, support=support)
        yield Row(
            f"{data.label}, support {support}: search, one thread",
            rival_search(bench, command, "csminer", patient=False),
            own_search(bench, command),
            at_least(1),
        )
