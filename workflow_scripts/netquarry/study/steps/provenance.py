"""Writing provenance.json."""

import hashlib
import platform
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from netquarry import __version__
from netquarry.formats.output import write_json
from netquarry.study.job import Job

FORMAT_VERSION = 1
LIBRARIES = ("snakemake", "numpy", "pyarrow", "scipy", "pandas", "pydeseq2", "gseapy")


def record(job: Job) -> None:
    described = zip(job.settings["inputs"], job.paths("inputs"), strict=True)
    versions = {"netquarry": __version__, "python": platform.python_version()}
    write_json(
        {
            "format_version": FORMAT_VERSION,
            "inputs": [{**origin, **_describe(path)} for origin, path in described],
            "parameters": job.settings["parameters"],
            "versions": versions | {name: _version(name) for name in LIBRARIES},
        },
        job.path("record"),
    )


def _describe(path: Path) -> dict[str, Any]:
    with path.open("rb") as stream:
        digest = hashlib.file_digest(stream, "sha256").hexdigest()
    return {"path": str(path), "bytes": path.stat().st_size, "sha256": digest}


def _version(library: str) -> str:
    try:
        return version(library)
    except PackageNotFoundError:
        return "not installed"
