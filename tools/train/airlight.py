"""The airlight in each place, as a weighted mean of the picture's own colours.

core/method/auto/airlight.c is its twin, and explains the constants.
"""

import torch
from planes import halved
from torch import Tensor

AIRLIGHT_SIDE = 16
PICKED_SIGMA = 2.6
BARE_SIGMA = 0.9
PICKED_WEIGHT = 0.1
ANYWHERE_BLOCKS = 4


def block_means(colour: Tensor, weight: Tensor) -> Tensor:
    """Red, green and blue, each times the weight; then the weight."""
    return halved(halved(torch.cat([colour * weight, weight], 1)))


def blurred(blocks: Tensor, sigma: float) -> Tensor:
    places = torch.arange(AIRLIGHT_SIDE)
    gaussian = (-((places - places.view(-1, 1)) ** 2) / (2 * sigma**2)).clamp(min=-20).exp()
    return gaussian @ blocks @ gaussian


def spread(colour: Tensor, picked_logit: Tensor, bare: Tensor, shift: Tensor) -> Tensor:
    picked = block_means(colour, picked_logit.flatten(1).softmax(1).view_as(picked_logit))
    nearby = blurred(picked, PICKED_SIGMA) + ANYWHERE_BLOCKS * picked.mean((2, 3), keepdim=True)
    smooth = nearby[:, :3] / nearby[:, 3:] + shift
    seen = blurred(block_means(colour, bare), BARE_SIGMA)
    return (seen[:, :3] + PICKED_WEIGHT * smooth) / (seen[:, 3:] + PICKED_WEIGHT)
