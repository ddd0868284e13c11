from typing import Any

import click

from netquarry.cli import options
from netquarry.cli.frequent import ManyNetworks
from netquarry.cli.mined_from import mined_from

_COUNT = click.IntRange(min=1)


@click.command("representatives", cls=ManyNetworks)
@click.option("--patterns", required=True, type=options.FILE, help="Patterns of any method.")
@mined_from
@click.option(
    "--gene-sets", type=options.FILE, multiple=True, help="A collection, as GMT. Repeatable."
)
@click.option(
    "--background", type=options.FILE, help="A gene list or a network.  [default: the network]"
)
@click.option("--top", type=_COUNT, default=20, metavar="N", help="Most modules to list.")
@click.option(
    "--overlap",
    type=float,
    default=0.25,
    metavar="X",
    help="A module stands for patterns that share this much of the smaller one's genes.",
)
@click.option("--min-genes", type=_COUNT, default=3, metavar="N", help="Smallest candidate.")
@click.option("--max-genes", type=_COUNT, metavar="N", help="Largest candidate.")
@click.option(
    "--rank-by",
    type=click.Choice(["compactness", "pairs"]),
    default="compactness",
    help="Tight groups in many conditions first, or the most gene-condition pairs.",
)
@click.option(
    "--alpha",
    type=float,
    default=0.05,
    metavar="X",
    help="Largest p-value of a tested pattern, and largest q of a pathway.",
)
@options.out()
def command(
    patterns: str,
    network: Any,
    networks: Any,
    gene_sets: tuple[str, ...],
    background: str | None,
    out: str,
    **choices: Any,
) -> None:
    """Pick a short ranked list of modules that stands for many patterns."""
    from netquarry.analyze.representatives import ModuleOptions, representatives_table
    from netquarry.formats.table_writer import write_table

    table = representatives_table(
        patterns,
        ModuleOptions(**choices),
        network=network,
        networks=networks,
        gene_sets=gene_sets,
        background=background,
    )
    write_table(table, out)
