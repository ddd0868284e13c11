"""Writing the synthetic data of the demo."""

from netquarry.formats.output import write_text
from netquarry.prepare.demo.catalog import demo_text
from netquarry.study.job import Job


def write(job: Job) -> None:
    for name, path in zip(job.settings["files"], job.paths("files"), strict=True):
        write_text(demo_text(name), path)
