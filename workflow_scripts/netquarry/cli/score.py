from typing import Any

import click

from netquarry.cli import options
from netquarry.cli.network_options import network_options


@click.command("score")
@click.option(
    "--predicted",
    required=True,
    type=options.FILE,
    help="A pattern table, or any tool's file of one complex a line.",
)
@click.option(
    "--reference",
    required=True,
    type=options.FILE,
    help="Known complexes: one a line, or a CORUM table.",
)
@click.option(
    "--network", required=True, type=options.FILE, help="The network that they were found in."
)
@network_options
def command(predicted: str, reference: str, network: str, network_options: dict[str, Any]) -> None:
    """Score predicted complexes against known ones: frac, acc and mmr."""
    from netquarry.analyze.complex_scores import SCORES, GoldStandard
    from netquarry.formats.networks import read_network

    genes = read_network(network, **network_options).genes
    scores = GoldStandard(reference, genes).score(predicted)
    click.echo("\t".join(SCORES))
    click.echo("\t".join(f"{scores[name]:.4f}" for name in SCORES))
