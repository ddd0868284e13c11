"""`netquarry cohesive`."""

from typing import Any

import click

from netquarry.cli import mining, options
from netquarry.cli.network_options import network_options


@click.command("cohesive")
@click.option("--network", required=True, type=options.FILE, help="The network's edges.")
@click.option("--attributes", required=True, type=options.FILE, help="Genes x conditions table.")
@click.option(
    "--threshold",
    type=click.FloatRange(min=0),
    metavar="X",
    help="A gene has a condition where |value| >= X.  [default: 2; 1 for a table of 0 and 1]",
)
@click.option(
    "--direction",
    type=click.Choice(["any", "up", "down", "same"]),
    default="any",
    help="How a pattern's genes must change in a condition.",
)
@click.option(
    "--tolerance",
    type=click.FloatRange(min=0),
    metavar="X",
    help="A pattern's values in a condition may differ by at most X.",
)
@mining.mining_options(
    kind="closed", baselines=["csminer", "rssp"], rules=["anchor", "covered", "rest", "neighbours"]
)
@network_options
def command(
    network: str,
    attributes: str,
    network_options: dict[str, Any],
    out: str | None,
    stats: str | None,
    **search: Any,
) -> None:
    """Find connected genes that change together in many conditions."""
    mining.check_output(out, count=search["count"], is_shard=search["shard"] is not None)
    from netquarry.formats.networks import read_network
    from netquarry.mine.cohesive import cohesive

    patterns = cohesive(read_network(network, **network_options), attributes, **search)
    mining.write_results(patterns, out=out, stats=stats)
