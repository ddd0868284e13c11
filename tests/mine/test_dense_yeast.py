"""The dense searches on the yeast benchmark of Nepusz et al. (2012)."""

import csv

import pytest

import netquarry
from netquarry.analyze.complex_scores import GoldStandard
from netquarry.mine.dense_network import read_weighted_network

# Complexes and genes covered in the MDS paper's supplement, at densities 0.5 to 0.9.
PUBLISHED = {
    ("collins", None): [(300, 1210), (240, 1086), (235, 1005), (225, 901), (189, 750)],
    ("collins", 5): [(228, 1138), (212, 1058), (193, 963), (170, 846), (141, 702)],
    ("gavin", None): [(178, 644), (105, 384), (50, 169), (20, 60), (2, 6)],
    ("gavin", 4): [(156, 622), (94, 373), (28, 111), (5, 19), (1, 3)],
    ("krogan_core", None): [(648, 1443), (382, 1070), (260, 814), (232, 701), (211, 573)],
    ("krogan_core", 4): [(266, 1061), (230, 918), (185, 739), (157, 626), (121, 483)],
    ("krogan_extended", None): [(679, 1487), (397, 1097), (272, 837), (222, 691), (204, 572)],
    ("krogan_extended", 4): [(270, 1078), (234, 934), (189, 754), (157, 626), (123, 491)],
}


@pytest.fixture(scope="module")
def networks(shared):
    paths = (shared / "data/yeast").glob("*.txt.gz")
    return {path.name.partition(".")[0]: read_weighted_network(path) for path in paths}


@pytest.mark.parametrize(("name", "diversity"), PUBLISHED)
def test_mds_gives_the_published_counts_and_coverage(networks, name, diversity):
    for density, published in zip(
        (0.5, 0.6, 0.7, 0.8, 0.9), PUBLISHED[name, diversity], strict=True
    ):
        found = netquarry.dense(
            networks[name], algorithm="mds", density=density, diversity=diversity
        )
        assert (len(found), found.stats["covered_genes"]) == pytest.approx(published, rel=0.01)


def test_auto_beats_clusterone_without_many_more_predictions(shared, networks):
    with (shared / "references/complex-scores.tsv").open() as stream:
        rows = [x for x in csv.DictReader(stream, delimiter="\t") if x["method"] == "clusterone"]
    found = {name: netquarry.dense(network) for name, network in networks.items()}
    ours, theirs = [], []
    for row in rows:
        patterns = found[row["network"]]
        assert len(patterns) <= 1.25 * int(row["n_complexes"])
        if row["gold_standard"] in ("mips", "sgd"):
            gold = GoldStandard(shared / f"data/yeast/{row['gold_standard']}.txt", patterns.genes)
            ours.append(gold.score(patterns)["sum"])
            theirs.append(float(row["sum"]))
            assert ours[-1] >= 0.98 * theirs[-1]
    assert len(ours) == 10
    assert sum(ours) >= 1.05 * sum(theirs)
