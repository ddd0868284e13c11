"""`netquarry step`: the command of every workflow rule."""

import json
import logging
import os
from importlib import import_module
from pathlib import Path

import click


@click.command("step", hidden=True)
@click.argument("files", nargs=-1, metavar="NAME=PATH...")
@click.option("--job", "description", required=True, help="JSON: the step and its settings.")
@click.option("--threads", type=click.IntRange(min=1), default=1)
@click.option("--log", "log_path", type=click.Path(path_type=Path), required=True)
def command(files: tuple[str, ...], description: str, threads: int, log_path: Path) -> None:
    """Run one job of the workflow."""
    from netquarry.study.job import Job

    # Snakemake sets this to the job's threads, but steps share out their own work, and BLAS's idle
    # threads spin.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    _log_to(log_path)
    task = json.loads(description)
    module, _, function = task["step"].partition(".")
    step = getattr(import_module(f"netquarry.study.steps.{module}"), function)
    step(Job.from_arguments(files, task["settings"], threads))


def _log_to(path: Path) -> None:
    """Everything goes to the log; warnings and the cause of a failure reach the terminal too."""
    logging.raiseExceptions = False  # A full disk must not bury the error that says so.
    log = logging.getLogger("netquarry")
    (terminal,) = log.handlers
    terminal.setLevel(logging.WARNING)
    path.parent.mkdir(parents=True, exist_ok=True)
    file = logging.FileHandler(path, mode="w", encoding="utf-8", errors="backslashreplace")
    file.setFormatter(terminal.formatter)
    log.addHandler(file)
