"""A configured input, which is a path or a source, as a file of the workflow."""

import glob
import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from netquarry.model.errors import InputError
from netquarry.sources.catalog import SourceFile, download_address, resolve_source
from netquarry.study.plan import Input, Plan

DEMO_FOLDER = "_demo-data"
DOWNLOAD_FOLDER = "_downloads"
# What a source must hold to serve under each key. A URL may hold anything.
_HOLDS = {
    "network": ["network"],
    "networks": ["network"],
    "background": ["network"],
    "attributes": ["counts"],
    "expression": ["counts", "expression"],
    "gene_sets": ["gene_sets"],
    "gold_standards": ["gene_sets"],
    "gene_names": ["gene_names"],
}
_NETWORK_OPTIONS = ("header", "min_score", "organism", "evidence", "names")
# A list under one of these keys stands for a spec for each of its items.
_PLURAL_KEYS = ("cohort", "tissue")


@dataclass(frozen=True)
class InputFile(Input):
    given_name: str | None = None
    source: SourceFile | None = None
    names: "InputFile | None" = None  # the table that turns its ids into symbols
    clinical: "InputFile | None" = None

    @property
    def name(self) -> str:
        """What it is called as a condition or a network."""
        from netquarry.formats.networks import network_name

        return self.given_name or network_name(self.path)


def resolve(plan: Plan, spec: Any, role: str) -> InputFile:
    """The one file of `spec`. `role` starts with its key in the config."""
    values = dict(spec) if isinstance(spec, Mapping) else {"path": spec}
    name = str(values.pop("name", "")) or None
    if values.get("source") == "demo":
        path = f"{plan.results}/{DEMO_FOLDER}/{values['file']}"
        origin = {"source": "synthetic demo data"}
        return InputFile(path, origin=origin, is_local=False, given_name=name)
    holds = _HOLDS.get(role.partition(",")[0], [])
    options = {}
    if values.get("source", "url") == "url":
        options = {key: values.pop(key) for key in _NETWORK_OPTIONS if key in values}
    if options and "network" not in holds:
        raise plan.fault(f"{role}: only a network takes `{next(iter(options))}`", "Remove it.")
    names = resolve(plan, options.pop("names"), "gene_names") if "names" in options else None
    if "source" not in values:
        path = _local_file(plan, values["path"], role)
        return InputFile(path, options, given_name=name, names=names)
    try:
        source = resolve_source(values)
        download_address(source, plan.config.get("mirror"))
    except InputError as error:
        raise plan.fault(f"{role}: {error.cause}", error.remedy) from error
    if source.holds not in (*holds, "anything"):
        cause = f"{role}: {source.label} cannot serve here: it holds {source.holds}"
        raise plan.fault(cause.replace("holds gene_", "holds gene "), "See docs/sources.md.")
    file = _source_file(plan, source, role)
    return replace(
        file,
        options={**file.options, **options},
        given_name=name or source.name,
        names=names or file.names,
    )


def _source_file(plan: Plan, source: SourceFile, role: str) -> InputFile:
    origin = {"source": source.label, "release": source.release}
    if source.path is None:
        origin["address"] = download_address(source, plan.config.get("mirror"))
        key = hashlib.sha256(f"{source.address} {source.sha256}".encode()).hexdigest()[:12]
        path = f"{plan.results}/{DOWNLOAD_FOLDER}/{source.source}-{key}/{source.file_name}"
    else:
        path = _local_file(plan, source.path, role)
    beside = {key: _source_file(plan, file, role) for key, file in source.companions.items()}
    return InputFile(
        path,
        source.reader_options,
        origin,
        is_local=source.path is not None,
        source=source,
        names=beside.get("names"),
        clinical=beside.get("clinical"),
    )


def resolve_all(plan: Plan, specs: Any, role: str) -> list[InputFile]:
    """The files of one spec or a list of them, in which a path may be a glob."""
    return [resolve(plan, spec, role) for spec in expand(plan, specs, role)]


def expand(plan: Plan, specs: Any, role: str) -> Iterator[Any]:
    """A spec for each file."""
    for spec in specs if isinstance(specs, list) else [specs]:
        keys = _PLURAL_KEYS if isinstance(spec, Mapping) else ()
        plural = next((key for key in keys if spec.get(key) and isinstance(spec[key], list)), None)
        if plural:
            for key in spec.keys() & {"path", "clinical", "sha256", "name"}:
                remedy = f"List each {plural} that needs it as a source of its own."
                raise plan.fault(f"{role}: one `{key}` cannot serve several files", remedy)
            yield from ({**spec, plural: item} for item in spec[plural])
        elif is_glob(spec):
            matches = sorted(glob.glob(str(Path(spec).expanduser())))  # noqa: PTH207
            if not matches:
                raise plan.fault(f"{role}: no file matches {spec!r}", _where_paths_start())
            yield from matches
        else:
            yield spec


def is_glob(spec: Any) -> bool:
    return isinstance(spec, str) and glob.has_magic(spec) and not Path(spec).exists()


def demo_files(config: Any) -> Iterator[str]:
    """The demo files that any part of `config` names."""
    if isinstance(config, Mapping) and config.get("source") == "demo":
        yield config["file"]
    elif isinstance(config, Mapping | list):
        for part in config.values() if isinstance(config, Mapping) else config:
            yield from demo_files(part)


def _local_file(plan: Plan, configured: str, role: str) -> str:
    path = Path(configured).expanduser()
    if "{" in configured or "}" in configured:
        raise plan.fault(f"{role}: Snakemake cannot take braces in {configured!r}", "Rename it.")
    if path.is_dir():
        raise plan.fault(f"{role}: {configured!r} is a folder", "Name a file in it.")
    if not path.exists():
        siblings = [other.name for other in path.parent.glob("*")]
        near = get_close_matches(path.name, siblings, n=1)
        remedy = f"Did you mean {str(path.with_name(near[0]))!r}?" if near else _where_paths_start()
        raise plan.fault(f"{role}: there is no file {configured!r}", remedy)
    return str(path)


def _where_paths_start() -> str:
    return f"Check the path; a relative one starts in {Path.cwd()}."
