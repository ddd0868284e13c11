"""Filling in a page's template. Every value is escaped, unless it is Markup."""

import json
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from netquarry import __version__
from netquarry.formats.output import StrPath, write_text

ASSETS = Path(__file__).parent / "assets"


def write_page(template: str, path: StrPath, **context: Any) -> None:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(ASSETS / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(whole="{:,}".format, script_data=_script_data)
    page = environment.get_template(template)
    write_text(page.render(asset=_asset, version=__version__, **context), path)


def _asset(name: str) -> Markup:
    return Markup((ASSETS / name).read_text(encoding="utf-8"))


def _script_data(data: Any) -> Markup:
    """JSON with no `<`, so that no name can end its element."""
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False, allow_nan=False)
    return Markup(text.replace("<", "\\u003c"))
