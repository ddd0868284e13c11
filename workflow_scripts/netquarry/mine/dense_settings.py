"""The settings of a search for dense subgraphs."""

import math
from dataclasses import asdict, dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np

from netquarry.core.dense import MOST_NODES
from netquarry.model.errors import InputError, LimitError

ALGORITHMS = ("auto", "mds", "mds-full", "mds-scale")
MDS_DENSITY = 0.6
MAX_NODES = 2_000_000
PIECE_SIZE = 500
PRUNE = 1.0
# The settings that only one algorithm takes.
OWNERS = {"prune": "mds-full", "max_nodes": "mds-full", "piece_size": "mds-scale"}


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
        for name, owner in OWNERS.items():
            if getattr(self, name) is not None and self.algorithm != owner:
                raise InputError(
                    f"{_flag(name)} means nothing to {self.algorithm}",
                    f"Leave it out, or use --algorithm {owner}.",
                )
        if self.prune and not self.top:
            raise InputError("--prune needs the number of complexes to aim at", "Add --top K.")


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
