"""Config files."""

from typing import Any

import yaml

from netquarry.formats.output import StrPath
from netquarry.formats.table import read_lines


def read_config(path: StrPath) -> dict[str, Any]:
    return yaml.safe_load("\n".join(read_lines(path)))
