"""`netquarry motifs`."""

from typing import Any

import click

from netquarry.cli import options
from netquarry.cli.network_options import network_options
from netquarry.cli.options import FILE

COUNT = click.IntRange(min=1)


@click.command("motifs")
@click.option("--network", required=True, type=FILE, help="Edges: a source and a target a line.")
@click.option("--selected", required=True, type=FILE, help="The genes of interest, one a line.")
@click.option("--labels", type=FILE, help="A gene and one of its labels a line.")
@click.option("--background", type=FILE, help="Genes to compare the selected with.  [default: all]")
@click.option("--max-edges", required=True, type=COUNT, metavar="N", help="Per motif; up to 8.")
@click.option("--max-vertices", type=COUNT, metavar="N", help="Per motif.  [default: any]")
@click.option(
    "--min-support",
    type=COUNT,
    metavar="N",
    help="Selected genes that must root a motif.  [default: derived from alpha]",
)
@click.option("--alpha", default=0.05, metavar="X", help="Level of the adjusted p.")
@click.option(
    "--correction",
    type=click.Choice(["bonferroni", "holm", "bh", "permutation"]),
    help="For testing many motifs; only permutation holds its level.  [default: bonferroni]",
)
@click.option(
    "--permutations",
    type=COUNT,
    metavar="N",
    help="Random selections; implies --correction permutation.  [default: 999]",
)
@options.seed
@click.option("--edge-labels", is_flag=True, help="The network's third column labels its edges.")
@click.option("--undirected", is_flag=True, help="Ignore the direction of edges.")
@click.option("--wildcard", is_flag=True, help="Add the label *, which fits every gene.")
@click.option("--all", is_flag=True, help="List every motif tested, significant or not.")
@click.option("--examples", is_flag=True, help="Add a column with the genes of one match.")
@click.option(
    "--max-patterns",
    type=COUNT,
    metavar="N",
    help="Stop if more motifs reach the support.  [default: 1,000,000]",
)
@network_options
@options.threads
@options.stats
@options.out()
def command(
    network: str,
    selected: str,
    network_options: dict[str, Any],
    stats: str | None,
    out: str,
    **settings: Any,
) -> None:
    """Find the wiring patterns that mark selected genes.

    A motif such as 1(kinase)->2(TF),2->2 is a small connected pattern around its root, vertex 1.
    It is significant when more selected genes root it than chance would have it.
    """
    from netquarry.formats.networks import read_edge_list
    from netquarry.formats.output import write_json
    from netquarry.formats.patterns import write_patterns
    from netquarry.mine.motifs import motifs

    given = {name: value for name, value in settings.items() if value is not None}
    if "permutations" in given and given.setdefault("correction", "permutation") != "permutation":
        raise click.UsageError("--permutations goes only with --correction permutation.")
    edges = read_edge_list(network, labels=given["edge_labels"], **network_options)
    patterns = motifs(edges, selected, **given)
    write_patterns(patterns, out)
    if stats is not None:
        write_json(dict(patterns.stats), stats)
