"""Trains the encoder's corrections together with a TDNN that was fitted without them.

Features cannot be cached here, so each utterance is distorted afresh and heard only once.
"""

from collections.abc import Callable, Iterator
from itertools import islice

import torch
from torch import Tensor

from skope.acoustic.encoder import FIRST_CORRECTED, WIDTH, Encoder
from skope.acoustic.tdnn import Tdnn
from skope.pronunciation import phonemes_of
from skope.training.acoustic.features import Example
from skope.training.acoustic.fit import batch_loss

_RANK = 16
# The inputs and outputs of the products in a layer.
_SHAPES = {
    "self_attn.in_proj": (WIDTH, 3 * WIDTH),
    "self_attn.out_proj": (WIDTH, WIDTH),
    "fc1": (WIDTH, 4 * WIDTH),
    "fc2": (4 * WIDTH, WIDTH),
}
_BATCH_CLIPS = 8
_CORRECTIONS_RATE = 6e-4
_NETWORK_RATE = 3e-4
_WEIGHT_DECAY = 0.05
_STEPS_PER_REPORT = 50


def tune(
    encoder: Encoder,
    network: Tdnn,
    spectrograms: Iterator[tuple[Tensor, str]],
    steps: int,
    report: Callable[[str], None],
) -> dict[str, Tensor]:
    """The corrections. The network is changed in place."""
    torch.manual_seed(0)
    corrections = _no_corrections(encoder.depth)
    encoder = encoder.with_corrections(corrections)
    groups: list[list[Tensor]] = [[*corrections.values()], [*network.parameters()]]
    optimiser = torch.optim.AdamW(
        [{"params": group} for group in groups], weight_decay=_WEIGHT_DECAY, fused=True
    )
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser,
        [_CORRECTIONS_RATE, _NETWORK_RATE],
        total_steps=max(40, steps),
        pct_start=0.06,
        anneal_strategy="linear",
        cycle_momentum=False,
    )
    network.train()
    total = 0.0
    for step in range(1, steps + 1):
        batch = [
            Example(encoder.for_training(mel), phonemes_of(text))
            for mel, text in islice(spectrograms, _BATCH_CLIPS)
        ]
        loss = batch_loss(network, batch)
        optimiser.zero_grad()
        loss.backward()  # type: ignore[no-untyped-call]
        for group in groups:
            torch.nn.utils.clip_grad_norm_(group, 1.0)
        optimiser.step()
        schedule.step()
        total += loss.item()
        if step % _STEPS_PER_REPORT == 0:
            report(f"Tuning step {step} of {steps}: loss {total / _STEPS_PER_REPORT:.3f}")
            total = 0.0
    network.eval()
    return {name: matrix.detach() for name, matrix in corrections.items()}


def _no_corrections(depth: int) -> dict[str, Tensor]:
    """One matrix of each pair is zero, so that tuning starts from Whisper as it is."""
    corrections = {}
    for layer in range(FIRST_CORRECTED, depth):
        for product, (inputs, outputs) in _SHAPES.items():
            name = f"layers.{layer}.{product}"
            corrections[f"{name}.down"] = torch.randn(inputs, _RANK) / inputs**0.5
            corrections[f"{name}.up"] = torch.zeros(_RANK, outputs)
    return {name: matrix.requires_grad_() for name, matrix in corrections.items()}
