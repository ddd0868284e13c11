"""Connected edges that occur together in many networks (Salem et al. 2021)."""

from collections.abc import Mapping, Sequence

from netquarry.core import search as core
from netquarry.formats.networks import read_network_stack
from netquarry.formats.table import Source
from netquarry.mine import exact
from netquarry.model.network import NetworkStack
from netquarry.model.patterns import Patterns


def edge_problem(stack: NetworkStack) -> core.Problem:
    union = stack.network
    return core.Problem("edges", len(union.genes), union.edges, len(stack.conditions), stack.masks)


def frequent(
    networks: Sequence[Source] | Mapping[str, Source] | NetworkStack,
    *,
    min_support: int,
    kind: str = "maximal",
    edges: bool = False,
    min_genes: int = 1,
    min_edges: int = 1,
    min_degree: int = 0,
    min_density: float = 0.0,
    containing: exact.Names = (),
    in_conditions: exact.Names = (),
    not_in: exact.Names = (),
    algorithm: str = "auto",
    no_pruning: exact.Names = (),
    threads: int | None = None,
    max_patterns: int = exact.MAX_PATTERNS,
    shard: tuple[int, int] | None = None,
    count: bool = False,
) -> Patterns:
    """Find the connected sets of edges that are whole in `min_support` or more of the networks.

    docs/frequent.md defines every term. The options not listed here are those of `cohesive`.

    Parameters
    ----------
    networks
        Paths, or a mapping from each condition's name to a path, a DataFrame of edges or a
        networkx graph.
    kind
        ``maximal``: no edge can join and keep `min_support`. ``closed``: none can join and keep
        the support. ``all``: every set.
    edges
        List each pattern's edges too. The kind ``all`` always does.
    min_edges
        Keep only the patterns with that many edges.
    """
    settings = exact.selection(
        min_support=min_support,
        kind=kind,
        min_genes=min_genes,
        min_degree=min_degree,
        min_density=min_density,
        containing=containing,
        in_conditions=in_conditions,
        not_in=not_in,
    )
    settings["min_edges"] = exact.whole_number("the least number of edges", min_edges, least=1)
    settings["edges"] = bool(edges) or kind == "all"
    options = exact.execution(
        "edges",
        kind,
        algorithm=algorithm,
        no_pruning=no_pruning,
        threads=threads,
        max_patterns=max_patterns,
        shard=shard,
        count=count,
    )
    stack = read_network_stack(networks)
    return exact.find_patterns(
        "frequent",
        edge_problem(stack),
        stack.network.genes,
        stack.conditions,
        settings,
        options,
        is_shard=shard is not None,
    )
