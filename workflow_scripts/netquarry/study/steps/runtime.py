"""Timing several programs at one support, each run in a process of its own."""

import hashlib
import json
import logging
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from netquarry.formats.output import write_json
from netquarry.model.errors import InputError
from netquarry.study.job import Job
from netquarry.study.measuring import NETQUARRY, CommandError, describe_hardware, measure
from netquarry.study.steps import mining

log = logging.getLogger(__name__)

Run = dict[str, Any]


def time_searches(job: Job) -> None:
    runs: list[Run] = []
    with tempfile.TemporaryDirectory(prefix="netquarry-runtime-") as folder:
        # The programs take turns, so that a busy spell of the machine falls on all alike.
        for repeat in range(1, job.settings["repeats"] + 1):
            stopped = {run["program"] for run in runs if run["timed_out"]}
            for program in job.settings["programs"]:
                if program["name"] not in stopped:
                    runs.append(_time_once(job, program, repeat, Path(folder)))
                    log.info("%s", runs[-1])
                    require_agreement(runs)
    write_json({"hardware": describe_hardware(), "runs": runs}, job.path("runs"))


def require_agreement(runs: Sequence[Run]) -> None:
    """All that finished a search for one kind must have found the same patterns."""
    first: dict[str, Run] = {}
    for run in runs:
        if run["timed_out"]:
            continue
        other = first.setdefault(run["kind"], run)
        if (run["patterns"], run["digest"]) != (other["patterns"], other["digest"]):
            raise RuntimeError(
                f"{run['program']} and {other['program']} disagree at support "
                f"{run['min_support']}, with {run['patterns']:,} and {other['patterns']:,} "
                "patterns. This is a fault in netquarry, and not in the data."
            )


def search_command(
    method: str, files: Mapping[str, Path], options: Mapping[str, Any], *, threads: int
) -> list[object]:
    """The command of a study's own search, which loads stored inputs and so starts quickly."""
    # Through the module, whose import makes a change to the search rerun the timed jobs.
    step = f"mining.{getattr(mining, method).__name__}"
    return [
        *(*NETQUARRY, "step"),
        *(f"{name}={path}" for name, path in files.items()),
        *("--job", json.dumps({"step": step, "settings": options})),
        *("--threads", threads, "--log", files["stats"].with_suffix(".log")),
    ]


def _time_once(job: Job, program: Mapping[str, Any], repeat: int, folder: Path) -> Run:
    options = {**job.settings["options"], **program["options"]}
    options["count"] = options["kind"] == "all"  # There can be billions.
    patterns, stats = folder / "patterns.parquet", folder / "stats.json"
    files = {name: job.path(name) for name in ("graph", "attributes") if job.has(name)}
    files |= {"patterns": patterns, "stats": stats}
    command = search_command(job.settings["method"], files, options, threads=1)
    try:
        measured = measure(command, timeout=job.settings["timeout_seconds"], stats=stats)
    except CommandError as error:
        said = error.messages.rpartition("error: ")[2] or f"it ended with status {error.status}"
        raise InputError(f"runtime of {program['name']}: {said}") from error
    listed = not (measured.timed_out or options["count"])
    return {
        "min_support": options["min_support"],
        "program": program["name"],
        "label": program["label"],
        "kind": options["kind"],
        "repeat": repeat,
        "timed_out": measured.timed_out,
        **{key: measured.stats.get(key) for key in ("patterns", "search_nodes", "search_seconds")},
        "cpu_seconds": measured.cpu_seconds,
        "wall_seconds": measured.wall_seconds,
        "peak_mb": measured.peak_bytes / 1e6,
        "digest": hashlib.sha256(patterns.read_bytes()).hexdigest()[:16] if listed else None,
    }
