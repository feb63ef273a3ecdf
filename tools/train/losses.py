"""What training asks for. Each function gives named losses, already weighted."""

from typing import NamedTuple

import torch
from finish import Rendering
from network import Prediction, texture
from planes import box, eroded, halved, over_neighbours, sampled, whole
from synthetic import Synthetic
from torch import Tensor
from torch.nn import functional

Losses = dict[str, Tensor]

# CIELAB about a middle grey, as a linear function of sRGB.
LAB = torch.tensor([[22.0, 71, 7], [99, -143, 44], [36, 102, -138]])


def lab(picture: Tensor) -> Tensor:
    return torch.einsum("kc,nchw->nkhw", LAB, picture)


def mean_over(planes: Tensor, mask: Tensor) -> Tensor:
    return (planes * mask).sum((2, 3), keepdim=True) / (mask.sum((2, 3), keepdim=True) + 20)


def length(vectors: Tensor) -> Tensor:
    return (vectors.square().sum(1, keepdim=True) + 0.01).sqrt()


def variation(planes: Tensor, mask: Tensor) -> Tensor:
    across = planes.diff(dim=3).abs() * torch.minimum(mask[..., 1:], mask[..., :-1])
    down = planes.diff(dim=2).abs() * torch.minimum(mask[..., 1:, :], mask[..., :-1, :])
    return across.mean() + down.mean()


def well_inside(mask: Tensor) -> Tensor:
    return eroded(eroded(eroded(eroded(mask))))


def least_light(lightness: Tensor, usual: float) -> Tensor:
    """The fraction of its lightness that a region must keep. Pale fog has most to spare."""
    return (0.88 - 0.005 * (lightness - usual)).clamp(0.76, 0.96)


def synthetic(truth: Synthetic, found: Prediction, rendering: Rendering) -> Losses:
    sky, distance = truth.sky, truth.distance
    error = rendering.restored - truth.target
    tint_error = halved(error - error.mean(1, keepdim=True))
    depth_error = (-found.optical_depth).exp() - (-truth.optical_depth).exp()
    # The land's depth may reach into the sky, whose own colour is then the airlight.
    open_sky = well_inside(sky)
    airlight_error = (found.airlight - halved(halved(truth.airlight))).abs()
    airlight_error = airlight_error * eroded(1 - halved(halved(sky)))
    untouched = truth.added == 0

    # Only bright white haze may take brightness with it, as it does in the paired sets.
    dim = ((0.85 - truth.airlight.mean((2, 3), keepdim=True).amin(1, keepdim=True)) / 0.1).clamp(
        0, 1
    )
    before = whole(sampled(truth.hazy)) + 0.01
    light = (whole(rendering.result) + 0.01) / before
    near = (distance < 0.4).float()
    near_light = (mean_over(rendering.result, near) + 0.01) / (
        mean_over(sampled(truth.hazy), near) + 0.01
    )
    return {
        "restored": error.abs().mean() + 0.7 * tint_error.abs().mean(),
        "depth": 0.5 * (depth_error.abs() * (1 - sky + 0.15 * open_sky)).mean(),
        "airlight": 0.5 * (airlight_error * truth.added).mean(),
        "sky": 0.08 * functional.binary_cross_entropy_with_logits(found.sky_logit, sky),
        "distance": 0.15 * ((found.distance - distance).abs() * (0.4 + 0.6 * truth.outdoor)).mean(),
        "rim": 3 * variation(error, (sky > 0.9).float()),
        "uneven": 0.1 * variation(depth_error, 1 - sky),
        "gloom": 0.3 * (dim * (least_light(100 * before, 50) - light).relu()).mean(),
        "dark near": 0.1 * (dim * (0.75 - near_light).relu()).mean(),
        "untouched": ((rendering.result - truth.target).abs() * untouched).mean(),
    }


def noise(hazy: Tensor, rendering: Rendering) -> Losses:
    """Grain and JPEG blocks show where the picture is light and has no texture to hide them."""
    flat = 1 / (1 + (eroded(box(texture(hazy))) / 0.008) ** 2)
    light = (rendering.result.detach().mean(1, keepdim=True) / 0.6).clamp(0, 1)
    return {"noise": 0.016 * (flat * light * rendering.noise_gain**2).mean()}


def paired(truth: Tensor, rendering: Rendering) -> Losses:
    return {"paired": 1.1 * whole((rendering.result - sampled(truth)).square()).sqrt().mean()}


def clear(photo: Tensor, rendering: Rendering) -> Losses:
    return {"clear": 0.3 * (whole((rendering.result - sampled(photo)).abs()) - 0.012).relu().mean()}


def steady(change: Tensor, next_change: Tensor) -> Losses:
    return {
        "steady": 0.8
        * whole((change[..., 1:] - next_change[..., :-1]).square() + 1e-6).sqrt().mean()
    }


def above_quantile(plane: Tensor, mask: Tensor, fraction: float) -> Tensor:
    level = torch.where(mask > 0.5, plane, torch.nan).flatten(1).nanquantile(fraction, 1)
    return (plane >= level.nan_to_num(1).view(-1, 1, 1, 1)).float()


class Regions(NamedTuple):
    """Parts of a real photo, as masks."""

    blank: Tensor  # bright, wide and without detail: sky, or fog that hides everything
    faint: Tensor
    sky: Tensor
    palest: Tensor  # smooth, and as pale as anything around it: the haze itself
    textured: Tensor
    detailed: Tensor
    far: Tensor
    near: Tensor
    hazier: Tensor


def dark_channel(picture: Tensor) -> Tensor:
    return eroded(picture.amin(1, keepdim=True))


def find_regions(hazy: Tensor, flat: Tensor, found: Prediction) -> Regions:
    """`flat` says where there is no fine detail, and where there are not even faint outlines."""
    dark = dark_channel(hazy)
    smooth, empty = flat.split(1, 1)
    bright = dark > 0.7 * dark.amax((2, 3), keepdim=True)
    blank = box(eroded(smooth * empty * bright))
    # Faint outlines are things in fog, or else thin cloud on a blue sky.
    beside_blank = functional.max_pool2d(smooth * empty * bright, 9, 1, 4)
    faint = (
        over_neighbours(smooth, torch.maximum)
        * (1 - beside_blank)
        * (hazy[:, 2:] - hazy[:, :1] < 0.1)
    )
    sky = torch.maximum(blank, (2 * found.sky_logit.detach()).sigmoid() * (1 - faint))
    detailed = (1 - smooth * empty) * (1 - sky)
    grey = hazy.mean(1, keepdim=True)
    palest = ((grey - functional.max_pool2d(box(grey), 7, 1, 3) + 0.035) / 0.015).clamp(0, 1)
    palest = (
        palest * functional.max_pool2d(smooth * bright, 7, 1, 3) * (1 - faint * (1 - empty) / 2)
    )
    detailed = detailed * (1 - palest)
    far = above_quantile(dark, detailed, 0.5) * detailed
    near = 1 - above_quantile(dark, detailed, 0.33)
    return Regions(
        blank,
        faint,
        sky,
        palest,
        1 - box(smooth),
        detailed,
        far,
        near,
        above_quantile(dark, dark * 0 + 1, 0.5),
    )


def beyond(value: Tensor, least: Tensor | float, most: float) -> Tensor:
    return ((least - value).relu() + (value - most).relu()).mean()


def real_tones(hazy: Tensor, rendering: Rendering, regions: Regions) -> Losses:
    dark, dark_after = dark_channel(hazy), dark_channel(rendering.result)
    before, after = lab(hazy)[:, :1], lab(rendering.result)[:, :1]
    near_light = (mean_over(after, regions.near) + 1) / (mean_over(before, regions.near) + 1)
    veil = (mean_over(dark_after, regions.far) + 0.01) / (mean_over(dark, regions.far) + 0.01)
    crushed = (0.1 * hazy.amin(1) - rendering.restored.amin(1)).relu()
    gloomy = box(box(0.62 * hazy - rendering.result).mean(1, keepdim=True)).relu()
    land = (1 - regions.sky) * (1 - regions.palest)
    rim = (hazy - rendering.restored).abs().mean(1, keepdim=True) * regions.palest
    return {
        "sky rim": 0.7 * rim.mean(),
        # What is dark already earns nothing by getting darker.
        "veil": 0.15 * beyond(veil, 0, 0.45) + 0.5 * ((dark_after - 0.05).relu() * land).mean(),
        "pallor": 0.38 * ((rendering.result.amin(1, keepdim=True) - 0.14).relu() * land).mean(),
        "lightness": 0.5
        * beyond(whole(after) / whole(before), least_light(whole(before), 62), 1.05),
        "near": 0.27 * beyond(near_light, least_light(mean_over(before, regions.near), 42), 1.08),
        "crushed": 0.8 * crushed.mean() + 1.5 * gloomy.mean(),
    }


def real_colours(hazy: Tensor, rendering: Rendering, regions: Regions) -> Losses:
    before, after = lab(hazy), lab(rendering.result)
    tint, tint_after = (mean_over(x[:, 1:], regions.hazier) for x in (before, after))

    # Blue distance and sky may stay as they are. Purple haze should lose colour, and so should
    # yellow, unless it glows as a sunset does.
    glow = ((box(box(hazy[:, :1])).amax((2, 3), keepdim=True) - 0.86) / 0.08).clamp(0, 1)
    purple = tint[:, :1] - tint[:, 1:].relu()
    dirty = (torch.maximum(purple, (tint[:, :1] + tint[:, 1:]) * (1 - glow)) / 8).clamp(0, 1)
    cast = length(tint_after) - 0.6 - length(tint) * (1 - 0.4 * dirty)
    allowed_shift = 0.45 * dirty * length(tint)
    shift = length(after[:, 1:] - before[:, 1:])

    # Colour comes back where a veil is taken away. What stays as light, such as snow or the edge
    # of the sky, has no reason to gain any; and hills must not turn bluer or yellower.
    darkening = (before[:, :1] - after[:, :1]).detach().relu()
    gained = length(after[:, 1:]) - length(before[:, 1:])
    garish = (
        (gained - 2.5 - 0.35 * darkening * (0.4 + 0.6 * regions.textured)).relu()
        * before[:, :1]
        / 60
    )
    blue = (-before[:, 2:] / 6).clamp(0, 1)
    hills = blue * ((before[:, 2:] - after[:, 2:] - 1).relu() + (after[:, 2:] - 4).relu())
    hills = hills + blue * (before[:, 1:2] - after[:, 1:2] - 3).relu()
    return {
        "cast": 0.007 * cast.relu().mean(),
        "garish": 0.008 * (garish + 0.2 * garish**2 + hills).mean(),
        "sky shift": 0.01 * ((shift - 1.2 - allowed_shift).relu() * regions.sky).mean(),
    }


def real(hazy: Tensor, flat: Tensor, found: Prediction, rendering: Rendering) -> Losses:
    """Without a truth: little veil left far away, and nothing that a photographer would mind."""
    hazy, flat = sampled(hazy), halved(flat)
    regions = find_regions(hazy, flat, found)
    sky_error = functional.binary_cross_entropy_with_logits(
        found.sky_logit, regions.blank, reduction="none"
    )

    # Haze changes where the dark channel does. Anywhere else, a change shows as a blotch.
    dark = box(dark_channel(hazy))
    level = (-(over_neighbours(dark, torch.maximum) - eroded(dark)) / 0.06).exp()
    uneven = variation(found.optical_depth, (0.15 + level) * (1 - 0.8 * regions.sky))
    return (
        real_tones(hazy, rendering, regions)
        | real_colours(hazy, rendering, regions)
        | {
            "sky gain": 0.002 * mean_over(rendering.gain, well_inside(regions.sky)).mean(),
            "blotches": 3.2 * variation(rendering.restored - hazy, regions.sky) + 0.45 * uneven,
            "blank": 0.02 * (sky_error * (regions.blank + regions.faint)).mean(),
            "colour": 0.05 * beyond(found.look.colour_gain, 0.68, 0.8),
        }
    )
