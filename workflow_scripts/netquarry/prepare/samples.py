"""Sorting samples into groups, by a sample sheet or by their TCGA barcodes."""

import logging
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from netquarry.model.errors import InputError, examples
from netquarry.model.matrix import GeneMatrix
from netquarry.model.names import find_names
from netquarry.prepare.tcga import sample_code

log = logging.getLogger(__name__)

# By the first digit of the sample type: 01 to 09, and 10 to 19.
_SAMPLE_TYPES = {"0": "tumor", "1": "normal"}


def group_samples(
    samples: Sequence[str], sheet: Mapping[str, str] | None = None
) -> dict[str, list[str]]:
    """Return each group's samples. Without a sheet the groups are `tumor` and `normal`."""
    labels = _from_barcodes(samples) if sheet is None else _from_sheet(samples, sheet)
    groups = defaultdict(list)
    for sample, label in labels.items():
        groups[label].append(sample)
    return dict(sorted(groups.items()))


def take_samples(matrix: GeneMatrix, samples: list[str]) -> GeneMatrix:
    return GeneMatrix(matrix.genes, samples, matrix.values[:, find_names(samples, matrix.columns)])


def _from_barcodes(samples: Sequence[str]) -> dict[str, str]:
    types = {sample: code[0] for sample in samples if (code := sample_code(sample))}
    if others := [sample for sample in samples if sample not in types]:
        raise InputError(
            f"{len(others)} of {len(samples)} samples are not named by a TCGA barcode with a "
            f"sample type, such as TCGA-A7-A0CE-01A: {examples(others)}",
            "Give a sample sheet that names each sample's group.",
        )
    if neither := [sample for sample in samples if types[sample] not in _SAMPLE_TYPES]:
        log.warning("left out as neither tumor nor normal: %s", examples(neither))
    return {sample: _SAMPLE_TYPES[kind] for sample, kind in types.items() if kind in _SAMPLE_TYPES}


def _from_sheet(samples: Sequence[str], sheet: Mapping[str, str]) -> dict[str, str]:
    uses = Counter(map(_as_r_name, sheet))
    renamed = {_as_r_name(name): name for name in sheet if uses[_as_r_name(name)] == 1}
    listed = {name: name if name in sheet else renamed.get(_as_r_name(name)) for name in samples}
    if missing := [sample for sample in samples if listed[sample] is None]:
        raise InputError(
            f"{len(missing)} of {len(samples)} samples have no group in the sample sheet: "
            f"{examples(missing)}; it lists {examples(sheet)}",
            "Give each of them a group, or remove their columns.",
        )
    return {sample: sheet[name] for sample, name in listed.items() if name is not None}


def _as_r_name(name: str) -> str:
    """What R makes of a column name when it reads a table."""
    return re.sub(r"^(?=\d)", "X", re.sub(r"\W", ".", name))
