"""The options and the output that `cohesive` and `frequent` share."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from netquarry.cli import options

if TYPE_CHECKING:
    from netquarry.model.patterns import Patterns


def mining_options(
    *, kind: str, baselines: list[str], rules: list[str]
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Every option but `--out` and `--stats` is a keyword of the library function."""
    shared = [
        click.option(
            "--min-support",
            required=True,
            type=click.IntRange(min=1),
            metavar="N",
            help="Conditions that a pattern needs.",
        ),
        click.option(
            "--kind",
            type=click.Choice(["closed", "maximal", "all"]),
            default=kind,
            help="Patterns that cannot grow at their own support, or at the minimum; or all.",
        ),
        click.option(
            "--min-genes",
            type=click.IntRange(min=1),
            default=1,
            metavar="N",
            help="Keep patterns with this many genes.",
        ),
        click.option(
            "--min-degree",
            type=click.IntRange(min=0),
            default=0,
            metavar="N",
            help="Keep patterns in which every gene has this many edges.",
        ),
        click.option(
            "--min-density",
            type=click.FloatRange(0, 1),
            default=0.0,
            metavar="X",
            help="Keep patterns in which this share of the pairs are edges.",
        ),
        _names("--containing", "containing", "GENE", "Keep patterns with this gene."),
        _names("--in", "in_conditions", "CONDITION", "Keep patterns with this condition."),
        _names("--not-in", "not_in", "CONDITION", "Keep patterns without this condition."),
        click.option(
            "--algorithm",
            type=click.Choice(["auto", "split", "growth", *baselines]),
            default="auto",
            help="All give the same patterns.",
        ),
        click.option(
            "--no-pruning",
            type=click.Choice(rules),
            multiple=True,
            help=f"Switch off a rule of {baselines[0]}. Repeatable.",
        ),
        options.threads,
        click.option(
            "--max-patterns",
            type=click.IntRange(min=1),
            default=10_000_000,
            metavar="N",
            help="Stop with an error past this many patterns.",
        ),
        click.option(
            "--shard",
            callback=_parse_shard,
            metavar="I/N",
            help="Search only part I of N, for `netquarry merge`.",
        ),
        options.stats,
        options.out(required=False),
        click.option("--count", is_flag=True, help="Print only the number of patterns."),
    ]

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        for option in reversed(shared):
            command = option(command)
        return command

    return decorate


def check_output(out: str | None, *, count: bool, is_shard: bool) -> None:
    if (out is not None) == count:
        raise click.UsageError("Give either --out or --count.")
    if is_shard and out is not None and not out.lower().endswith(".parquet"):
        raise click.UsageError("Only Parquet shards can be merged. End --out in .parquet.")


def write_results(patterns: "Patterns", *, out: str | None, stats: str | None) -> None:
    from netquarry.formats.output import write_json
    from netquarry.formats.patterns import write_patterns

    if out is None:
        click.echo(patterns.stats["patterns"])
    else:
        write_patterns(patterns, out)
    if stats is not None:
        write_json(dict(patterns.stats), stats)


def _names(flag: str, name: str, metavar: str, text: str) -> Callable[[Any], Any]:
    return click.option(flag, name, multiple=True, metavar=metavar, help=f"{text} Repeatable.")


def _parse_shard(_: click.Context, __: click.Parameter, text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if not (match := re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", text)):
        raise click.BadParameter(f"{text!r} is not of the form I/N, such as 3/16.")
    return int(match[1]), int(match[2])
