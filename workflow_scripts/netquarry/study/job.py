"""What a step is given."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Job:
    """A task's settings, and its rule's inputs and outputs by name."""

    files: Mapping[str, list[Path]]
    settings: Mapping[str, Any]
    threads: int

    @classmethod
    def from_arguments(
        cls, files: Iterable[str], settings: Mapping[str, Any], threads: int
    ) -> "Job":
        named: dict[str, list[Path]] = {}
        for argument in files:
            name, _, path = argument.partition("=")
            named.setdefault(name, []).append(Path(path))
        return cls(named, settings, threads)

    def has(self, name: str) -> bool:
        return name in self.files

    def path(self, name: str) -> Path:
        (path,) = self.files[name]
        return path

    def paths(self, name: str) -> list[Path]:
        return self.files.get(name, [])
