"""Networks with weights from 0 to 1, which densities need."""

import logging
from dataclasses import replace
from typing import Unpack

import numpy as np

from netquarry.formats.networks import NetworkOptions, read_network
from netquarry.formats.table import Source
from netquarry.model.errors import InputError
from netquarry.model.network import Network

log = logging.getLogger(__name__)

# STRING lists no link under 150, so smaller whole numbers are more likely counts.
_STRING_SCALE, _LEAST_STRING_SCORE = 1000, 150


def read_weighted_network(
    source: Source, *, weighted: bool = True, **options: Unpack[NetworkOptions]
) -> Network:
    """Read a network with weights in [0, 1], or with none if it has none or not `weighted`."""
    network = read_network(source, weights=weighted, **options)
    weights = network.weights
    if not weighted or weights is None:
        return replace(network, weights=None)
    # The readers check a file's weights, but pass a model on as it is.
    if not (np.isfinite(weights) & (weights >= 0)).all():
        raise InputError("the network has a negative or missing weight", "Mend or drop its edge.")
    largest = float(weights.max(initial=0))
    if largest <= 1:
        return network
    if _LEAST_STRING_SCORE <= largest <= _STRING_SCALE and not (weights % 1).any():
        log.info("the weights look like STRING's scores of 0 to 1000: rescaled to 0 to 1")
        return replace(network, weights=weights / _STRING_SCALE)
    log.warning("the weights pass 1: rescaled to 0 to 1, dividing by the largest, %g", largest)
    return replace(network, weights=weights / largest)
