"""The core's finish and render at the default settings, so that training sees what users will.

Left out are the gain in fine detail, of which a thumbnail has none, and the few fixed limits on
colour in core/finish/local-tones.c and local-airlight.c.
"""

from typing import NamedTuple

import torch
from network import Prediction
from planes import box, halved, resized, sampled, whole
from torch import Tensor
from torch.nn import functional

MOST_GAIN = 6.0
EPSILON = 0.002
TOLERANCE = 0.014
BLUENESS = torch.tensor([-1.0, 0.0, 1.0]).view(1, 3, 1, 1)


class Rendering(NamedTuple):
    gain: Tensor  # 1 / transmission − 1
    noise_gain: Tensor  # the same, but none within the tolerance
    restored: Tensor  # by the haze equation alone
    result: Tensor


def guided(grey: Tensor, plane: Tensor) -> Tensor:
    cells = halved(grey)
    mean_grey, mean = box(cells), box(plane)
    variance = box(halved(grey * grey)) - mean_grey**2
    slope = (box(cells * plane) - mean_grey * mean) / (variance + EPSILON)
    return box(slope) * sampled(grey) + box(mean - slope * mean_grey)


def guard(restored: Tensor, hazy: Tensor) -> Tensor:
    """Keeps shadows and highlights from clipping, in straight pieces."""
    shadows = torch.maximum(0.4 * restored + 0.21 * hazy, 0.1 * hazy)
    return torch.minimum(torch.maximum(restored, shadows), 0.7 + 0.3 * hazy)


def render(hazy: Tensor, found: Prediction) -> Rendering:
    """Of the pixels that `sampled` takes."""
    look = found.look
    grey = hazy.mean(1, keepdim=True)
    gain = guided(grey, found.optical_depth.clamp(max=2.2).expm1()).clamp(0, MOST_GAIN)
    hazy = sampled(hazy)
    difference = hazy - resized(found.airlight, hazy)
    grey_gain = 1 + look.blue_excess * BLUENESS - look.colour_gain
    change = look.colour_gain * difference + grey_gain * difference.mean(1, keepdim=True)
    restored = hazy + gain * functional.softshrink(change, TOLERANCE)

    haze = 1 - (-whole(found.optical_depth.detach())).exp()
    airlight = found.airlight.detach().mean((2, 3), keepdim=True).clamp(min=0.02)
    balance = (whole(airlight) / airlight).clamp(0.5, 2) - 1
    exposure = (1 + look.exposure * haze) * (1 + look.neutralize * (1 - (1 - haze) ** 3) * balance)
    guarded = guard(restored * exposure, hazy)

    brightest = guarded.amax(1, keepdim=True)
    with torch.no_grad():
        lost = (whole(hazy) - whole(guarded)).clamp(min=0)
        response = whole(guarded * (1 - brightest)) + 0.01
    lift = (look.lift * lost / response).clamp(max=2)
    outside = ((change.abs().amax(1, keepdim=True) - TOLERANCE + 0.004) / 0.003).sigmoid()
    result = guarded * ((1 + lift) / (1 + lift * brightest))
    return Rendering(gain, gain * outside, restored, result)
