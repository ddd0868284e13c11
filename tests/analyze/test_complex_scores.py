import csv
from collections import Counter
from functools import cache

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

import netquarry
from netquarry.analyze.complex_scores import SCORES, GoldStandard, count_overlapping_pairs
from netquarry.formats.gene_sets import read_complexes

GENES = [f"G{number}" for number in range(18)]
IN_NETWORK = GENES[:15]
COMPLEXES = st.lists(st.frozensets(st.sampled_from(GENES), min_size=2, max_size=8), max_size=9)


def unique(sets):
    return [each for each, copies in Counter(sets).items() if copies == 1]


@given(COMPLEXES, COMPLEXES)
def test_scores_follow_their_definitions(predicted, reference):
    cuts = [(each & set(IN_NETWORK), len(each)) for each in reference]
    known, found = (
        unique(cut for cut, size in cuts if len(cut) >= max(3, size / 2)),
        unique(predicted),
    )
    shared = np.array([[len(a & b) for b in found] for a in known])
    assume(shared.any())
    overlaps = shared**2 / np.outer(list(map(len, known)), list(map(len, found)))
    frac = np.mean(overlaps.max(axis=1) > 0.25)
    sensitivity = shared.max(axis=1).sum() / sum(map(len, known))
    acc = np.sqrt(sensitivity * shared.max(axis=0).sum() / shared.sum())
    overlaps[overlaps <= 0.2] = 0
    mmr = overlaps[linear_sum_assignment(overlaps, maximize=True)].sum() / len(known)
    scores = GoldStandard(reference, IN_NETWORK).score(predicted)
    assert list(scores.values()) == pytest.approx([frac, acc, mmr, frac + acc + mmr])


def test_the_stored_predictions_give_the_reference_scores(shared):
    yeast = shared / "data/yeast"

    @cache
    def gold(name, network):
        genes = netquarry.read_network(yeast / f"{network}.txt.gz").genes
        return GoldStandard(yeast / f"{name}.txt", genes)

    with (shared / "references/complex-scores.tsv").open() as stream:
        rows = list(csv.DictReader(stream, delimiter="\t"))
    assert len(rows) == 60
    for row in rows:
        predicted = yeast / f"predictions/{row['method']}-{row['network']}.txt"
        scores = gold(row["gold_standard"], row["network"]).score(predicted)
        assert [f"{scores[name]:.4f}" for name in SCORES] == [row[name] for name in SCORES], row


def test_overlapping_pairs_are_those_of_the_paper(shared):
    assert count_overlapping_pairs(read_complexes(shared / "data/yeast/mips.txt")) == 401


def test_letter_case_is_ignored_and_no_prediction_scores_nothing():
    network = nx.complete_graph(["a", "b", "c"])
    assert netquarry.score([["A", "a", "b", "C"]], [["A", "B", "c"]], network)["sum"][0] == 3
    assert netquarry.score([], [["a", "b", "c"]], network)["sum"][0] == 0


@pytest.mark.parametrize("ending", ["tsv", "parquet"])
def test_command_scores_pattern_tables(cli, tmp_path, ending):
    network, known, found = (tmp_path / name for name in ("net.txt", "known.txt", f"x.{ending}"))
    network.write_text("A B\nB C\nA C\nD E\nF G\n")
    known.write_text("A B C\nD E F\n")
    cli("dense", "--network", network, "--out", found)
    result = cli("score", "--predicted", found, "--reference", known, "--network", network)
    assert result.stdout == "frac\tacc\tmmr\tsum\n0.5000\t0.7071\t0.5000\t1.7071\n"


@pytest.mark.parametrize(
    ("predicted", "known", "message"),
    [
        ("A B C", "X Y Z", "known.txt: the gold standard and the network share no gene names"),
        ("X Y Z", "A B C", "found.txt: the predictions and the network share no gene names"),
        ("A B C", "A X Y", "known.txt: none of its 1 complexes"),
    ],
)
def test_command_refuses_inputs_that_do_not_meet(cli, tmp_path, predicted, known, message):
    for name, text in {"net": "A B\nB C", "found": predicted, "known": known}.items():
        (tmp_path / f"{name}.txt").write_text(text + "\n")
    files = ("--predicted", "found.txt", "--reference", "known.txt", "--network", "net.txt")
    assert message in cli("score", *files, cwd=tmp_path, status=2).stderr
