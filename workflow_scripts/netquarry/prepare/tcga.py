"""What TCGA's barcodes and clinical tables say about a sample."""

import logging
import re
from collections import defaultdict
from collections.abc import Sequence

from netquarry.formats.table import Source, read_table
from netquarry.model.errors import InputError, examples

log = logging.getLogger(__name__)

# R turns the hyphens of column names into dots.
_BARCODE = re.compile(r"(TCGA[-._]\w\w[-._]\w{4})(?:[-._](\d\d)(?:[A-Z].*|[-._].*)?)?", re.I)
# 03 is the primary sample of a blood cancer.
_SAMPLE_TYPES = {"01": "tumor", "03": "tumor", "11": "normal"}
# A sample takes the first of these that is filled in for its patient.
_STAGE_COLUMNS = ("ajcc_pathologic_stage", "figo_stage", "ajcc_clinical_stage")
_STAGE = re.compile(r"\b(IV|I{1,3})(?:[A-CS]\d?)?\b")


def sample_code(barcode: str) -> str | None:
    """Return the two digits of the sample type, or None if this is no sample's barcode."""
    parts = _BARCODE.fullmatch(barcode)
    return parts[2] if parts else None


def sample_type(barcode: str) -> str | None:
    """Return tumor (primary), normal (solid tissue) or other, or None as `sample_code` does."""
    code = sample_code(barcode)
    return code and _SAMPLE_TYPES.get(code, "other")


def _patient(barcode: str) -> str:
    parts = _BARCODE.fullmatch(barcode)
    return re.sub(r"[._]", "-", parts[1].upper()) if parts else barcode


def groups_by_stage(samples: Sequence[str], clinical: Source) -> dict[str, str]:
    """Return ``normal``, or ``I`` to ``IV``, for each sample that is either.

    The sample type decides first, since a normal sample carries its patient's stage.
    """
    stages = _patients_stages(clinical)
    groups, unknown = {}, []
    for sample in samples:
        kind = sample_type(sample)
        if kind == "normal":
            groups[sample] = kind
        elif kind == "tumor" and len(found := stages.get(_patient(sample), set())) == 1:
            groups[sample] = next(iter(found))
        elif kind == "tumor":
            unknown.append(sample)
    if unknown:
        log.warning(
            "%d tumours have no stage, or conflicting ones, and are left out: %s",
            len(unknown),
            examples(unknown),
        )
    return groups


def _patients_stages(clinical: Source) -> dict[str, set[str]]:
    table = read_table(clinical)
    key = table.require("sample", "submitter_id", "barcode")
    found = (table.find(f"{name}.diagnoses", name) for name in _STAGE_COLUMNS)
    columns = [column for column in found if column is not None]
    if not columns:
        raise InputError(
            f"has no stage column ({', '.join(_STAGE_COLUMNS)})",
            "Not every cohort is staged: split this one by sample_type or by a sample sheet.",
            file=table.file,
        )
    rows = table.load(texts=[key, *columns])
    patients = [_patient(barcode) for barcode in rows.texts(key)]
    stages: dict[str, set[str]] = {}
    for column in reversed(columns):
        named = defaultdict(set)
        # A patient with several diagnoses has a list of stages in one cell.
        for patient, cell in zip(patients, rows.texts(column), strict=True):
            for stage in _STAGE.findall(cell.upper()):
                named[patient].add(stage)
        stages |= named
    return stages
