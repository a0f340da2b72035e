"""Attention to the silence with which Whisper pads a clip, from keys and values that are kept.

Neighbouring positions of the padding are so alike that one in ten can stand for them all. That
makes the features as close to those of a full 30 seconds as keeping every position does.
"""

import math
from collections.abc import Mapping

import torch
from torch import Tensor
from torch.nn.functional import conv1d, gelu, pad, scaled_dot_product_attention

from skope.acoustic.spectrogram import silence_level

POSITIONS = 1500
"""The frames in Whisper's 30 seconds."""

KeysAndValues = tuple[Tensor, Tensor]
"""Each is shaped [1, heads, positions, width of a head]."""

_STRIDE = 10
# The padding just after a clip does depend on it, so this much is computed each time.
_OWN_PADDING = 12
# Up to here, the kept positions hold the speech that they were computed with.
_FIRST_KEPT = 130


def own_positions(mel: Tensor) -> int:
    """How many positions are computed for this spectrogram."""
    return min(POSITIONS, (mel.shape[1] + 1) // 2 + _OWN_PADDING)


def embed(mel: Tensor, positions: int, weights: Mapping[str, Tensor]) -> Tensor:
    """What the first layer reads, [positions, width], of a spectrogram padded to that length."""
    mel = pad(mel, (0, 2 * positions - mel.shape[1]), value=silence_level(mel))
    frames = gelu(conv1d(mel, weights["conv1.weight"], weights["conv1.bias"], padding=1))
    frames = conv1d(frames, weights["conv2.weight"], weights["conv2.bias"], stride=2, padding=1)
    return gelu(frames).T.contiguous() + weights["embed_positions.weight"][:positions]


def thinned(memory: KeysAndValues) -> KeysAndValues:
    """The positions to keep, of all `POSITIONS`."""
    keys, values = (part[:, :, _STRIDE // 2 :: _STRIDE].contiguous() for part in memory)
    return keys, values


def attend(
    queries: Tensor, own: KeysAndValues, kept: KeysAndValues | None, mask: Tensor | None = None
) -> Tensor:
    """Attention to a clip's own positions and the `thinned` ones after them, [queries, width]."""
    keys, values = own
    if kept:
        length = keys.shape[2]
        first = math.ceil(max(length, _FIRST_KEPT) / _STRIDE)
        keys = torch.cat([keys, kept[0][:, :, first:]], dim=2)
        values = torch.cat([values, kept[1][:, :, first:]], dim=2)
        mask = torch.zeros(1, keys.shape[2])
        mask[:, length:] = math.log(_STRIDE)
    attended = scaled_dot_product_attention(queries, keys, values, mask)
    return attended[0].transpose(0, 1).flatten(1)
