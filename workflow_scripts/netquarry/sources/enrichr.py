"""Enrichr's gene set libraries, through gseapy."""

from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from netquarry.sources.transfer import Session, TransferError


def download_library(address: str, target: Path) -> None:
    """Make one attempt to save the library at `address` as a GMT file."""
    # `gseapy.enrichr`, as an attribute, is a function that hides this module.
    client_module = vars(import_module("gseapy.enrichr"))
    client = client_module["EnrichrAPI"]()
    client.base_url = address.rpartition("/geneSetLibrary")[0]
    own_cache = client_module["DEFAULT_CACHE_PATH"]
    # Left alone, gseapy waits for ever, and keeps a copy that later gseapy calls would trust.
    with Session() as client._session, TemporaryDirectory(dir=target.parent) as folder:
        client_module["DEFAULT_CACHE_PATH"] = folder
        try:
            sets = client.download_libraries(address.rpartition("libraryName=")[2])
        finally:
            client_module["DEFAULT_CACHE_PATH"] = own_cache
        if not any(sets.values()) or next(iter(sets)).startswith("<"):
            raise TransferError("the server sent no gene sets", "Check the library's name")
        next(Path(folder).iterdir()).replace(target)
