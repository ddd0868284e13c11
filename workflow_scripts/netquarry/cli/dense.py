import re
from typing import Any

import click

from netquarry.cli import options
from netquarry.cli.network_options import network_options


def _parse_shard(_: click.Context, __: click.Parameter, text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    match = re.fullmatch(r"(\d{1,9})/(\d{1,9})", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise click.BadParameter("give I/N with I from 1 to N, such as 2/8")
    return int(match[1]), int(match[2])


@click.command("dense")
@click.option("--network", required=True, type=options.FILE, help="Edges, with or without weights.")
@click.option(
    "--algorithm",
    type=click.Choice(["auto", "mds", "mds-full", "mds-scale"]),
    default="auto",
    help="auto needs no setting. The others are MDS: leftmost branch, full tree, and by pieces.",
)
@click.option(
    "--density",
    type=float,
    metavar="X",
    help="Least mean weight over a complex's pairs.  [default: none for auto, else 0.6]",
)
@click.option("--top", type=int, metavar="K", help="Keep at most K complexes.")
@click.option(
    "--diversity", type=float, metavar="T", help="Thin out to about T covered genes per complex."
)
@click.option("--unweighted", is_flag=True, help="Count every edge as 1.")
@click.option(
    "--prune",
    type=float,
    metavar="X",
    help="mds-full with --top: how hard to prune by diversity, 0 to 1.  [default: 1]",
)
@click.option(
    "--max-nodes", type=int, metavar="N", help="mds-full: the search's budget.  [default: 2000000]"
)
@click.option(
    "--piece-size", type=int, metavar="N", help="mds-scale: most genes in a piece.  [default: 500]"
)
@click.option(
    "--shard",
    metavar="I/N",
    callback=_parse_shard,
    help="mds-scale: mine only the I-th of N shares of the pieces, for --merge.",
)
@click.option(
    "--merge",
    multiple=True,
    type=options.FILE,
    help="mds-scale: finish from the shards' files. Give it once for each.",
)
@network_options
@options.threads
@options.stats
@options.out()
def command(
    network: str,
    unweighted: bool,
    shard: tuple[int, int] | None,
    merge: tuple[str, ...],
    network_options: dict[str, Any],
    threads: int | None,
    stats: str | None,
    out: str,
    **chosen: Any,
) -> None:
    """Find protein complexes: dense groups that overlap little."""
    from netquarry.formats.output import write_json
    from netquarry.formats.patterns import write_patterns
    from netquarry.formats.table_writer import table_format
    from netquarry.mine.dense import find_dense
    from netquarry.mine.dense_network import read_weighted_network
    from netquarry.mine.dense_settings import DenseSettings
    from netquarry.mine.dense_shards import merge_shards, mine_shard

    settings = DenseSettings(**chosen).checked()
    if (shard or merge) and settings.algorithm != "mds-scale":
        raise click.UsageError("--shard and --merge need --algorithm mds-scale.")
    if shard and merge:
        raise click.UsageError("Give either --shard or --merge.")
    if shard and table_format(out) != "parquet":
        raise click.UsageError("A shard's --out must end in .parquet, which keeps its settings.")
    graph = read_weighted_network(network, weighted=not unweighted, **network_options)
    if shard:
        patterns = mine_shard(graph, settings, shard, threads=threads)
    elif merge:
        patterns = merge_shards(graph, settings, merge, threads=threads)
    else:
        patterns = find_dense(graph, settings, threads=threads)
    write_patterns(patterns, out)
    if stats:
        write_json(dict(patterns.stats), stats)
