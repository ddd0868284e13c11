"""`netquarry subgraphs`."""

from typing import Any

import click

from netquarry.cli import mining, options
from netquarry.cli.network_options import network_options


@click.command("subgraphs")
@click.option("--network", required=True, type=options.FILE, help="The network's edges.")
@click.option(
    "--of",
    required=True,
    type=click.Choice(["vertices", "edges"]),
    help="What a subgraph is a set of.",
)
@click.option(
    "--max-size",
    type=click.IntRange(min=1),
    metavar="N",
    help="Search only sets of at most this many vertices, or edges.",
)
@click.option(
    "--algorithm",
    type=click.Choice(["auto", "miner", "rssp", "rasma"]),
    default="auto",
    help="miner or rssp for vertices, rasma for edges.",
)
@options.threads
@click.option(
    "--max-patterns",
    type=click.IntRange(min=1),
    default=10_000_000,
    metavar="N",
    help="Stop with an error rather than list more sets than this.",
)
@options.stats
@options.out(required=False)
@click.option("--count", is_flag=True, help="Print only the number of sets, in constant memory.")
@network_options
def command(
    network: str,
    network_options: dict[str, Any],
    out: str | None,
    stats: str | None,
    **search: Any,
) -> None:
    """List or count every connected subgraph of a network."""
    mining.check_output(out, count=search["count"], is_shard=False)
    from netquarry.formats.networks import read_network
    from netquarry.mine.subgraphs import subgraphs

    patterns = subgraphs(read_network(network, **network_options), **search)
    mining.write_results(patterns, out=out, stats=stats)
