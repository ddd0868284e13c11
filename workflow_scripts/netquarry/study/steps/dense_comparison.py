"""Counting and scoring all predictions for one network, other tools' included."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from netquarry.analyze.complex_scores import GoldStandard, count_overlapping_pairs
from netquarry.core.dense import DenseSearch
from netquarry.formats.gene_sets import read_complexes
from netquarry.formats.output import write_json
from netquarry.formats.stored import load_json, load_model
from netquarry.mine.dense_settings import PIECE_SIZE
from netquarry.model.arrays import Floats, Ragged
from netquarry.model.gene_sets import GeneSets
from netquarry.model.names import match_genes
from netquarry.model.network import Network
from netquarry.study.job import Job
from netquarry.study.steps.reading import current_names

Row = dict[str, Any]


def compare(job: Job) -> None:
    network = load_model(Network, job.path("graph"))
    search = DenseSearch(network, threads=1)
    predictions = [*_ours(job), *_peers(job)]
    start = {"network": job.settings["network"]}
    pieces = search.partition(job.settings.get("piece_size", PIECE_SIZE))
    size = {
        "genes": len(network.genes),
        "edges": len(network.edges),
        "weighted": network.weights is not None,
        "pieces": int(pieces.max(initial=-1)) + 1,
    }
    counts = []
    for label, sets in predictions:
        if label["weights"] == "binarised" and network.weights is not None:
            continue
        counts.append(_count(label, sets.members))
        if label["density"] is None:
            densities = _densities(network, search, sets, label["method"])
            counts += [
                _count(label | {"density": level}, sets.members.take(densities >= level))
                for level in job.settings["densities"]
            ]
    tables: dict[str, list[Row]] = {
        "networks": [start | size],
        "counts": [start | row for row in counts],
        "gold-standards": [],
        "scores": [],
    }
    for name, path in zip(job.settings["gold_standards"], job.paths("gold_standards"), strict=True):
        known = _read(job, path)
        gold = GoldStandard(known, network.genes, file=path)
        tables["gold-standards"].append(
            {
                "gold_standard": name,
                "genes": len(known.genes),
                "complexes": len(known),
                "overlapping_pairs": count_overlapping_pairs(known),
            }
        )
        for label, sets in predictions:
            scores = {key: f"{value:.4f}" for key, value in gold.score(sets).items()}
            row = {"gold_standard": name, **label, "n_complexes": len(sets), **scores}
            tables["scores"].append(start | row)
    write_json(tables, job.path("rows"))


def _read(job: Job, path: Path) -> GeneSets:
    return current_names(job, read_complexes(path), path)


def _ours(job: Job) -> Iterator[tuple[Row, GeneSets]]:
    for variants, stats in zip(job.paths("variants"), job.paths("searches"), strict=True):
        stored = load_model(GeneSets, variants)
        numbers = np.array(stored.names, dtype=int)
        for number, label in enumerate(load_json(stats)["variants"]):
            sets = stored.members.take(numbers == number)
            yield label, GeneSets([""] * len(sets), stored.genes, sets)


def _peers(job: Job) -> Iterator[tuple[Row, GeneSets]]:
    for peer, path in zip(job.settings["peers"], job.paths("peers"), strict=True):
        yield (
            {"weights": peer["weights"], "method": peer["method"], "density": None},
            _read(job, path),
        )


def _densities(network: Network, search: DenseSearch, sets: GeneSets, method: str) -> Floats:
    """A gene that the network lacks counts as one without edges."""
    label = f"the predictions of {method}"
    positions = match_genes(sets.genes, network.genes, label=label, among_label="the network")
    inside = sets.members.renumber(positions)
    inside = Ragged(inside.offsets, inside.members[np.lexsort((inside.members, inside.rows))])
    paired = inside.sizes > 1
    present, sizes = inside.sizes[paired], sets.members.sizes[paired]
    share_of_pairs = present * (present - 1) / (sizes * (sizes - 1))
    densities = np.zeros(len(sets))
    densities[paired] = search.measure(inside.take(paired))[1] * share_of_pairs
    return densities


def _count(label: Row, sets: Ragged) -> Row:
    covered = len(np.unique(sets.members))
    named = {"method": label["method"], "density": label["density"]}
    return {**named, "complexes": len(sets), "covered_genes": covered}
