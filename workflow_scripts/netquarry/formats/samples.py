"""Sample sheets."""

import logging
import re
from collections.abc import Mapping

from netquarry.formats import gene_columns
from netquarry.formats.rows import fold
from netquarry.formats.table import Source, Table, read_table
from netquarry.model.errors import InputError, examples

log = logging.getLogger(__name__)

# In order of preference.
_SAMPLE_COLUMNS = (
    *("sample", "sample_id", "sample_name", "samples", "SAMPID", "barcode", "run"),
    *("library", "id", "name", "names"),
)
_GROUP_COLUMNS = (
    *("group", "condition", "sample_type", "type", "class", "tissue", "SMTSD"),
    *("status", "phenotype", "label", "stage", "treatment"),
)
_NO_GROUP = ("", "NA", "N/A", "n/a", "#N/A")


def read_sample_sheet(source: Source, *, column: str | None = None) -> dict[str, str]:
    """Return each sample's group, from `column`. A sample without a group is left out."""
    if isinstance(source, Mapping):
        return {str(sample): str(group) for sample, group in source.items()}
    table = read_table(source, header=True if column else None, is_header=_is_header)
    named = table.require(column) if column else None
    sample = _sample_column(table, named)
    group = _group_column(table, sample) if named is None else named
    rows = table.load(texts=[sample, group])
    gene_columns.require_rows(rows)
    gene_columns.refuse_blank(rows, sample, "sample")
    groups: dict[str, str] = {}
    for row, (name, own) in enumerate(zip(rows.texts(sample), rows.texts(group), strict=True)):
        if own not in _NO_GROUP and groups.setdefault(name, own) != own:
            cause = f"the sample {name!r} is listed as {groups[name]!r} and as {own!r}"
            raise rows.error(row, cause, "Keep one row for each sample.")
    if ungrouped := [name for name in rows.names[sample].distinct if name not in groups]:
        message = "%s: %d samples have nothing in %s: %s"
        log.warning(message, table.file, len(ungrouped), table.label(group), examples(ungrouped))
    names = sorted(set(groups.values()))
    if len(set(map(str.casefold, names))) < len(names):
        log.warning("%s: groups differ only in letter case: %s", table.file, examples(names, 9))
    return groups


def _is_header(cells: list[str], below: list[list[str]]) -> bool:
    folded = list(map(fold, cells))
    if not cells[0] or not set(map(fold, _SAMPLE_COLUMNS)).isdisjoint(folded):
        return len(cells) > 1
    # A group may be called "treatment" too, but then it recurs, or its sample has a number.
    recurs = any(cells[1:2] == row[1:2] for row in below)
    if recurs or re.search(r"\d", cells[0]):
        return False
    numbered = len(below) > 2 and all(re.search(r"\d", row[0]) for row in below)
    return numbered or not set(map(fold, _GROUP_COLUMNS)).isdisjoint(folded[1:])


def _sample_column(table: Table, group: int | None) -> int:
    row_names = table.has_header and not table.folded[0] and bool(table.peek(0))
    if row_names and not gene_columns.has_row_numbers(table):
        return 0
    found = (table.find(name) for name in _SAMPLE_COLUMNS)
    named = next((column for column in found if column not in (None, group)), None)
    if named is not None:
        return named
    return int(row_names and len(table.columns) > 2 and group != 1)


def _group_column(table: Table, sample: int) -> int:
    others = [i for i in range(len(table.columns)) if i != sample]
    others = [i for i in others if (table.folded[i] if table.has_header else table.peek(i))]
    if not others:
        remedy = "Give a column of samples and a column of their groups."
        raise InputError("has no column of groups", remedy, file=table.file)
    found = (table.find(name) for name in _GROUP_COLUMNS)
    group = next((column for column in found if column in others), others[0])
    assert group is not None
    if len(others) > 1:
        log.info("%s: took the groups from %s", table.file, table.label(group))
    return group
