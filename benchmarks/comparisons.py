"""Comparisons of two searches, for `cohesive` and `frequent` alike."""

from collections.abc import Sequence

from benchmarks.harness import LONGEST_SECONDS, Bench
from benchmarks.inputs import search_figure
from benchmarks.table import Figure, Row, at_least
from netquarry.study.measuring import Measurement

Command = Sequence[object]


def run_engine(
    bench: Bench, command: Command, algorithm: str = "auto", timeout: float = LONGEST_SECONDS
) -> Measurement:
    return bench.search(*command, "--algorithm", algorithm, "--threads", 1, timeout=timeout)


def own_search(bench: Bench, command: Command) -> Figure:
    return search_figure("`auto`", run_engine(bench, command))


def rival_search(bench: Bench, command: Command, algorithm: str, *, patient: bool) -> Figure:
    """Unless `patient`, stop the rival once it is clearly slower than `auto`."""
    own = run_engine(bench, command)
    timeout = LONGEST_SECONDS if patient else 2 * own.wall_seconds + 1
    rival = run_engine(bench, command, algorithm, timeout)
    if not rival.timed_out:
        require_same_patterns(own, rival)
    overhead = own.wall_seconds - own.stats["search_seconds"]
    return search_figure(f"`{algorithm}`", rival, overhead=overhead)


def threads_row(bench: Bench, work: str, command: Command) -> Row:
    one = run_engine(bench, command)
    two = bench.search(*command, "--algorithm", "auto", "--threads", 2)
    require_same_patterns(one, two)
    first, second = search_figure("one thread", one), search_figure("two", two)
    if first.value > 1:
        return Row(f"{work}: search", first, second, at_least(1.8))
    return Row(f"{work}: search (the target of 1.8 is for those over a second)", first, second)


def require_same_patterns(first: Measurement, second: Measurement, *, times: int = 1) -> None:
    """A ratio of times means nothing unless both runs did the work that it names."""
    expected, found = times * first.stats["patterns"], second.stats["patterns"]
    if found != expected:
        raise RuntimeError(f"a run found {found:,} patterns in place of {expected:,}")
