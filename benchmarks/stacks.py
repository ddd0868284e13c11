"""The inputs of `frequent`: real where they are present, else synthetic."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import netquarry
from benchmarks.harness import Bench
from benchmarks.inputs import write_edges
from netquarry.model.arrays import Flags, Indices

MODULE_GENES = 50
SAMPLE_TYPES = {"01": "tumor", "11": "normal"}


@dataclass(frozen=True)
class Stack:
    label: str
    networks: list[Path]


def cancers(bench: Bench) -> Stack:
    """The coexpression networks of 11 cancers, tumour and normal apart."""
    if not bench.shared:
        return _synthetic(bench, n_networks=22, n_genes=8_000, cut=-1.5)
    folder = bench.folder / "cancers"
    if not folder.exists():
        folder.mkdir()
        for table in (bench.shared / "data/expression").glob("*.tsv.gz"):
            _write_coexpression(table, folder)
    return Stack("22 coexpression networks", sorted(folder.iterdir()))


def tissues(bench: Bench) -> Stack:
    """Networks with the size and sparsity of the RASMA paper's."""
    if not bench.shared:
        return _synthetic(bench, n_networks=35, n_genes=4_000, cut=-0.5)
    folder = bench.folder / "tissues"
    if not folder.exists():
        simulator = bench.shared / "tools/simulate_tissues.py"
        subprocess.run([sys.executable, simulator, folder], check=True)
    return Stack("35 simulated tissues", sorted(folder.iterdir()))


def cell_types(bench: Bench) -> Stack:
    if not bench.shared:
        return _synthetic(bench, n_networks=156, n_genes=1_000, cut=0.4)
    return Stack("156 cell types", sorted((bench.shared / "data/celltypes").glob("*.txt.gz")))


def synthetic_edges(n_genes: int, *, n_networks: int, cut: float) -> tuple[Indices, Flags]:
    """Edges within modules, and the networks that hold each: where both genes pass `cut`."""
    rng = np.random.default_rng(0)
    pairs = np.column_stack(np.triu_indices(MODULE_GENES, 1))
    edges = np.concatenate([pairs + first for first in range(0, n_genes, MODULE_GENES)])
    edges = edges[rng.random(len(edges)) < 0.3].astype(np.int32)
    module_activity = rng.normal(size=(n_genes // MODULE_GENES, n_networks))
    activity = 2 * np.repeat(module_activity, MODULE_GENES, axis=0)
    activity += rng.normal(size=activity.shape) + 0.5 * rng.normal(size=(n_genes, 1))
    return edges, activity[edges].min(axis=1) > cut


def write_stack(edges: Indices, present: Flags, folder: Path) -> list[Path]:
    paths = [folder / f"network{index:03}.tsv" for index in range(present.shape[1])]
    for path, held in zip(paths, present.T, strict=True):
        write_edges(edges[held], path)
    return paths


def _synthetic(bench: Bench, *, n_networks: int, n_genes: int, cut: float) -> Stack:
    """`cut` is set so that the lowest support measured gives tens of thousands of patterns."""
    folder = bench.folder / f"stack-of-{n_networks}"
    if not folder.exists():
        n_genes = MODULE_GENES if bench.quick else n_genes
        write_stack(*synthetic_edges(n_genes, n_networks=n_networks, cut=cut), folder)
    return Stack(f"{n_networks} synthetic networks", sorted(folder.iterdir()))


def _write_coexpression(table: Path, folder: Path) -> None:
    import pandas as pd

    expression = pd.read_csv(table, sep="\t", index_col=0)
    for code, sample_type in SAMPLE_TYPES.items():
        samples = expression.loc[:, expression.columns.str[13:15] == code]
        edges = netquarry.coexpression(samples, threshold=0.7)[["gene_a", "gene_b"]]
        name = f"{table.name.split('.')[0]}-{sample_type}.tsv"
        edges.to_csv(folder / name, sep="\t", index=False)
