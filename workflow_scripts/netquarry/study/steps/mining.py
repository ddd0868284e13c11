"""Running the `cohesive` and `frequent` searches."""

from netquarry.formats.output import write_json
from netquarry.formats.patterns import read_patterns, write_patterns
from netquarry.formats.stored import load_model
from netquarry.mine.cohesive import cohesive as mine_cohesive
from netquarry.mine.frequent import frequent as mine_frequent
from netquarry.mine.shards import merge_shards
from netquarry.model.matrix import GeneMatrix
from netquarry.model.network import Network, NetworkStack
from netquarry.model.patterns import Patterns
from netquarry.study.job import Job


def cohesive(job: Job) -> None:
    network = load_model(Network, job.path("graph"))
    attributes = load_model(GeneMatrix, job.path("attributes"))
    _store(mine_cohesive(network, attributes, threads=job.threads, **job.settings), job)


def frequent(job: Job) -> None:
    stack = load_model(NetworkStack, job.path("graph"))
    _store(mine_frequent(stack, threads=job.threads, **job.settings), job)


def merge(job: Job) -> None:
    merged = merge_shards([read_patterns(path) for path in job.paths("shards")])
    write_patterns(merged, job.path("patterns"))


def _store(patterns: Patterns, job: Job) -> None:
    write_patterns(patterns, job.path("patterns"))
    write_json(dict(patterns.stats), job.path("stats"))
