"""Trains the network of `auto`. Run the same command again to resume."""

import argparse
import math
from collections import defaultdict
from pathlib import Path
from typing import Any

import losses
import synthetic
import torch
from export import export
from finish import render
from network import HazeNetwork, upright_turns
from photos import Photos
from pictures import Bytes
from planes import sampled
from scenes import labelled_scenes
from torch import Tensor

# Of each batch: made-up haze, real haze, pairs, and clear photos.
SIZES = (10, 5, 4, 1)
# This many made-up pictures, and one real one, are also shown as the next frame of a video.
TWINS = 2
LEARNING_RATE = 4e-3
CHECKPOINT_STEPS = 100
PROJECT = Path(__file__).resolve().parents[2]


def part(value: Any, first: int, end: int) -> Any:
    """The same named tuples, with only some of the batch."""
    if isinstance(value, Tensor):
        return value[first:end]
    return type(value)(*(part(field, first, end) for field in value))


def turned(planes: Tensor, turns: list[int]) -> Tensor:
    return torch.stack([x.rot90(n, (1, 2)) for x, n in zip(planes, turns, strict=True)])


def next_frames(pictures: Tensor) -> Tensor:
    """Panned by two pixels, under slightly thicker or thinner haze."""
    panned = torch.cat([pictures[..., 2:], pictures[..., -3:-1].flip(3)], 3)
    thicker = 0.015 * torch.randn(len(pictures), 1, 1, 1)
    return torch.lerp(panned, panned.amax((2, 3), keepdim=True), thicker).clamp(0, 1)


def batch_losses(network: HazeNetwork, scenes: Bytes, photos: Photos) -> losses.Losses:
    made_up = synthetic.sample(scenes, SIZES[0])
    real, flat = photos.sample_hazy(SIZES[1])
    paired, truth = photos.sample_pairs(SIZES[2])
    clear = photos.sample_clear(SIZES[3])
    a, b, c, d = torch.tensor(SIZES).cumsum(0).tolist()
    hazy = torch.cat([made_up.hazy, real, paired, clear])
    hazy = torch.cat([hazy, next_frames(hazy[a - TWINS : a + 1])])

    # The core turns each picture by this cue, which can be wrong; so training does too.
    astray = (torch.rand(len(hazy)) < 0.06) * torch.randint(4, (len(hazy),))
    turns = (upright_turns(hazy) + astray).tolist()
    found = network(turned(hazy, turns))
    back = [-n for n in turns]
    found = type(found)(*(turned(planes, back) for planes in found[:4]), found.look)
    rendering = render(hazy, found)
    change = rendering.result - sampled(hazy)

    return (
        losses.synthetic(made_up, part(found, 0, a), part(rendering, 0, a))
        | losses.real(real, flat, part(found, a, b), part(rendering, a, b))
        | losses.noise(hazy[a - 4 : b], part(rendering, a - 4, b))
        | losses.paired(truth, part(rendering, b, c))
        | losses.clear(clear, part(rendering, c, d))
        | losses.steady(change[a - TWINS : a + 1], change[d:])
    )


def train(data: Path, work: Path, steps: int, seed: int) -> HazeNetwork:
    scenes, photos = labelled_scenes(data, work / "scenes.npy"), Photos(data)
    torch.manual_seed(seed)
    network = HazeNetwork()
    network.to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05, fused=True)
    checkpoint, first = work / "checkpoint.pt", 0
    if checkpoint.exists():
        state = torch.load(checkpoint)
        network.load_state_dict(state["network"])
        optimiser.load_state_dict(state["optimiser"])
        torch.set_rng_state(state["random"])
        first = state["step"]

    recent: dict[str, list[float]] = defaultdict(list)
    for step in range(first + 1, steps + 1):
        rate = min(step / 100, 1, 0.01 + (1 + math.cos(math.pi * step / steps)) / 2)
        optimiser.param_groups[0]["lr"] = LEARNING_RATE * rate
        named = batch_losses(network, scenes, photos)
        optimiser.zero_grad()
        torch.stack(list(named.values())).sum().backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1, error_if_nonfinite=True)
        optimiser.step()
        for name, loss in named.items():
            recent[name].append(loss.item() * 1000)
        if step % CHECKPOINT_STEPS == 0 or step == steps:
            means = (f"{name} {sum(x) / len(x):.1f}" for name, x in recent.items())
            print(step, ", ".join(means), flush=True)
            recent.clear()
            state = {"network": network.state_dict(), "optimiser": optimiser.state_dict()}
            torch.save(state | {"random": torch.get_rng_state(), "step": step}, work / "partial.pt")
            (work / "partial.pt").replace(checkpoint)
    return network


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run train", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of pictures; see docs/training.md")
    parser.add_argument("--work", type=Path, default=Path("build-train"), help="for checkpoints")
    parser.add_argument("--steps", type=int, default=11800)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    options.work.mkdir(parents=True, exist_ok=True)
    torch.set_flush_denormal(True)
    export(train(options.data, options.work, options.steps, options.seed), PROJECT)


if __name__ == "__main__":
    main()
