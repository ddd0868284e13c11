"""The demo's files, by name: METHOD/FILE."""

from functools import cache
from importlib import import_module

from netquarry.model.errors import InputError, examples


@cache
def _files(method: str) -> dict[str, str]:
    return import_module(f"netquarry.prepare.demo.{method}").files()


def demo_text(name: str) -> str:
    method, _, file = name.partition("/")
    files = _files(method)
    if file not in files:
        raise InputError(f"the demo has no file {name!r}", f"It has {examples(files, 20)}.")
    return files[file]
