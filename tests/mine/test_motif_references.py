"""The brute-force rows of the reference table."""

import csv

import networkx as nx
import pytest

import netquarry
from netquarry.formats.networks import read_edge_list


def inputs_of(row, folder):
    notes = row["settings"]
    network = next(folder.glob("graph.txt*"))
    if "edge 7->11 removed" in notes:
        network = nx.read_edgelist(network, create_using=nx.DiGraph)
        network.remove_edge("7", "11")
    options = {"wildcard": "wildcard" in notes, "min_support": int(row["min_selected_support"])}
    options["max_edges"] = 8 if row["max_edges"] == "any" else int(row["max_edges"])
    if "max 3 vertices" in notes:
        options["max_vertices"] = 3
    if "background.txt" in notes:
        options["background"] = folder / "background.txt"
    if "last label" in notes:
        options["labels"] = dict(map(str.split, (folder / "labels.txt").read_text().splitlines()))
    elif (folder / "labels.txt").exists():
        options["labels"] = folder / "labels.txt"
    return read_edge_list(network), options


@pytest.mark.parametrize("dataset", ["example", "yeast", "bacteria"])
def test_counts_and_least_p(shared, dataset):
    with (shared / "references/motifs.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["dataset"] == dataset]
    rows = [row for row in rows if row["computed_by"] == "independent brute force"]
    assert len(rows) >= 5
    folder = shared / "data/regulatory" / dataset
    for row in rows:
        network, options = inputs_of(row, folder)
        found = netquarry.motifs(network, folder / "selected.txt", all=True, **options)
        counts = [found.settings[name] for name in ("population", "tested", "significant")]
        names = ("population", "patterns_supported", "patterns_significant")
        assert counts == [int(row[name]) for name in names], row
        assert len(set(found.ids)) == len(found) == found.settings["tested"]
        assert f"{found.columns['p'][0]:.3e}" == row["smallest_p"], row


def test_the_example_gets_the_papers_support_and_motif(shared):
    folder = shared / "data/regulatory/example"
    found = netquarry.motifs(
        folder / "graph.txt", folder / "selected.txt", labels=folder / "labels.txt", max_edges=2
    )
    assert found.settings["min_support"] == 4
    assert list(found.ids) == ["1(C)->2(S),2->2"]
    assert found.genes_of(0) == ["10", "13", "2", "5"]
