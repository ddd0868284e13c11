"""A job for each file of a public source. Studies share them."""

from functools import cache
from typing import TYPE_CHECKING

from netquarry.sources.catalog import SourceFile
from netquarry.study.inputs import DOWNLOAD_FOLDER, InputFile
from netquarry.study.plan import Task
from netquarry.study.stages.prepare import all_inputs

if TYPE_CHECKING:
    from netquarry.study.project import Project

# Those that leave the file as it is, such as a cut-off on scores, must not fetch it again.
_FETCHED_BY = ("source", "holds", "label", "release", "address", "file_name", "path_key", "sha256")


@cache
def _sources(project: "Project") -> dict[str, SourceFile]:
    return {
        file.path: file.source
        for plan in project.plans.values()
        for _, file in all_inputs(plan)
        if isinstance(file, InputFile) and file.source
    }


def download(project: "Project", download: str) -> Task:
    source = _sources(project)[f"{project.results}/{DOWNLOAD_FOLDER}/{download}"]
    described = {key: getattr(source, key) for key in _FETCHED_BY}
    return Task("download.copy", settings={"file": described, "mirror": project.config["mirror"]})
