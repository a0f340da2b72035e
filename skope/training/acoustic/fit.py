"""Fits the TDNN to cached features with the CTC loss."""

import random
from collections.abc import Callable, Iterator, Sequence

import torch
from torch import Tensor
from torch.nn.functional import ctc_loss
from torch.nn.utils.rnn import pad_sequence

from skope.acoustic.scores import unit_ids
from skope.acoustic.tdnn import Tdnn
from skope.training.acoustic.features import Example

_BATCH_FRAMES = 2000
_PEAK_RATE = 2e-3
_WEIGHT_DECAY = 0.4
# Hidden frames must be guessed from their neighbours, so no phoneme rests on one frame.
_HIDDEN_FRAME_SHARE = 0.1


def fit(examples: Sequence[Example], epochs: int, report: Callable[[str], None]) -> Tdnn:
    rng = random.Random(0)
    torch.manual_seed(0)
    network = Tdnn()
    sample = torch.cat([e.features for e in rng.sample(examples, min(500, len(examples)))]).float()
    network.mean, network.spread = sample.mean(dim=0), sample.std(dim=0)

    rounds = [list(_batches(examples, rng)) for _ in range(epochs)]
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=_WEIGHT_DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, _PEAK_RATE, total_steps=max(20, sum(map(len, rounds))), pct_start=0.1
    )
    for epoch, batches in enumerate(rounds, 1):
        total = 0.0
        for batch in batches:
            loss = batch_loss(network, batch)
            optimiser.zero_grad()
            loss.backward()  # type: ignore[no-untyped-call]
            torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
            optimiser.step()
            schedule.step()
            total += loss.item()
        report(f"Epoch {epoch} of {epochs}: loss {total / len(batches):.3f}")
    return network.eval()


def _batches(examples: Sequence[Example], rng: random.Random) -> Iterator[list[Example]]:
    """Batches of clips that are about as long as each other, in random order."""
    batches: list[list[Example]] = [[]]
    for example in sorted(examples, key=lambda e: len(e.features) * rng.uniform(0.95, 1.05)):
        if len(batches[-1]) * len(example.features) >= _BATCH_FRAMES:
            batches.append([])
        batches[-1].append(example)
    rng.shuffle(batches)
    yield from batches


def batch_loss(network: Tdnn, batch: Sequence[Example]) -> Tensor:
    frames = torch.tensor([len(example.features) for example in batch])
    features = pad_sequence([example.features for example in batch], batch_first=True).float()
    padding = torch.arange(features.shape[1]) >= frames[:, None]
    features[padding | (torch.rand(padding.shape) < _HIDDEN_FRAME_SHARE)] = network.mean
    labels = [unit_ids(example.phonemes) for example in batch]
    loss = ctc_loss(
        network(features).transpose(0, 1),
        torch.tensor([unit for label in labels for unit in label], dtype=torch.long),
        frames,
        torch.tensor([len(label) for label in labels]),
        reduction="sum",
        zero_infinity=True,
    )
    # Speech has about one phoneme in five frames, so this is near the loss per phoneme.
    return loss * 5 / frames.sum()
