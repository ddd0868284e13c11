"""A study's plan: where its files lie and what it writes. Planning computes no result."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from netquarry.model.errors import InputError

FIGURE_FORMATS = ("png", "svg")


@dataclass(frozen=True)
class Input:
    """A file that a study starts from."""

    path: str
    options: Mapping[str, Any] = field(default_factory=dict)  # for its reader
    origin: Mapping[str, Any] = field(default_factory=dict)  # for the provenance
    is_local: bool = True  # it exists before any job runs


@dataclass(frozen=True)
class Task:
    """One job. It runs again when an input, a setting or the code of its step changes."""

    step: str  # MODULE.FUNCTION in netquarry.study.steps
    inputs: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    settings: Mapping[str, Any] = field(default_factory=dict)  # JSON values


@dataclass(frozen=True)
class Threshold:
    """One pattern file of a study."""

    key: str  # in file names: support-4
    label: str  # for readers: support 4
    columns: Mapping[str, Any]  # how its rows start in tables: {"min_support": 4}


@dataclass(frozen=True)
class Product:
    """A table or a figure, which the report shows, or another file that the study writes."""

    kind: Literal["table", "figure", "file"]
    name: str  # of a table or a figure without its ending; of a file, its path in the study
    title: str = ""
    caption: str = ""


class Plan(ABC):
    """What every method's plan shares. `settings` is the study's config, `config` the whole."""

    def __init__(self, settings: Mapping[str, Any], config: Mapping[str, Any]) -> None:
        self.settings, self.config = settings, config
        self.name = str(settings["name"])
        self.method: str = settings["method"]
        self.key = file_name(self.name)
        self.results: str = config["results"]
        self.folder = f"{self.results}/{self.key}"

    @property
    @abstractmethod
    def thresholds(self) -> list[Threshold]:
        """From the loosest to the strictest."""

    @abstractmethod
    def products(self) -> list[Product]:
        """What the method itself writes. Stages add theirs: see ``result_products``."""

    @abstractmethod
    def inputs(self) -> dict[str, list[Input]]:
        """The method's own inputs, by their key in the config."""

    @abstractmethod
    def check(self) -> None:
        """Raise ``self.fault(...)`` for what the schema cannot see, before any job starts."""

    def graph(self, threshold: str) -> str:
        """The stored model that `threshold` was mined from."""
        return self.work("network.npz")

    def background(self, threshold: str) -> str:
        """The stored list of the genes that enrichment draws from."""
        return self.work("background.npz")

    @property
    def attributes(self) -> str | None:
        """A stored genes x conditions matrix, where the method has one."""
        return None

    @property
    def least_sizes(self) -> dict[str, int]:
        """The least value of each size column for a pattern to be analysed."""
        return {"n_genes": self.settings.get("min_genes", 1)}

    @cached_property
    def collections(self) -> dict[str, str]:
        """The name of each collection of gene sets, by its name in paths."""
        return self.keyed(self.settings.get("gene_sets", {}), "gene_sets")

    def threshold(self, key: str) -> Threshold:
        return next(threshold for threshold in self.thresholds if threshold.key == key)

    def patterns(self, threshold: str) -> str:
        return f"{self.folder}/patterns/{threshold}.parquet"

    def gene_sets(self, collection: str) -> str:
        return self.work(f"gene-sets/{collection}.npz")

    def enrichment(self, threshold: str, collection: str, of: Literal["patterns", "sets"]) -> str:
        return f"{self.folder}/enrichment/{threshold}/{collection}.{of}.parquet"

    def significance(self, threshold: str) -> str | None:
        """A table of `pattern` and `p_value`, where the study tests its patterns."""
        if not self.settings.get("significance"):
            return None
        return f"{self.folder}/significance/{threshold}.parquet"

    def work(self, name: str) -> str:
        return f"{self.folder}/work/{name}"

    def table(self, name: str) -> str:
        return f"{self.folder}/tables/{name}.tsv"

    def figure(self, name: str, ending: str) -> str:
        return f"{self.folder}/figures/{name}.{ending}"

    def files(self, product: Product) -> list[str]:
        if product.kind == "figure":
            return [self.figure(product.name, ending) for ending in FIGURE_FORMATS]
        if product.kind == "table":
            return [self.table(product.name)]
        return [f"{self.folder}/{product.name}"]

    def pick(self, *keys: str) -> dict[str, Any]:
        """Those of `keys` that the study sets."""
        return {key: self.settings[key] for key in keys if key in self.settings}

    def keyed(self, names: Iterable[str], what: str) -> dict[str, str]:
        """Each of `names` by its name in paths."""
        return keyed_by_file_name(names, f"study {self.name!r}, {what}")

    def fault(self, cause: str, remedy: str) -> InputError:
        return InputError(f"study {self.name!r}: {cause}", remedy)


def file_name(name: str) -> str:
    """`name`, less what a file system, a wildcard or an option parser would misread."""
    safe = re.sub(r'[\x00-\x1f/\\{}<>:"|?*]|^[. -]|[. ]$', "_", name)
    return safe.encode()[:120].decode(errors="ignore") or "_"


def keyed_by_file_name(names: Iterable[str], what: str) -> dict[str, str]:
    keyed: dict[str, str] = {}
    taken: dict[str, str] = {}
    for name in names:
        key = file_name(name)
        # Some file systems ignore letter case.
        if key.casefold() in taken:
            raise InputError(
                f"{what}: {taken[key.casefold()]!r} and {name!r} would have one name",
                "Rename one of them.",
            )
        keyed[key] = taken[key.casefold()] = name
    return keyed
