"""Real photos, with or without their clear truth. A quarter of each set is held out."""

from pathlib import Path

import cv2
import numpy as np
import torch
from chance import Chance
from network import INPUT_SIDE
from pictures import Bytes, read, square
from planes import box, resized, whole
from synthetic import saturated
from torch import Tensor
from torch.nn import functional

SIDE = 176
HAZY_SETS = ("real", "landscapes", "smog")

# How often each is drawn.
PAIRED_SETS = {
    "sots-outdoor": 5.0,
    "sots-indoor": 2.0,
    "i-haze": 1.2,
    "hazerd": 1.0,
    "o-haze": 0.4,
    "nh-haze": 0.3,
}


def is_held_out(folder: Path, path: Path) -> bool:
    """Every fourth scene by name, from the second. `3_1` and `3_2` show one scene."""

    def scene(file: Path) -> str:
        return file.stem.split("_")[0] if file.stem[0].isdigit() else file.stem

    return sorted(set(map(scene, folder.iterdir()))).index(scene(path)) % 4 == 1


def training_files(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise SystemExit(f"there is no folder {folder}")
    return [path for path in sorted(folder.iterdir()) if not is_held_out(folder, path)]


def flatness(photo: Bytes, side: int, noise: float) -> Bytes:
    """255 where, at that size, nothing varies by more than `noise` levels."""
    scale = min(1, side / max(photo.shape))
    grey = cv2.resize(photo.mean(2), None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    detail = cv2.GaussianBlur(grey, (3, 3), 0) - cv2.blur(grey, (7, 7))
    window = 2 * (side // 100) + 3
    return np.asarray(
        255 * np.clip(2 - cv2.blur(np.abs(detail), (window, window)) / noise, 0, 1), np.uint8
    )


def stacked(*pictures: Bytes) -> Tensor:
    return torch.from_numpy(np.dstack([square(x, SIDE) for x in pictures])).permute(2, 0, 1)


def transmission_between(hazy: Tensor, truth: Tensor) -> Tensor:
    """The fraction of the truth's contrast that is left, region by region."""

    def contrast(picture: Tensor) -> Tensor:
        grey = picture.mean(1, keepdim=True)
        return box(functional.avg_pool2d(functional.pad(grey.diff(dim=3).abs(), (0, 1)), 8))

    veiled, clear = contrast(hazy), contrast(truth)
    return resized(
        (veiled + 0.02 * whole(veiled)) / (clear + 0.02 * whole(clear) + 1e-6), hazy
    ).clamp(max=1)


def thickened(chance: Chance, photo: Tensor) -> Tensor:
    """Some photos get more of their own haze, right up to the camera, as few of them have that."""
    weight = (30 * box(photo.amin(1, keepdim=True))).flatten(1).softmax(1).view_as(photo[:, :1])
    haze = (photo * weight).sum((2, 3), keepdim=True) * chance.uniform(0.85, 1)
    return torch.lerp(photo, haze, chance.coin(0.4) * chance.uniform(0.05, 0.4))


class Photos:
    def __init__(self, data: Path) -> None:
        hazy = [read(path) for name in HAZY_SETS for path in training_files(data / name)]
        self.hazy = torch.stack(
            [stacked(photo, flatness(photo, 600, 0.4), flatness(photo, 150, 0.2)) for photo in hazy]
        )
        self.clear = torch.stack([stacked(read(x)) for x in training_files(data / "haze-free")])
        pairs, weights = [], []
        for name, weight in PAIRED_SETS.items():
            truths = {path.stem: path for path in (data / name / "clear").iterdir()}
            files = training_files(data / name / "hazy")
            pairs += [stacked(read(path), read(truths[path.stem])) for path in files]
            weights += [weight / len(files)] * len(files)
        self.pairs, self.weights = torch.stack(pairs), torch.tensor(weights)

    def sample_hazy(self, count: int) -> tuple[Tensor, Tensor]:
        """Photos as other cameras might have taken them, and their flatness."""
        chance = Chance(count)
        planes = self.hazy[torch.randint(len(self.hazy), (count,))] / 255
        photo, flat = chance.crop(planes, 0.45, INPUT_SIDE).split([3, 2], 1)
        photo = saturated(photo, chance.uniform(0.7, 1.35) * (1 - chance.coin(0.04))).clamp(
            min=1e-3
        )
        photo = photo ** chance.normal(0.12).exp() * chance.uniform(0.85, 1.08)
        photo = thickened(chance, photo)
        smog, purple = (chance.coin(0.08) * chance.uniform(0.04, 0.16) for _ in range(2))
        photo = photo * chance.tint(chance.normal(0.025) + smog, chance.normal(0.008) - purple)
        sunset = chance.coin(0.07)
        warm = photo * chance.tint(chance.uniform(0.1, 0.3), chance.normal(0.01))
        photo = torch.lerp(photo, warm / warm.amax((1, 2, 3), keepdim=True) * 1.03, sunset)
        return photo.clamp(0, 1), flat

    def sample_clear(self, count: int) -> Tensor:
        chance = Chance(count)
        planes = self.clear[torch.randint(len(self.clear), (count,))] / 255
        photo = chance.crop(planes, 0.6, INPUT_SIDE) * chance.uniform(0.85, 1.05)
        return (photo * chance.tint(chance.normal(0.04), chance.normal(0.015))).clamp(0, 1)

    def sample_pairs(self, count: int) -> tuple[Tensor, Tensor]:
        chance = Chance(count)
        planes = self.pairs[torch.multinomial(self.weights, count, True)] / 255
        hazy, truth = chance.crop(planes, 0.55, INPUT_SIDE).split(3, 1)
        hazy = torch.lerp(truth, hazy, chance.uniform(0.75, 1.15))
        colour = chance.tint(chance.normal(0.006), chance.normal(0.002)) * chance.uniform(0.9, 1.06)

        # The scene's own colours change, and the veil over it stays.
        other = (
            saturated(truth, chance.uniform(0.5, 1.5)).clamp(min=1e-3) ** chance.normal(0.15).exp()
        )
        other = other * chance.tint(chance.normal(0.02), chance.normal(0.01))
        hazy, truth = hazy + transmission_between(hazy, truth) * (other - truth), other
        return (hazy * colour).clamp(0, 1), (truth * colour).clamp(0, 1)
