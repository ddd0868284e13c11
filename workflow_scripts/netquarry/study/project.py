"""The studies of one config, in the forms that Snakemake's directives take."""

import json
import os
import re
import sys
from collections.abc import Callable, Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

from netquarry.model.errors import InputError
from netquarry.study.bundle import PACKAGE
from netquarry.study.config import Schema
from netquarry.study.fingerprint import code_digest
from netquarry.study.plan import Plan, Task, keyed_by_file_name
from netquarry.study.stages.prepare import all_inputs
from netquarry.study.stages.report import all_products

# Called with a study's plan and the other wildcards, or, for a rule of no study, with the project.
Planner = Callable[..., Task]


class Project:
    def __init__(self, config: Mapping[str, Any], schema_folder: Path) -> None:
        self.config = Schema(schema_folder).checked(config)
        self.results = self.config["results"] = _results_folder(self.config["results"])
        names = [str(study["name"]) for study in self.config["studies"]]
        keyed_by_file_name(["index.html", *names], "studies")
        plans = [self._make_plan(study) for study in self.config["studies"]]
        self.plans = {plan.key: plan for plan in plans}
        for plan in plans:
            all_inputs(plan)  # A missing file stops the run here, before any job.
            plan.check()
        self.targets = [f"{self.results}/index.html"]
        for plan in plans:
            self.targets += [plan.patterns(threshold.key) for threshold in plan.thresholds]
            self.targets += [path for product in all_products(plan) for path in plan.files(product)]

    def _make_plan(self, study: Mapping[str, Any]) -> Plan:
        module = import_module(f"netquarry.study.methods.{study['method']}")
        return getattr(module, f"{study['method'].title()}Plan")(study, self.config)

    def studies(self, *methods: str, where: Callable[[Plan], Any] = lambda plan: True) -> str:
        """A wildcard constraint for the studies of `methods`, or of any, that pass `where`."""
        chosen = [
            re.escape(key)
            for key, plan in self.plans.items()
            if (not methods or plan.method in methods) and where(plan)
        ]
        return "|".join(chosen) or "(?!)"

    def inputs(self, planner: Planner) -> Callable[[Any], dict[str, Any]]:
        """For ``input: unpack(...)``."""
        return lambda wildcards: dict(self._task(planner, wildcards).inputs)

    def job(self, planner: Planner) -> Callable[[Any], str]:
        """For ``params``. It is one text, because Snakemake compares values without their names."""

        def describe(wildcards: Any) -> str:
            task = self._task(planner, wildcards)
            code = code_digest(f"study.steps.{task.step.partition('.')[0]}")
            return json.dumps({"step": task.step, "code": code, "settings": task.settings})

        return describe

    def _task(self, planner: Planner, wildcards: Any) -> Task:
        values = dict(wildcards.items())
        return planner(self.plans[values.pop("study")] if "study" in values else self, **values)


def step_command(*, in_conda: bool) -> Callable[[Any, Any, Any], list[str]]:
    """For ``params``: `netquarry step` with a job's files. Snakemake does not track this one."""
    if in_conda:
        # The environment holds the libraries, and the package comes from where Snakemake found it.
        start = f"import sys; sys.path.append({str(PACKAGE.parent)!r}); import netquarry.__main__"
        program = ["python", "-P", "-c", start]
    else:
        program = [sys.executable, "-P", "-m", "netquarry"]

    def command(wildcards: Any, input: Any, output: Any) -> list[str]:
        files = [
            f"{name}={path}"
            for name, paths in [*input.items(), *output.items()]
            for path in ([paths] if isinstance(paths, str) else paths)
        ]
        return [*program, "step", *files]

    return command


def _results_folder(configured: str) -> str:
    if "{" in configured or "}" in configured:
        raise InputError("config, results: Snakemake cannot take braces in a path", "Rename it.")
    return os.path.normpath(Path(configured).expanduser())
