"""The search for maximal frequent patterns, against RASMA and against our other engines."""

from collections.abc import Iterator

from benchmarks.comparisons import Command, own_search, rival_search, threads_row
from benchmarks.harness import Bench
from benchmarks.stacks import cancers, cell_types, tissues
from benchmarks.table import Row, at_least, at_most

ENGINES = ("split", "growth")
# Each input, its low support, the gains over RASMA that are sought there, and a high support.
CASES = ((cancers, 12, (20, 50), 16), (tissues, 13, (3, 5), 18), (cell_types, 60, (5,), 70))


def rows(bench: Bench) -> Iterator[Row]:
    for make, low, gains, high in CASES:
        stack = make(bench)
        work, command = f"{stack.label}, support {low}", stack.command(low)
        baseline = rival_search(bench, command, "rasma", patient=True)
        own = own_search(bench, command)
        yield Row(f"{work}: search, one thread", baseline, own, at_least(gains[0]))
        for gain in gains[1:]:
            yield Row("the same, against the stricter target", baseline, own, at_least(gain))
        yield threads_row(bench, work, command)
        yield _choice_row(bench, work, command)
        if not bench.quick:
            yield _choice_row(bench, f"{stack.label}, support {high}", stack.command(high))


def _choice_row(bench: Bench, work: str, command: Command) -> Row:
    engines = [rival_search(bench, command, engine, patient=False) for engine in ENGINES]
    best = min(engines, key=lambda figure: figure.value)
    return Row(f"{work}: against the best engine", own_search(bench, command), best, at_most(1.3))
