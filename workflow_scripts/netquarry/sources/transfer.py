"""One address to one file, with time-outs, retries and a look at what arrived."""

import gzip
import logging
import time
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import requests
import urllib3
from tqdm import tqdm

from netquarry import __version__

log = logging.getLogger(__name__)

TIMEOUT_SECONDS = 60.0  # of silence, not of the whole transfer
RETRY_PAUSES = (1.0, 4.0, 10.0)
PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
MAX_BYTES = 32 << 30  # of a download, packed or unpacked
CHUNK_BYTES = 1 << 20
LOG_EVERY_SECONDS = 15.0


class TransferError(Exception):
    def __init__(self, cause: str, advice: str, *, passing: bool = False) -> None:
        super().__init__(cause)
        self.advice, self.passing = advice, passing


class Session(requests.Session):
    """Every request has a time-out, and an answer other than success is an error."""

    def __init__(self) -> None:
        super().__init__()
        self.headers["User-Agent"] = f"netquarry/{__version__}"
        self.headers["Accept-Encoding"] = "identity"

    def request(self, *arguments: Any, **options: Any) -> requests.Response:
        response = super().request(*arguments, **{**options, "timeout": TIMEOUT_SECONDS})
        if response.status_code == 200:
            return response
        response.close()
        passing = response.status_code in PASSING_STATUSES
        raise TransferError(
            f"the server answered {response.status_code} {response.reason}",
            "Try again later" if passing else "Check the source's release and names",
            passing=passing,
        )


def with_retries(attempt: Callable[[], None], address: str) -> None:
    """Repeat `attempt` while it fails in a way that may pass."""
    for pause in (*RETRY_PAUSES, None):
        try:
            try:
                return attempt()
            except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
                raise _explained(error) from error
        except TransferError as error:
            if pause is None or not error.passing:
                raise
            log.warning("%s: %s; trying again in %g s", address, error, pause)
            time.sleep(pause)
    return None


def _explained(error: Exception) -> TransferError:
    known = requests.exceptions
    if isinstance(error, known.SSLError):
        advice = "If a proxy inspects your traffic, name its certificate in REQUESTS_CA_BUNDLE"
        return TransferError("no secure connection could be made", advice)
    if isinstance(error, known.Timeout | urllib3.exceptions.TimeoutError):
        cause = f"the server was silent for {TIMEOUT_SECONDS:g} s"
        return TransferError(cause, "Try again later", passing=True)
    if isinstance(error, known.ConnectionError):
        advice = "Check your connection, and HTTPS_PROXY if you need a proxy"
        return TransferError("the server cannot be reached", advice, passing=True)
    if isinstance(error, known.ChunkedEncodingError | urllib3.exceptions.ProtocolError):
        return TransferError("the download was cut off", "Try again", passing=True)
    return TransferError(str(error), "Check the address")


def download(address: str, target: Path, *, label: str) -> None:
    """Make one attempt to save `address` as `target`, whose ending tells what it should be."""
    with Session() as session, session.get(address, stream=True) as response:
        declared = response.headers.get("Content-Length", "")
        size = int(declared) if declared.isdecimal() else None
        _check_size(size or 0)
        # Some servers call a .gz file "gzip-encoded"; it must still be saved packed.
        chunks = response.raw.stream(CHUNK_BYTES, decode_content=target.suffix != ".gz")
        bar = tqdm(desc=label, total=size, unit="B", unit_scale=True, disable=None, leave=False)
        logged = time.monotonic()
        with bar, target.open("wb") as stream:
            for chunk in chunks:
                stream.write(chunk)
                _check_size(stream.tell())
                bar.update(len(chunk))
                if bar.disable and time.monotonic() > logged + LOG_EVERY_SECONDS:
                    logged = time.monotonic()
                    whole = f" of {size / 1e6:.0f}" if size else ""
                    log.info("%s: %.0f%s MB", label, stream.tell() / 1e6, whole)
    _check_content(target)


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise TransferError(f"it holds more than {MAX_BYTES >> 30} GiB", "Check the address")


def _check_content(path: Path) -> None:
    with path.open("rb") as stream:
        start = stream.read(1024)
    if not start:
        raise TransferError("the server sent an empty file", "Try again later", passing=True)
    text = start.removeprefix(b"\xef\xbb\xbf").lstrip().lower()
    if text.startswith(b"<") and any(
        tag in text for tag in (b"<!doctype html", b"<html", b"<body")
    ):
        raise TransferError(
            "the server sent a web page instead of the file",
            "Open the address in a browser: it may want a login, or the file may have moved",
        )
    try:
        if path.suffix in (".zip", ".xlsx") or start.startswith(b"PK\x03\x04"):
            zipfile.ZipFile(path).close()
        elif path.suffix == ".gz" or start.startswith(b"\x1f\x8b"):
            with gzip.open(path) as packed:
                while packed.read(CHUNK_BYTES):
                    _check_size(packed.tell())
    except (zipfile.BadZipFile, gzip.BadGzipFile, EOFError, zlib.error) as error:
        cause = "the archive is cut off or damaged"
        raise TransferError(cause, "Try again", passing=True) from error
