"""Options that several commands share."""

from collections.abc import Callable
from typing import Any

import click

# The readers explain a missing or unreadable file themselves.
FILE = click.Path(readable=False)

threads = click.option(
    "--threads", type=click.IntRange(min=1), metavar="N", help="Threads to use.  [default: all]"
)
stats = click.option("--stats", type=FILE, metavar="F.json", help="Write figures of the search.")
seed = click.option("--seed", type=click.IntRange(min=0), default=0, help="Seed of random draws.")


def out(*, required: bool = True) -> Callable[[Any], Any]:
    """`--out`, checked before the work starts."""
    return click.option(
        "--out",
        required=required,
        type=FILE,
        callback=_check_table_path,
        help="Result table: .tsv, .tsv.gz, .parquet, or - for standard output.",
    )


def _check_table_path(_: click.Context, __: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        from netquarry.formats.table_writer import table_format

        table_format(path)
    return path
