"""Connected genes that share conditions (Hakim and Salem 2024)."""

import logging
from dataclasses import dataclass

import numpy as np

from netquarry.core import search as core
from netquarry.formats.matrices import read_attributes
from netquarry.formats.networks import read_network
from netquarry.formats.table import Source
from netquarry.mine import exact
from netquarry.model.arrays import Flags, Floats, pack_masks
from netquarry.model.errors import InputError
from netquarry.model.matrix import GeneMatrix
from netquarry.model.names import match_genes
from netquarry.model.network import Network
from netquarry.model.patterns import Patterns

log = logging.getLogger(__name__)

DEFAULT_THRESHOLD = 2.0
DIRECTIONS = ("any", "up", "down", "same")


@dataclass(frozen=True, eq=False)
class GeneConditions:
    """Which of a network's genes have which conditions."""

    network: Network
    conditions: list[str]
    values: Floats  # shape (the network's genes, conditions); NaN where blank or not listed
    threshold: float
    direction: str

    @property
    def flags(self) -> Flags:
        """Whether each gene has each condition."""
        if self.direction == "up":
            return self.values >= self.threshold
        if self.direction == "down":
            return self.values <= -self.threshold
        return np.abs(self.values) >= self.threshold

    def problem(self, *, tolerance: float | None = None) -> core.Problem:
        flags = self.flags
        if self.direction == "same":
            signed = np.stack([flags & (self.values > 0), flags & (self.values < 0)], axis=2)
            flags = signed.reshape(len(flags), 2 * len(self.conditions))
        if tolerance is not None and len(infinite := np.argwhere(np.isinf(self.values))):
            gene, condition = infinite[0]
            raise InputError(
                f"{self.network.genes[gene]!r} is infinite in {self.conditions[condition]!r}",
                "A tolerance needs finite values: cap it, or leave it blank.",
            )
        return core.Problem(
            "genes",
            len(self.network.genes),
            self.network.edges,
            len(self.conditions),
            pack_masks(flags),
            two_signs=self.direction == "same",
            values=None if tolerance is None else self.values,
            tolerance=tolerance or 0.0,
        )


def gene_conditions(
    network: Network,
    attributes: GeneMatrix,
    *,
    threshold: float | None = None,
    direction: str = "any",
) -> GeneConditions:
    """Match `attributes` to the network's genes, and settle the threshold."""
    exact.one_of("the direction", direction, DIRECTIONS)
    if threshold is None:
        values = attributes.values
        binary = ((values == 0) | (values == 1) | np.isnan(values)).all()
        threshold = 1.0 if binary else DEFAULT_THRESHOLD
    threshold = exact.real_number("the threshold", threshold)
    if direction == "same" and threshold == 0:
        raise InputError(
            "at a threshold of 0, a value of 0 is neither up nor down",
            "With the direction 'same', give a threshold above 0.",
        )
    positions = match_genes(
        network.genes, attributes.genes, label="the network", among_label="the attributes"
    )
    return GeneConditions(
        network, attributes.columns, attributes.rows_at(positions), threshold, direction
    )


def cohesive(
    network: Source,
    attributes: Source,
    *,
    min_support: int,
    threshold: float | None = None,
    kind: str = "closed",
    direction: str = "any",
    tolerance: float | None = None,
    min_genes: int = 1,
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
    """Find the connected sets of genes that all have `min_support` or more of the same conditions.

    docs/cohesive.md defines every term.

    Parameters
    ----------
    network
        A path, a DataFrame of edges, a networkx graph or a `Network`.
    attributes
        A path or a DataFrame, with a row per gene and a column per condition.
    threshold
        A gene has a condition where ``|value| >= threshold``. The default is 2, or 1 for a table
        of only 0 and 1.
    kind
        ``closed``: no gene can join and keep the support. ``maximal``: none can join and keep
        `min_support`. ``all``: every set.
    direction
        ``any``, only values that are ``up``, only ``down``, or the ``same`` way in all the genes.
    tolerance
        A set has a condition only if its values there differ by at most this.
    min_genes, min_degree, min_density, containing, in_conditions, not_in
        Keep only the patterns with that many genes, that many neighbours inside for every gene,
        that density, all those genes, all those conditions, and none of those.
    algorithm, no_pruning, threads
        How to search. They never change the result.
    max_patterns
        Raise `LimitError` if there are more.
    shard
        ``(i, n)`` finds part ``i`` of ``n``, from 1, for `merge_shards`.
    count
        Store no pattern and ignore the limits. The number is in ``.stats["patterns"]``.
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
    options = exact.execution(
        "genes",
        kind,
        algorithm=algorithm,
        no_pruning=no_pruning,
        threads=threads,
        max_patterns=max_patterns,
        shard=shard,
        count=count,
    )
    if tolerance is not None:
        tolerance = exact.real_number("the tolerance", tolerance)
        if algorithm not in core.OWN_ALGORITHMS:
            raise InputError(f"{algorithm} takes no tolerance", "Leave out --algorithm.")
    marked = gene_conditions(
        read_network(network), read_attributes(attributes), threshold=threshold, direction=direction
    )
    problem = marked.problem(tolerance=tolerance)
    if not np.any(problem.masks):
        log.warning("no gene of the network reaches the threshold of %g", marked.threshold)
    settings |= {"threshold": marked.threshold, "direction": direction, "tolerance": tolerance}
    return exact.find_patterns(
        "cohesive",
        problem,
        marked.network.genes,
        marked.conditions,
        settings,
        options,
        is_shard=shard is not None,
    )
