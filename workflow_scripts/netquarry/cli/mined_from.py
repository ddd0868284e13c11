"""The options that name what a pattern file was mined from."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from netquarry.cli.network_options import network_options
from netquarry.cli.options import FILE


def mined_from(command: Callable[..., Any]) -> Callable[..., Any]:
    """Pass `network` and `networks`, each read or None."""

    @click.option("--network", type=FILE, help="The network that the patterns come from.")
    @click.option(
        "--networks",
        type=FILE,
        multiple=True,
        metavar="F F ...",
        help="The networks that frequent patterns come from.",
    )
    @network_options
    @wraps(command)
    def read(
        network: str | None,
        networks: tuple[str, ...],
        network_options: dict[str, Any],
        **arguments: Any,
    ) -> Any:
        from netquarry.formats.networks import read_network, read_network_stack

        return command(
            network=None if network is None else read_network(network, **network_options),
            networks=read_network_stack(networks, **network_options) if networks else None,
            **arguments,
        )

    return read
