"""The settings of a search for dense subgraphs, and the network that it runs on."""

import logging
import math
from dataclasses import asdict, dataclass, replace
from numbers import Integral, Real
from os import PathLike
from typing import Any, Unpack

import numpy as np

from netquarry.core.dense import MOST_NODES
from netquarry.formats.networks import NetworkOptions, read_edge_list
from netquarry.formats.table import Source
from netquarry.model.errors import InputError, LimitError
from netquarry.model.network import EdgeList, Network

log = logging.getLogger(__name__)

ALGORITHMS = ("auto", "mds", "mds-full", "mds-scale")
MDS_DENSITY = 0.6
MAX_NODES = 2_000_000
PIECE_SIZE = 500
PRUNE = 0.3
# STRING lists no link under 150, so smaller whole numbers are more likely counts.
_STRING_SCALE, _LEAST_STRING_SCORE = 1000, 150


@dataclass(frozen=True, kw_only=True)
class DenseSettings:
    """The options of `netquarry.dense`. `checked` fills in those that the algorithm needs."""

    algorithm: str = "auto"
    density: float | None = None
    top: int | None = None
    diversity: float | None = None
    prune: float | None = None
    max_nodes: int | None = None
    piece_size: int | None = None

    def checked(self) -> "DenseSettings":
        self._check_values()
        self._check_combination()
        defaults: dict[str, Any] = {} if self.algorithm == "auto" else {"density": MDS_DENSITY}
        if self.algorithm == "mds-full":
            defaults |= {"max_nodes": MAX_NODES, "prune": PRUNE if self.top else None}
        if self.algorithm == "mds-scale":
            defaults["piece_size"] = PIECE_SIZE
        return DenseSettings(**(defaults | self.given()))

    def given(self) -> dict[str, Any]:
        """The settings that have a value, as JSON values."""
        values = {name: value for name, value in asdict(self).items() if value is not None}
        return {name: np.asarray(value).item() for name, value in values.items()}

    def _check_values(self) -> None:
        if self.algorithm not in ALGORITHMS:
            raise InputError(
                f"there is no algorithm {self.algorithm!r}", f"Use one of {', '.join(ALGORITHMS)}."
            )
        rules = (
            ("density", Real, lambda x: 0 < x <= 1, "a number above 0 and at most 1, such as 0.6"),
            ("diversity", Real, lambda x: 0 < x < math.inf, "genes per complex, such as 4"),
            ("prune", Real, lambda x: 0 <= x <= 1, "a share from 0 to 1"),
            ("top", Integral, lambda x: x >= 1, "a whole number from 1"),
            ("max_nodes", Integral, lambda x: x >= 1, "a whole number from 1"),
            ("piece_size", Integral, lambda x: x >= 2, "a whole number from 2"),
        )
        for name, kind, allows, wanted in rules:
            value = getattr(self, name)
            if value is not None and not (isinstance(value, kind) and allows(value)):
                raise InputError(f"{_flag(name)} cannot be {value!r}", f"Give {wanted}.")
        if (self.max_nodes or 0) > MOST_NODES:
            raise LimitError("--max-nodes is past its limit", f"Give at most {MOST_NODES:,}.")

    def _check_combination(self) -> None:
        if self.top and self.diversity:
            raise InputError("--top and --diversity each set how many to keep", "Give only one.")
        owners = {"prune": "mds-full", "max_nodes": "mds-full", "piece_size": "mds-scale"}
        for name, owner in owners.items():
            if getattr(self, name) is not None and self.algorithm != owner:
                raise InputError(
                    f"{_flag(name)} means nothing to {self.algorithm}",
                    f"Leave it out, or use --algorithm {owner}.",
                )
        if self.prune and not self.top:
            raise InputError("--prune needs the number of complexes to aim at", "Add --top K.")


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def read_weighted_network(
    source: Source, *, weighted: bool = True, **options: Unpack[NetworkOptions]
) -> Network:
    """Read a network with weights in [0, 1], or with none if it has none or not `weighted`."""
    listed = read_edge_list(source, weights=weighted, **options)
    if not weighted or listed.weights is None:
        return Network.from_edge_list(replace(listed, weights=None))
    _refuse_bad_weights(listed, source if isinstance(source, str | PathLike) else None)
    network = Network.from_edge_list(listed)
    assert network.weights is not None
    largest = float(network.weights.max(initial=0))
    if largest <= 1:
        return network
    if _LEAST_STRING_SCORE <= largest <= _STRING_SCALE and not (network.weights % 1).any():
        log.info("the weights look like STRING's scores of 0 to 1000: rescaled to 0 to 1")
        return replace(network, weights=network.weights / _STRING_SCALE)
    log.warning("the weights pass 1: rescaled to 0 to 1, dividing by the largest, %g", largest)
    return replace(network, weights=network.weights / largest)


def _refuse_bad_weights(listed: EdgeList, file: str | PathLike[str] | None) -> None:
    assert listed.weights is not None
    bad = np.flatnonzero(~(np.isfinite(listed.weights) & (listed.weights >= 0)))
    if len(bad):
        first, second = (listed.genes[gene] for gene in listed.ends[bad[0]])
        others = f", and {len(bad) - 1:,} more are as bad" if len(bad) > 1 else ""
        raise InputError(
            f"the edge between {first!r} and {second!r} weighs {listed.weights[bad[0]]:g}{others}",
            "A weight is a confidence and cannot be negative: take absolute values, "
            "drop such edges with --min-score 0, or ignore the weights with --unweighted.",
            file=file,
        )
