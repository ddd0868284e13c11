"""The search for motifs against networkx's matcher, and against `csminer` as a yardstick."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.harness import Bench
from benchmarks.inputs import csminer_on_human, hub_edges, search_figure, write_edges
from benchmarks.table import Figure, Row, at_least, at_most, memory_row
from netquarry.model.motif import Motif, parse_motif


@dataclass(frozen=True)
class Case:
    label: str
    network: Path
    selected: Path
    labels: Path | None
    support: int

    def command(self, max_edges: int) -> tuple[object, ...]:
        files = ("--network", self.network, "--selected", self.selected)
        labels = ("--labels", self.labels) if self.labels else ()
        limits = ("--max-edges", max_edges, "--min-support", self.support)
        return ("motifs", *files, *labels, *limits, "--threads", 1)


def rows(bench: Bench) -> Iterator[Row]:
    labelled, plain = _cases(bench)
    yield _against_networkx(bench, plain, max_edges=2)
    yardstick = csminer_on_human(bench, threshold=1)
    for case, max_edges, share in ((labelled, 3, 1), (plain, 5, 0.2)):
        run = bench.search(*case.command(max_edges))
        work = f"{case.label}, {max_edges} edges"
        yield Row(f"{work}: search", search_figure("`motifs`", run), yardstick, at_most(share))
        whole = Figure("`motifs`", run.wall_seconds)
        yield Row(f"{work}: whole command", whole, yardstick, at_most(share))
        yield memory_row(f"{work}: memory", run.peak_bytes, limit_gb=1)
    permuted = bench.search(*labelled.command(3), "--correction", "permutation")
    yield Row(
        f"{labelled.label}, 3 edges: search by correction",
        search_figure("999 permutations", permuted),
        search_figure("Bonferroni", bench.search(*labelled.command(3))),
    )


def _cases(bench: Bench) -> tuple[Case, Case]:
    if bench.shared:
        yeast, phor = (bench.shared / "data/regulatory" / name for name in ("yeast", "bacteria"))
        return (
            Case("yeast", yeast / "graph.txt.gz", yeast / "selected.txt", yeast / "labels.txt", 3),
            Case("PhoR", phor / "graph.txt.gz", phor / "selected.txt", None, 10),
        )
    n_genes = 100 if bench.quick else 6_000
    network, selected, labels = (bench.folder / f"motif-{name}.tsv" for name in ("a", "b", "c"))
    write_edges(hub_edges(np.random.default_rng(0), n_genes, 4 * n_genes), network)
    selected.write_text("".join(f"G{gene}\n" for gene in range(0, n_genes, 7)))
    labels.write_text("".join(f"G{gene}\tL{gene % 12}\n" for gene in range(n_genes)))
    return (
        Case("synthetic labelled network", network, selected, labels, 3),
        Case("synthetic network", network, selected, None, n_genes // 20),
    )


def _against_networkx(bench: Bench, case: Case, *, max_edges: int) -> Row:
    """Both start from a network in memory. networkx is told the motifs, and only matches them."""
    import networkx as nx

    from netquarry.formats.networks import read_edge_list
    from netquarry.mine.motifs import motifs

    edges = read_edge_list(case.network)
    options: dict[str, Any] = {"max_edges": max_edges, "min_support": case.support, "threads": 1}
    found = motifs(edges, case.selected, all=True, **options)
    ours = bench.search(*case.command(max_edges), "--all")
    graph = nx.DiGraph(edges.ends.tolist())
    started = time.perf_counter()
    roots: dict[tuple[Any, ...], list[int]] = {(): list(graph)}
    for motif in sorted(map(parse_motif, found.ids), key=lambda motif: len(motif.edges)):
        roots[motif.edges] = networkx_roots(graph, motif, roots[motif.edges[:-1]])
    theirs = Figure("networkx", time.perf_counter() - started)
    totals = [len(roots[parse_motif(text).edges]) for text in found.ids]
    if totals != found.columns["total"].tolist():
        raise AssertionError("networkx counts other roots")
    work = f"{case.label}, {max_edges} edges: matching {len(found)} motifs"
    return Row(work, theirs, search_figure("`motifs`", ours), at_least(1000))


def networkx_roots(graph: Any, motif: Motif, candidates: list[int]) -> list[int]:
    """VF2 with the search's own savings: the root is pinned, and the first match ends it."""
    import networkx as nx
    from networkx.algorithms.isomorphism.isomorphvf2 import DiGMState, DiGraphMatcher

    pattern = nx.DiGraph([edge[:2] for edge in motif.edges])
    matcher = DiGraphMatcher(graph, pattern)
    matcher.test = "mono"

    def is_root(gene: int) -> bool:
        # Without this, VF2 would try every gene of the network beside a root of too few edges.
        if len(graph.succ[gene]) < len(pattern.succ[0]) or len(graph.pred[gene]) < len(
            pattern.pred[0]
        ):
            return False
        matcher.initialize()
        if not matcher.syntactic_feasibility(gene, 0):
            return False
        DiGMState(matcher, gene, 0)
        return next(matcher.match(), None) is not None

    return [gene for gene in candidates if is_root(gene)]
