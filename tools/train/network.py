"""The network of `auto`: a U-Net on a thumbnail. core/method/auto/network.c is its twin."""

from typing import NamedTuple

import torch
from airlight import spread
from planes import eroded, halved, over_blocks
from torch import Tensor, nn
from torch.nn import functional

INPUT_SIDE = 128
MAP_SIDE = 64


class Look(NamedTuple):
    """How the whole picture is finished. Each is N × 1 × 1 × 1."""

    colour_gain: Tensor
    blue_excess: Tensor
    exposure: Tensor
    lift: Tensor
    neutralize: Tensor


LOOK_LOW = torch.tensor([0.35, -0.15, 0.0, 0.0, 0.0])
LOOK_HIGH = torch.tensor([1.0, 0.35, 0.7, 1.0, 0.6])


class Prediction(NamedTuple):
    optical_depth: Tensor  # of the haze to remove
    sky_logit: Tensor
    distance: Tensor
    airlight: Tensor  # N × 3 × AIRLIGHT_SIDE × AIRLIGHT_SIDE
    look: Look


def texture(picture: Tensor) -> Tensor:
    grey = picture.mean(1, keepdim=True)
    return over_blocks(grey, torch.maximum) - over_blocks(grey, torch.minimum)


def input_planes(picture: Tensor) -> Tensor:
    """Colour first, then the dark channel at two sizes, saturation, texture, tint and height."""
    colour = halved(picture)
    dark = over_blocks(picture.amin(1, keepdim=True), torch.minimum)
    red, green, blue = colour.split(1, 1)
    rows = torch.linspace(0, 1, MAP_SIDE).view(-1, 1).expand_as(dark)
    return torch.cat(
        [
            colour,
            dark,
            eroded(eroded(dark)),
            colour.amax(1, keepdim=True) - colour.amin(1, keepdim=True),
            (texture(picture) + 0.004).log() / 4 + 1,
            3 * (red - blue),
            2 * (2 * green - red - blue),
            rows,
        ],
        1,
    )


def upright_turns(picture: Tensor) -> Tensor:
    """The quarter turns that bring the bluest, smoothest side of each picture to the top."""
    cue = halved(picture[:, 2:]) - 2 * texture(picture)
    ramp = torch.linspace(-1, 1, MAP_SIDE)
    right, down = (cue * ramp).mean((1, 2, 3)), (cue * ramp.view(-1, 1)).mean((1, 2, 3))
    return torch.stack([-down, right, down, -right], 1).argmax(1)


def convolution(inputs: int, outputs: int, stride: int = 1) -> nn.Sequential:
    return nn.Sequential(
        nn.Conv2d(inputs, outputs, 3, stride, 1, bias=False),
        nn.BatchNorm2d(outputs),
        nn.ReLU(inplace=True),
    )


class HazeNetwork(nn.Module):  # type: ignore[misc, unused-ignore]
    def __init__(self) -> None:
        super().__init__()
        self.encoder = nn.ModuleList(
            [
                convolution(10, 16),
                convolution(16, 24, 2),
                nn.Sequential(convolution(24, 40, 2), convolution(40, 40)),
                nn.Sequential(convolution(40, 64, 2), convolution(64, 64)),
            ]
        )
        self.summary = nn.Linear(2 * 64 + 3 * 10, 96)
        self.context = nn.Linear(96, 64)
        self.overall = nn.Linear(96, 8)
        self.bottom = convolution(64, 64)
        self.narrow = nn.ModuleList(nn.Conv2d(a, b, 1) for a, b in ((64, 40), (40, 24), (24, 16)))
        self.decoder = nn.ModuleList([convolution(40, 40), convolution(24, 24), convolution(16, 8)])
        self.head = nn.Conv2d(8, 5, 1)

    def forward(self, picture: Tensor) -> Prediction:
        inputs = input_planes(picture)
        planes, skips = inputs.contiguous(memory_format=torch.channels_last), []
        for layer in self.encoder:
            planes = layer(planes)
            skips.append(planes)

        blocks = halved(halved(inputs))
        pooled = [planes.mean((2, 3)), planes.amax((2, 3))]
        pooled += [2 * x for x in (blocks.mean((2, 3)), blocks.amax((2, 3)), blocks.amin((2, 3)))]
        summary = self.summary(torch.cat(pooled, 1)).relu()
        planes = self.bottom((planes + self.context(summary)[..., None, None]).relu())
        for narrow, layer, skip in zip(self.narrow, self.decoder, skips[2::-1], strict=True):
            planes = layer(
                functional.interpolate(narrow(planes), scale_factor=2, mode="bilinear") + skip
            )

        depth, sky, distance, pick, bare = self.head(planes).contiguous().split(1, 1)
        overall = self.overall(functional.dropout(summary, 0.1, self.training))
        shift = 0.1 * overall[:, :3, None, None]
        airlight = spread(inputs[:, :3], 15 * inputs[:, 4:5] + pick, (2 * bare).sigmoid(), shift)
        look = LOOK_LOW + (LOOK_HIGH - LOOK_LOW) * overall[:, 3:].sigmoid()
        return Prediction(
            functional.softplus(2 * depth) / 4,
            2 * sky,
            distance.sigmoid(),
            airlight,
            Look(*look[..., None, None].split(1, 1)),
        )
