"""Puts made-up haze on clear scenes: blue distance, fog, smog, smoke and night haze."""

from typing import NamedTuple

import torch
from chance import Chance
from finish import BLUENESS
from network import INPUT_SIDE
from pictures import Bytes
from planes import box, eroded, halved, resized, sampled
from scenes import OUTDOOR_SCENES
from torch import Tensor

# Past this gain, noise costs more than the detail is worth.
USEFUL_GAIN = 6
USUAL_AIRLIGHT = torch.tensor([0.72, 0.78, 0.86]).view(1, 3, 1, 1)


class Synthetic(NamedTuple):
    """All but `hazy` are of the pixels that `sampled` takes."""

    hazy: Tensor
    target: Tensor
    optical_depth: Tensor
    sky: Tensor
    distance: Tensor
    airlight: Tensor
    added: Tensor  # the mean opacity of the added haze
    outdoor: Tensor


def saturated(picture: Tensor, factor: Tensor) -> Tensor:
    return torch.lerp(picture.mean(1, keepdim=True), picture, factor)


def natural_veil(scene: Tensor, distance: Tensor) -> Tensor:
    """Even a clear scene has some haze far away, and we want that gone too."""
    dark = halved(scene.amin(1, keepdim=True))
    dark = box(box(eroded(eroded(dark))))
    return dark.clamp(max=0.4) * (0.3 + 0.7 * distance)


def added_depth(chance: Chance, distance: Tensor, sky: Tensor, outdoor: Tensor) -> Tensor:
    thin = chance.coin(0.3) * outdoor
    start = chance.coin(0.4) * chance.uniform(0, 0.5)
    profile = ((distance - start).clamp(min=0) / (1 - start) + 1e-6) ** chance.uniform(0.8, 2.2)
    far = torch.lerp(0.2 + 2.8 * chance.uniform(0, 1) ** 1.7, chance.uniform(0.25, 1), thin)
    near = chance.coin(0.65) * 1.5 * chance.uniform(0, 1) ** 1.8 * (1 - 0.8 * thin)
    near = near + (1 - outdoor) * chance.uniform(0.1, 0.6)
    patchiness = chance.uniform(0, 0.15) + chance.coin(0.12) * chance.uniform(0.1, 0.4)
    depth = (near + far * (0.3 + 0.7 * outdoor) * profile) * (
        patchiness * chance.field(5, INPUT_SIDE)
    ).exp()
    return depth + sky * chance.uniform(0, 1.5) * far


def random_airlight(chance: Chance, night: Tensor) -> Tensor:
    spread = 0.03 + 0.1 * chance.coin(0.2) + 0.1 * night
    dust = chance.coin(0.08) * chance.uniform(0.1, 0.5)
    warmth = spread * chance.normal(1) - 0.035 * chance.coin(0.6) + dust
    colour = chance.tint(warmth, spread * chance.normal(0.3) + dust * chance.uniform(0, 0.3))
    level = torch.lerp(1 - 0.55 * chance.uniform(0, 1) ** 1.3, chance.uniform(0.15, 0.4), night)
    glow = (chance.uniform(0, 0.07) + 0.25 * night) * chance.field(3, INPUT_SIDE)
    return (level * colour * glow.exp()).clamp(0.03, 1)


def sample(scenes: Bytes, count: int) -> Synthetic:
    chance = Chance(count)
    outdoor = chance.coin(0.8)
    others = torch.randint(OUTDOOR_SCENES, len(scenes), (count,))
    chosen = torch.where(outdoor.flatten() > 0, torch.randint(OUTDOOR_SCENES, (count,)), others)
    planes = torch.from_numpy(scenes[chosen.numpy()]).permute(0, 3, 1, 2) / 255
    scene, sky, distance = chance.crop(planes, 0.8, INPUT_SIDE).split([3, 1, 1], 1)
    sky = sky * outdoor

    hazy_at_all = (chance.uniform(0, 1) < 0.45 + 0.42 * outdoor).float()
    vivid = (1 - hazy_at_all) * chance.coin(0.3)
    night = chance.coin(0.05)
    scene = saturated(scene, chance.uniform(0.8, 1.4) + vivid * chance.uniform(0.2, 0.7))
    scene = (
        scene
        * chance.tint(chance.normal(0.03) + 0.2 * vivid * chance.coin(0.15), chance.normal(0.01))
    ).clamp(1e-3, 1)
    veil = natural_veil(scene, sampled(distance)) * outdoor * (1 - vivid)
    clear = ((sampled(scene) - veil * USUAL_AIRLIGHT) / (1 - veil)).clamp(min=0)

    # Light reaches the scene through the same haze, which dims and tints it.
    airlight = random_airlight(chance, night)
    light = torch.lerp(torch.ones(1), airlight, hazy_at_all * chance.uniform(0.2, 1))
    light = light * (1 - 0.6 * night)
    scene, clear = scene * light, clear * sampled(light)
    depth = hazy_at_all * added_depth(chance, distance, sky, outdoor)
    scattering = 1 + BLUENESS * chance.uniform(0, 0.3) * (-depth.mean((2, 3), keepdim=True)).exp()

    # Haze adds in linear light, but cameras' tone curves undo part of the encoding.
    linearity = chance.coin(0.6) * chance.uniform(0, 1)

    def veiled(colour: Tensor, haze: Tensor, transmission: Tensor) -> Tensor:
        squared = torch.lerp(haze * haze, colour * colour, transmission).sqrt()
        return torch.lerp(torch.lerp(haze, colour, transmission), squared, linearity)

    hazy = veiled(scene, airlight, (-depth * scattering).exp())
    sky_full = sky
    depth, sky, distance, airlight = map(sampled, (depth, sky, distance, airlight))
    transmission = (1 - veiled(torch.tensor(0.3), torch.ones(1), (-depth).exp())) / 0.7 * (1 - veil)
    needed = (1 / transmission.clamp(min=1e-3) - 1).clamp(min=0)
    lost = 1 - ((transmission - 0.012) / 0.035).clamp(0, 1)
    sky = torch.maximum(sky, lost)
    fraction = (1 - sky) * (1 + (needed / USEFUL_GAIN) ** 2).rsqrt()
    target = torch.lerp(sampled(hazy), clear, fraction)

    colourful = 1 - chance.coin(0.05)
    hazy, target, airlight = (saturated(x, colourful) for x in (hazy, target, airlight))
    grain = chance.uniform(0, 0.002) + chance.coin(0.12) * chance.uniform(0, 0.012)
    hazy = (hazy + grain * torch.randn(INPUT_SIDE, INPUT_SIDE)).clamp(0, 1)

    # In front of a few scenes hangs part of another, near and clear, as branches do.
    front = ((chance.field(6, INPUT_SIDE) + 0.5 * chance.field(32, INPUT_SIDE) - 0.5) * 8).clamp(
        0, 1
    )
    front = front * chance.coin(0.1) * outdoor * (1 - sky_full.roll(1, 0))
    foreground = saturated(scene.roll(1, 0) * 0.7, colourful).clamp(0, 1)
    hazy, front = torch.lerp(hazy, foreground, front), sampled(front)
    target = torch.lerp(target, sampled(foreground), front)
    fraction, sky, distance = (x * (1 - front) for x in (fraction, sky, distance))

    # A few have nothing but open sky in them, and a few have lamps or glints.
    rows = torch.linspace(0, 1, INPUT_SIDE).view(-1, 1)
    open_sky = chance.coin(0.025)
    top = chance.uniform(0.3, 0.9) * chance.tint(chance.uniform(-0.35, 0.05), chance.normal(0.01))
    gradient = torch.lerp(top, resized(airlight, hazy), rows) + 0.003 * torch.randn_like(
        rows * rows.T
    )
    lamps = (chance.field(24, INPUT_SIDE) > 2.1) * chance.coin(0.12)
    for layer, mask in (
        (gradient.clamp(0, 1), open_sky.expand_as(lamps)),
        (torch.ones_like(hazy), lamps),
    ):
        hazy = torch.lerp(hazy, layer, mask)
        target = torch.lerp(target, sampled(layer), sampled(mask))
    fraction, depth = fraction * (1 - open_sky), depth * (1 - open_sky)
    sky, distance = (torch.maximum(x, open_sky) for x in (sky, distance))

    place = torch.linspace(-1, 1, INPUT_SIDE).abs()
    outside = (place > chance.uniform(0.85, 1.05)) | (
        place.view(-1, 1) > chance.uniform(0.75, 1.05)
    )
    border, paper = outside * chance.coin(0.05), chance.coin(0.5)
    hazy, border = torch.lerp(hazy, paper, border), sampled(border)
    target = torch.lerp(target, paper, border)
    added = (1 - (-depth).exp()).mean((2, 3), keepdim=True)
    optical_depth = (needed * fraction * (1 - border)).log1p()
    return Synthetic(
        hazy, target, optical_depth, sky * (1 - border), distance, airlight, added, outdoor
    )
