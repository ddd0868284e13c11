"""`cohesive`, `frequent` and `merge`, as a user runs them."""

import json
import os
import signal
import subprocess
import sys
from itertools import combinations

import pytest

HEADER = "pattern\tsupport\tn_genes\tn_edges\tdensity\tmaximal\tattributes\tgenes"


@pytest.fixture
def cohesive(tmp_path):
    (tmp_path / "network.tsv").write_text("TP53\tMDM2\nMDM2\tCDK4\n")
    (tmp_path / "values.tsv").write_text("gene\tx\ty\nTP53\t2\t3\nMDM2\t-2\t\nCDK4\t1\t3\n")
    inputs = ["--network", tmp_path / "network.tsv", "--attributes", tmp_path / "values.tsv"]
    return ["cohesive", *inputs, "--min-support", 1]


def test_cohesive_prints_its_table_without_importing_pandas(cli, cohesive, tmp_path):
    traced = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    result = cli(*cohesive, "--out", "-", "--stats", tmp_path / "stats.json", env=traced)
    assert result.stdout.splitlines() == [
        HEADER,
        "1\t2\t1\t0\t0\tfalse\tx;y\tTP53",
        "2\t1\t2\t1\t1\ttrue\tx\tMDM2;TP53",
        "3\t1\t1\t0\t0\ttrue\ty\tCDK4",
    ]
    assert "numpy" in result.stderr
    assert "pandas.core" not in result.stderr
    stats = json.loads((tmp_path / "stats.json").read_text())
    assert stats["patterns"] == 3
    assert {"algorithm", "search_nodes", "search_seconds"} <= set(stats)


def test_frequent_takes_many_networks_after_one_flag(cli, tmp_path):
    texts = {"liver": "A1\tB1\nB1\tC1\n", "brain": "C1\tB1\nB1\tA1\nA1\tB1\n", "skin": "A1\tC1\n"}
    paths = [tmp_path / f"{name}.tsv" for name in texts]
    for path, text in zip(paths, texts.values(), strict=True):
        path.write_text(text)
    result = cli("frequent", "--networks", *paths, "--min-support", 2, "--edges", "--out", "-")
    assert result.stdout.splitlines() == [
        f"{HEADER}\tedge_a\tedge_b",
        f"1\t2\t3\t2\t{2 / 3}\ttrue\tliver;brain\tA1;B1;C1\tA1;B1\tB1;C1",
    ]
    counted = cli("frequent", "--count", "--min-support", 1, "--in", "skin", "--networks", *paths)
    assert counted.stdout == "1\n"


def test_merge_gives_the_bytes_of_one_run(cli, cohesive, tmp_path):
    whole, merged, *shards = (tmp_path / f"{name}.parquet" for name in ("whole", "merged", 1, 2))
    cli(*cohesive, "--out", whole)
    for shard in shards:
        cli(*cohesive, "--shard", f"{shard.stem}/2", "--out", shard)
    cli("merge", *shards, "--out", merged)
    assert merged.read_bytes() == whole.read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "either --out or --count"),
        (["--count", "--shard", "3"], "form I/N"),
        (["--shard", "1/2", "--out", "part.tsv"], "End --out in .parquet"),
        (["--max-patterns", 2, "--out", "all.tsv"], "Raise the minimum support"),
    ],
)
def test_a_refused_run_writes_nothing(cli, cohesive, tmp_path, arguments, message):
    assert message in cli(*cohesive, *arguments, status=2, cwd=tmp_path).stderr
    assert {path.name for path in tmp_path.iterdir()} == {"network.tsv", "values.tsv"}


def test_a_long_search_shows_progress_and_stops_on_ctrl_c(tmp_path):
    network = tmp_path / "clique.tsv"
    network.write_text("".join(f"G{a}\tG{b}\n" for a, b in combinations(range(30), 2)))
    command = [sys.executable, "-m", "netquarry", "frequent", "--networks", network]
    command += ["--min-support", "1", "--kind", "all", "--min-density", "0.99"]
    command += ["--threads", "1", "--out", tmp_path / "out.tsv"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        try:
            shown = b""
            while b"searching" not in shown and process.poll() is None:
                shown += process.stderr.read1()
            process.send_signal(signal.SIGINT)
            assert process.wait(30) == 130
        finally:
            process.kill()
        assert b"Traceback" not in process.stderr.read()
    assert list(tmp_path.iterdir()) == [network]
