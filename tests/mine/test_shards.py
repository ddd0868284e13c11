from functools import partial

import pytest

import brute_force
from netquarry import InputError, cohesive, frequent
from netquarry.formats.patterns import write_patterns
from netquarry.mine.shards import merge_shards


def small_cohesive(seed=3, n_conditions=9, **options):
    network, attributes, _ = brute_force.random_cohesive(seed, n_conditions, n_genes=11)
    return cohesive(network, attributes, **{"threshold": 1, "min_support": 2} | options)


def small_frequent(n_conditions=9, **options):
    stack, _ = brute_force.random_frequent(3, n_conditions, n_genes=7, n_edges=11)
    return frequent(stack, min_support=2, **options)


def file_bytes(patterns, path):
    write_patterns(patterns, path)
    return path.read_bytes()


@pytest.mark.parametrize("kind", ["closed", "maximal", "all"])
@pytest.mark.parametrize("algorithm", ["split", "growth"])
@pytest.mark.parametrize(
    "mine",
    [
        small_cohesive,
        partial(small_cohesive, n_conditions=70, direction="same"),
        partial(small_cohesive, tolerance=1.5),
        partial(small_cohesive, min_genes=12),
        small_frequent,
        partial(small_frequent, n_conditions=70, edges=True),
    ],
)
def test_merged_shards_have_the_bytes_of_one_run(tmp_path, mine, algorithm, kind):
    mine = partial(mine, kind=kind)
    for n_shards in (1, 5):
        shards = [mine(algorithm=algorithm, shard=(i + 1, n_shards)) for i in range(n_shards)]
        files = [tmp_path / f"{i}.parquet" for i in range(n_shards)]
        for shard, file in zip(shards, files, strict=True):
            write_patterns(shard, file)
        whole = file_bytes(mine(), tmp_path / "whole.parquet")
        assert file_bytes(merge_shards(shards), tmp_path / "merged.parquet") == whole
        assert file_bytes(merge_shards(files[::-1]), tmp_path / "merged.parquet") == whole


@pytest.mark.parametrize(
    ("second", "message"),
    [
        (None, "missing: '2/2'"),
        ({"shard": (1, 2)}, "repeated: '1/2'"),
        ({"shard": None}, "not a shard"),
        ({"shard": (2, 3)}, "number of shards"),
        ({"min_support": 3}, "min_support"),
        ({"algorithm": "growth"}, "algorithm"),
        ({"seed": 4}, "input"),
    ],
)
def test_merging_refuses_shards_that_do_not_make_one_search(second, message):
    shards = [small_cohesive(shard=(1, 2), algorithm="split")]
    if second is not None:
        shards.append(small_cohesive(**{"shard": (2, 2), "algorithm": "split"} | second))
    with pytest.raises(InputError, match=message):
        merge_shards(shards)
