"""Sample sheets."""

from collections.abc import Mapping

from netquarry.formats.table import Source, read_table


def read_sample_sheet(source: Source, *, column: str | None = None) -> dict[str, str]:
    """Return each sample's group. A sample whose group is blank is left out."""
    if isinstance(source, Mapping):
        return dict(source)
    table = read_table(source)
    group = table.require(column) if column else 1
    rows = table.load(texts=[0, group])
    return dict(zip(rows.texts(0), rows.texts(group), strict=True))
