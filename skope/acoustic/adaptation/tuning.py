"""Adapts to a speaker by training the TDNN a little further, held close to what it was."""

import copy
import random
from collections.abc import Iterator, Sequence
from itertools import islice

import torch
from torch import Tensor
from torch.nn.functional import ctc_loss

from skope.acoustic.adaptation.reading import Reading
from skope.acoustic.scores import unit_ids
from skope.acoustic.tdnn import Tdnn

METHOD_VERSION = 1
"""Goes up when the same readings would give another network, so that caches are renewed."""

_STEPS = 50
_BATCH_FRAMES = 400
_RATE = 7e-4
_OUTPUT_RATE = 3e-3
# Keeping only part of the change preserves what the prompts do not cover.
_KEPT_SHARE = 0.6


def tuned(tdnn: Tdnn, readings: Sequence[Reading], only_output: bool = False) -> Tdnn:
    """A copy of the network, fitted to the readings. The same readings give the same copy."""
    network = copy.deepcopy(tdnn).requires_grad_(not only_output).train()
    network.output.requires_grad_(True)
    moving = [weight for weight in network.parameters() if weight.requires_grad]
    optimiser = torch.optim.Adam(moving, _OUTPUT_RATE if only_output else _RATE, fused=True)
    with torch.random.fork_rng(devices=[]):
        torch.manual_seed(0)
        for batch in islice(_batches(readings), _STEPS):
            optimiser.zero_grad()
            _loss(network, batch).backward()  # type: ignore[no-untyped-call]
            optimiser.step()
    with torch.no_grad():
        for weight, general in zip(network.parameters(), tdnn.parameters(), strict=True):
            weight.lerp_(general, 1 - _KEPT_SHARE)
    return network.eval()


def _batches(readings: Sequence[Reading]) -> Iterator[list[Reading]]:
    rng, batch = random.Random(0), []
    while readings:
        for reading in rng.sample(readings, len(readings)):
            batch.append(reading)
            if sum(len(member.features) for member in batch) >= _BATCH_FRAMES:
                yield batch
                batch = []


def _loss(network: Tdnn, batch: Sequence[Reading]) -> Tensor:
    # Clips begin and end in silence, so they are heard end to end, which saves padding them.
    frames = [len(reading.features) for reading in batch]
    joined = network(torch.cat([reading.features for reading in batch])[None])[0]
    labels = [unit_ids(reading.phonemes) for reading in batch]
    return ctc_loss(
        torch.nn.utils.rnn.pad_sequence(list(joined.split(frames))),
        torch.tensor([unit for label in labels for unit in label]),
        torch.tensor(frames),
        torch.tensor([len(label) for label in labels]),
        zero_infinity=True,
    )
