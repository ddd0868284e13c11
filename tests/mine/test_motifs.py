from dataclasses import dataclass

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import hypergeom

import netquarry
from motif_oracle import edge_list, every_motif, form_of, networkx_roots
from netquarry.model.motif import parse_motif


@dataclass
class Case:
    edges: list
    pairs: list
    selected: set
    background: set
    options: dict

    @property
    def labels(self):
        genes = {gene for edge in self.edges for gene in edge[:2]}
        own = {gene: {label for named, label in self.pairs if named == gene} for gene in genes}
        if self.options["wildcard"] and self.pairs:
            return {gene: labels | {"*"} for gene, labels in own.items()}
        return {gene: labels or {""} for gene, labels in own.items()}

    def mine(self, **options):
        return netquarry.motifs(
            edge_list(self.edges),
            self.selected,
            labels=self.pairs or None,
            background=self.background,
            edge_labels=True,
            all=True,
            **self.options,
            **options,
        )


@st.composite
def cases(draw):
    gene = st.sampled_from("abcdef")
    kind = st.sampled_from(draw(st.sampled_from([[""], ["+", "-"]])))
    edges = draw(st.lists(st.tuples(gene, gene, kind), min_size=3, max_size=9, unique=True))
    present = st.sampled_from(sorted({gene for edge in edges for gene in edge[:2]}))
    pairs = draw(st.lists(st.tuples(present, st.sampled_from(["X", "Y)"])), max_size=4))
    selected = draw(st.sets(present, min_size=1))
    options = {
        "max_edges": draw(st.integers(2, 4)),
        "min_support": draw(st.integers(1, 2)),
        "undirected": draw(st.booleans()),
        "wildcard": draw(st.booleans()),
        "threads": draw(st.integers(1, 3)),
    }
    return Case(edges, pairs, selected, selected | draw(st.sets(present)), options)


@given(cases())
def test_every_supported_motif_is_listed_once(case):
    directed = not case.options["undirected"]
    expected = {
        form: (sorted(roots & case.selected), len(roots & case.background))
        for form, roots in every_motif(
            case.edges, case.labels, case.options["max_edges"], directed
        ).items()
        if len(roots & case.selected) >= case.options["min_support"]
    }
    found = case.mine()
    assert len(found) == len(expected) == found.settings["tested"]
    assert expected == {
        form_of(parse_motif(text)): (found.genes_of(row), found.columns["total"][row])
        for row, text in enumerate(found.ids)
    }
    selected, total, p = (found.columns[name] for name in ("selected", "total", "p"))
    assert (selected == found.members.sizes).all()
    tail = hypergeom.sf(selected - 1, len(case.background), len(case.selected), total)
    np.testing.assert_allclose(p, tail, rtol=1e-9)
    assert (np.diff(p) >= 0).all()


@settings(max_examples=40)
@given(cases())
def test_roots_and_examples_agree_with_networkx(case):
    found, labels = case.mine(examples=True), case.labels
    edges = set(case.edges)
    if case.options["undirected"]:
        edges |= {(b, a, label) for a, b, label in edges}
    for row in range(0, len(found), 1 + len(found) // 25):
        motif = parse_motif(found.ids[row])
        assert str(motif) == found.ids[row]
        roots = networkx_roots(motif, case.edges, labels)
        assert found.genes_of(row) == sorted(roots & case.selected)
        assert found.columns["total"][row] == len(roots & case.background)
        genes = parse_motif(found.columns["example"][row]).labels
        assert genes[0] == found.genes_of(row)[0]
        assert len(set(genes)) == len(motif.labels)
        assert all(label in labels[gene] for gene, label in zip(genes, motif.labels, strict=True))
        assert {(genes[a], genes[b], label) for a, b, label in motif.edges} <= edges


def test_a_complete_graph_holds_every_rooted_shape_once():
    graph = nx.complete_graph([f"g{gene}" for gene in range(9)])
    found = netquarry.motifs(graph, ["g0"], max_edges=8, min_support=1, all=True)
    trees = [motif for motif in map(parse_motif, found.ids) if len(motif.labels) > len(motif.edges)]
    # OEIS A000081, the unlabelled rooted trees.
    assert np.bincount([len(tree.edges) for tree in trees]).tolist()[1:] == [
        *(1, 2, 4, 9, 20, 48, 115, 286)
    ]


def test_max_vertices_only_leaves_out_the_larger_motifs():
    graph = nx.gnp_random_graph(8, 0.4, seed=1, directed=True)
    options = {"max_edges": 4, "min_support": 1, "all": True}
    every = netquarry.motifs(graph, ["0", "1"], **options).ids
    small = netquarry.motifs(graph, ["0", "1"], max_vertices=3, **options).ids
    assert list(small) == [text for text in every if len(parse_motif(text).labels) <= 3]


def test_neither_threads_nor_the_order_of_rows_change_the_table():
    rng = np.random.default_rng(0)
    edges = pd.DataFrame(rng.zipf(1.5, (600, 2)) % 90, columns=["source", "target"]).astype(str)
    labels = [(str(gene), "ABC"[gene % 3]) for gene in range(60)]
    options = {"max_edges": 3, "min_support": 2, "all": True, "examples": True}
    first, second = (
        netquarry.motifs(
            edges[::step],
            [str(gene) for gene in range(20)][::step],
            labels=labels[::step],
            correction="permutation",
            threads=threads,
            **options,
        ).to_arrow()
        for step, threads in ((1, 1), (-1, 4))
    )
    assert len(first) > 1000
    assert first.equals(second)


@pytest.mark.parametrize("n_hubs", [1, 2, 3])
@pytest.mark.parametrize("undirected", [False, True])
def test_work_grows_in_step_with_the_targets_of_hubs(n_hubs, undirected):
    def search_nodes(n_targets):
        edges = [(f"h{h}", f"t{t}", "") for h in range(n_hubs) for t in range(n_targets)]
        options = {"max_edges": 8, "min_support": 1, "undirected": undirected}
        return netquarry.motifs(edge_list(edges), ["h0", "t1"], **options).stats["search_nodes"]

    assert search_nodes(400) < 5 * search_nodes(100)
