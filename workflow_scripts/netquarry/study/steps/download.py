"""Bringing a source's file from the cache into the results."""

import shutil

from netquarry.formats.output import replacing
from netquarry.sources.cache import fetch
from netquarry.sources.catalog import SourceFile
from netquarry.study.job import Job


def copy(job: Job) -> None:
    """A copy, not a link: compute nodes may not see the cache, and it may be emptied."""
    cache = job.path("cache") if job.has("cache") else None
    cached = fetch(SourceFile(**job.settings["file"]), mirror=job.settings["mirror"], cache=cache)
    with replacing(job.path("file")) as temporary:
        shutil.copyfile(cached, temporary)
