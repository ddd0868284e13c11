"""A digest of the code behind a step, so that an upgrade reruns only what it affects."""

import hashlib
import re
from functools import cache
from pathlib import Path

from netquarry.study.bundle import PACKAGE

_IMPORT = re.compile(r"^\s*from netquarry\.?([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def code_digest(module: str) -> str:
    """Digest `module`, such as ``study.steps.mining``, and all that it imports, however late."""
    waiting, files = [*_files_of(module), PACKAGE / "__init__.py"], set()
    while waiting:
        path = waiting.pop()
        if path not in files:
            files.add(path)
            waiting += _needs(path)
    digest = hashlib.sha256()
    for path in sorted(files):
        digest.update(_file_digest(path))
    return digest.hexdigest()[:16]


def _files_of(module: str) -> list[Path]:
    base = PACKAGE.joinpath(*module.split("."))
    candidates = [base.with_suffix(".py"), base / "__init__.py"]
    return [*filter(Path.is_file, candidates), *base.parent.glob(f"{base.name}*.so")]


@cache
def _needs(path: Path) -> list[Path]:
    if path.suffix != ".py":
        return []
    needed = [asset for asset in (path.parent / "assets").rglob("*") if asset.is_file()]
    for package, names in _IMPORT.findall(path.read_text(encoding="utf-8")):
        for module in [package, *(f"{package}.{name}" for name in re.findall(r"\w+", names))]:
            needed += _files_of(module) if module.strip(".") else []
    return needed


@cache
def _file_digest(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).digest()
