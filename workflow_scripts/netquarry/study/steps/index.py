"""Writing index.html."""

from netquarry.formats.stored import load_json
from netquarry.present.report.rendering import write_page
from netquarry.study.job import Job


def index(job: Job) -> None:
    abstracts = zip(job.settings["folders"], job.paths("abstracts"), strict=True)
    studies = [{"folder": folder, **load_json(path)} for folder, path in abstracts]
    write_page("index.html", job.path("page"), studies=studies)
