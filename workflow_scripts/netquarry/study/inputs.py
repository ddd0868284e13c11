"""A configured input, which is a path or a source, as a file of the workflow."""

import glob
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from netquarry.study.plan import Input, Plan

DEMO_FOLDER = "_demo-data"


def resolve(plan: Plan, spec: Any, role: str) -> Input:
    """The one file of `spec`. `role` names its key in messages."""
    if isinstance(spec, Mapping) and spec.get("source") == "demo":
        path = f"{plan.results}/{DEMO_FOLDER}/{spec['file']}"
        return Input(path, origin={"source": "synthetic demo data"}, is_local=False)
    options = dict(spec) if isinstance(spec, Mapping) else {"path": spec}
    return Input(_local_file(plan, options.pop("path"), role), options)


def resolve_all(plan: Plan, specs: Any, role: str) -> list[Input]:
    """The files of one spec or a list of them, in which a path may be a glob."""
    found = []
    for spec in specs if isinstance(specs, list) else [specs]:
        if isinstance(spec, str) and glob.has_magic(spec) and not Path(spec).exists():
            matches = sorted(glob.glob(str(Path(spec).expanduser())))  # noqa: PTH207
            if not matches:
                raise plan.fault(f"{role}: no file matches {spec!r}", _where_paths_start())
            found += [resolve(plan, match, role) for match in matches]
        else:
            found.append(resolve(plan, spec, role))
    return found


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
