"""`netquarry dense` on files."""

import json
import random

import pytest

import netquarry
from netquarry.prepare.demo.dense import files

TRIANGLE = "a\tb\t{}\na\tc\t{}\nb\tc\t{}\n"
HEADER = "pattern\tn_genes\tn_edges\tdensity\tgenes\n"


@pytest.fixture
def network(tmp_path):
    path = tmp_path / "network.tsv"
    path.write_text(files()["network.tsv"])
    return path


@pytest.mark.parametrize(
    ("weights", "density", "note"),
    [
        ((0.9, 0.8, 0.7), "0.8", None),
        ((900, 800, 700), "0.8", "STRING's scores"),
        ((4, 3, 2), "0.75", "dividing by the largest, 4"),
    ],
)
def test_weights_past_one_are_rescaled_with_a_note(cli, tmp_path, weights, density, note):
    (tmp_path / "net.tsv").write_text(TRIANGLE.format(*weights))
    result = cli("dense", "--network", tmp_path / "net.tsv", "--out", "-")
    assert result.stdout == f"{HEADER}1\t3\t3\t{density}\ta;b;c\n"
    assert note in result.stderr if note else "rescaled" not in result.stderr


@pytest.mark.parametrize("weight", ["-0.5", "strong"])
def test_a_bad_weight_is_placed_and_can_be_ignored(cli, tmp_path, weight):
    (tmp_path / "net.tsv").write_text(TRIANGLE.format(0.9, 0.8, weight))
    arguments = ("dense", "--network", tmp_path / "net.tsv", "--out", tmp_path / "out.tsv")
    assert "net.tsv, line 3" in cli(*arguments, status=2).stderr
    assert not (tmp_path / "out.tsv").exists()
    cli(*arguments, "--unweighted")
    assert (tmp_path / "out.tsv").read_text() == f"{HEADER}1\t3\t3\t1\ta;b;c\n"


def test_finding_nothing_gives_a_header_and_advice(cli, network):
    result = cli("dense", "--network", network, "--density", 1, "--out", "-")
    assert result.stdout == HEADER
    assert "lower --density" in result.stderr


@pytest.mark.parametrize("algorithm", ["auto", "mds"])
def test_bytes_ignore_threads_and_the_order_of_rows(cli, network, tmp_path, algorithm):
    rows = [line.split("\t") for line in network.read_text().splitlines()[2:]]
    random.Random(0).shuffle(rows)
    (tmp_path / "other.tsv").write_text("".join(f"{b}\t{a}\t{weight}\n" for a, b, weight in rows))
    outputs = []
    for threads, path in ((1, network), (3, tmp_path / "other.tsv")):
        outputs.append(tmp_path / f"{threads}.parquet")
        options = ("--threads", threads, "--stats", tmp_path / "stats.json")
        cli("dense", "--network", path, "--algorithm", algorithm, *options, "--out", outputs[-1])
    assert outputs[0].read_bytes() == outputs[1].read_bytes()
    stats = json.loads((tmp_path / "stats.json").read_text())
    assert stats["patterns"] == len(netquarry.read_patterns(outputs[0])) > 20
    assert stats.keys() >= {"algorithm", "search_nodes", "search_seconds"}


def test_shards_merge_to_the_bytes_of_one_job(cli, network, tmp_path):
    start = ("dense", "--network", network, "--algorithm", "mds-scale", "--piece-size", 40)
    merge = []
    for number in (2, 1):
        merge += ["--merge", tmp_path / f"{number}.parquet"]
        cli(*start, "--shard", f"{number}/2", "--out", merge[-1])
    whole, merged = tmp_path / "whole.parquet", tmp_path / "merged.parquet"
    cli(*start, "--diversity", 6, "--out", whole)
    cli(*start, "--diversity", 6, *merge, "--out", merged)
    assert merged.read_bytes() == whole.read_bytes()
    for wrong, message in (
        (merge[:2], "are shards 2/2"),
        ([*merge, "--density", 0.7], "another density"),
        ([*merge, "--unweighted"], "another network"),
        (["--merge", whole], "is not a shard"),
        (["--shard", "1/2"], "must end in .parquet"),
    ):
        assert message in cli(*start, *wrong, "--out", "-", status=2).stderr


def test_auto_recovers_the_planted_complexes(network, tmp_path):
    (tmp_path / "planted.txt").write_text(files()["complexes.txt"])
    scores = netquarry.score(netquarry.dense(network), tmp_path / "planted.txt", network)
    assert scores["frac"][0] > 0.9
    assert scores["mmr"][0] > 0.8
