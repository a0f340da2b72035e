"""The first layers of Whisper's encoder, with 8-bit weights and small trained corrections.

Whisper expects every clip to be padded to 30 seconds, and hears worse without that. But what it
computes for the padding hardly depends on the speech before it. So that is computed once, and a
clip's own frames attend to the kept keys and values, at the price of the clip's length alone.

Speech that is still going on is kept in the same way, so that only its end is left to compute.
"""

import copy
from collections.abc import Callable, Mapping
from typing import NamedTuple, Self

import torch
from torch import Tensor
from torch.nn.functional import gelu, layer_norm

from skope.acoustic.interruption import stop_if_abandoned
from skope.acoustic.linear import Corrections, Int8Linear, quantise
from skope.acoustic.padding import POSITIONS, KeysAndValues, attend, embed, own_positions, thinned

WIDTH = 768
FRAME_SECONDS = 0.02
FIRST_CORRECTED = 2
"""The layers before this one are Whisper's own."""
WHISPER_PADDING = "whisper."
"""Begins the names of the padding that is kept for the rest of Whisper."""

_FRONT = ("embed_positions.weight", "conv1.weight", "conv1.bias", "conv2.weight", "conv2.bias")
_HEADS = 12
_NORMS = ("self_attn_layer_norm", "final_layer_norm")
# The last frames of unfinished speech depend on what follows, so they are computed again.
_OPEN_FRAMES = 25
# The last columns of a spectrogram have windows that reach past the samples.
_CUT_COLUMNS = 3
# The lowest bands change with the mean of all the samples, which is taken off them.
_OFFSET_BANDS = 2
# A louder syllable lowers all the rest of a spectrogram. This is 8 dB.
_MOST_LEVEL_SHIFT = 0.2


def trim_whisper(read: Callable[[str], Tensor], layers: int) -> dict[str, Tensor]:
    """The weights for `Encoder`, from those of Whisper's encoder, which `read` gives by name."""
    whole = list(_FRONT)
    weights: dict[str, Tensor] = {}
    for layer in (f"layers.{number}" for number in range(layers)):
        whole += [f"{layer}.{norm}.{part}" for norm in _NORMS for part in ("weight", "bias")]
        # Queries, keys and values come from one product. Whisper's keys have no bias.
        query, key, value = (f"{layer}.self_attn.{role}_proj" for role in "qkv")
        weights |= quantise(
            f"{layer}.self_attn.in_proj",
            torch.cat([read(f"{role}.weight") for role in (query, key, value)]),
            torch.cat([read(f"{query}.bias"), torch.zeros(WIDTH), read(f"{value}.bias")]),
        )
        for name in (f"{layer}.self_attn.out_proj", f"{layer}.fc1", f"{layer}.fc2"):
            weights |= quantise(name, read(f"{name}.weight"), read(f"{name}.bias"))
    return weights | {name: read(name).clone() for name in whole}


class _Encoded(NamedTuple):
    """`shared` went into the first corrected layer. `memories` has each layer's keys and values."""

    mel: Tensor
    shared: Tensor
    frames: Tensor
    memories: list[Tensor]


_NOTHING_YET = _Encoded(torch.zeros(0, 0), torch.zeros(0, WIDTH), torch.zeros(0, WIDTH), [])


class Encoder:
    """Turns a log-mel spectrogram into features shaped [frames, WIDTH], 50 frames a second."""

    def __init__(self, weights: Mapping[str, Tensor]) -> None:
        self._front = {name: weights[name] for name in _FRONT}
        self.depth = sum(name.endswith("fc1.weight") for name in weights)
        self._layers = [_Layer(weights, f"layers.{number}") for number in range(self.depth)]
        self._corrections: Corrections = {}
        self._latest = _NOTHING_YET
        self.whisper_padding = {
            name.removeprefix(WHISPER_PADDING): kept
            for name, kept in weights.items()
            if name.startswith(WHISPER_PADDING)
        }

    def with_corrections(self, corrections: Corrections) -> Self:
        """An encoder that shares this one's weights."""
        encoder = copy.copy(self)
        encoder._corrections, encoder._latest = corrections, _NOTHING_YET
        return encoder

    @torch.no_grad()
    def __call__(self, mel: Tensor) -> Tensor:
        return _features(self._encoded(mel))

    def for_training(self, mel: Tensor) -> Tensor:
        """The same features, through which gradients reach the corrections."""
        return _features(self._encode(mel, _NOTHING_YET))

    @torch.no_grad()
    def states(self, mel: Tensor) -> Tensor:
        """What Whisper's next layer would read: the clip's frames and the start of its padding.

        The rest of Whisper knows nothing of the corrections, so their layers are run without.
        """
        frames = self._encoded(mel).shared
        for layer in self._layers[FIRST_CORRECTED:]:
            frames, _ = layer(frames, {})
        return frames

    def _encoded(self, mel: Tensor) -> _Encoded:
        # The judge and the writer go on from the clip that has just been scored.
        if not torch.equal((encoded := self._latest).mel, mel):
            encoded = self._latest = self._encode(mel, encoded)
        return encoded

    def _encode(self, mel: Tensor, before: _Encoded) -> _Encoded:
        kept = _settled_frames(before.mel, mel)
        frames = shared = embed(mel, own_positions(mel), self._front)[kept:]
        memories = []
        for number, layer in enumerate(self._layers):
            earlier = before.memories[number][..., :kept, :] if kept else None
            frames, memory = layer(frames, self._corrections, earlier)
            shared = frames if number < FIRST_CORRECTED else shared
            memories.append(torch.stack(memory))
        shared = torch.cat([before.shared[:kept], shared])
        return _Encoded(mel, shared, torch.cat([before.frames[:kept], frames]), memories)


def _features(encoded: _Encoded) -> Tensor:
    return layer_norm(encoded.frames[: (encoded.mel.shape[1] + 1) // 2], (WIDTH,))


def _settled_frames(earlier: Tensor, mel: Tensor) -> int:
    """How many frames need no second look, if `mel` is an earlier clip with more speech."""
    shared = earlier.shape[1] - _CUT_COLUMNS
    if not 2 * _OPEN_FRAMES < shared < mel.shape[1]:
        return 0
    shift = (mel[:, :shared] - earlier[:, :shared])[_OFFSET_BANDS:].abs().max()
    return shared // 2 - _OPEN_FRAMES if shift <= _MOST_LEVEL_SHIFT else 0


@torch.no_grad()
def encode_padding(weights: Mapping[str, Tensor], mel: Tensor) -> tuple[dict[str, Tensor], Tensor]:
    """The further weights that `Encoder` needs, from any short speech padded to 30 seconds.

    With them come the states of all 30 seconds, from which the later layers go on.
    """
    frames, kept = embed(mel, POSITIONS, weights), {}
    for number in range(sum(name.endswith("fc1.weight") for name in weights)):
        frames, memory = _Layer(weights, f"layers.{number}")(frames, {})
        kept[f"layers.{number}.padding"] = torch.stack(thinned(memory))
    return kept, frames


class _Layer:
    def __init__(self, weights: Mapping[str, Tensor], name: str) -> None:
        self._before_attention, self._before_expansion = (
            (weights[f"{name}.{norm}.weight"], weights[f"{name}.{norm}.bias"]) for norm in _NORMS
        )
        self._ask = Int8Linear(weights, f"{name}.self_attn.in_proj")
        self._gather = Int8Linear(weights, f"{name}.self_attn.out_proj")
        self._expand = Int8Linear(weights, f"{name}.fc1")
        self._contract = Int8Linear(weights, f"{name}.fc2")
        kept = weights.get(f"{name}.padding")
        self._padding = None if kept is None else (kept[0], kept[1])

    def __call__(
        self, frames: Tensor, corrections: Corrections, earlier: Tensor | None = None
    ) -> tuple[Tensor, KeysAndValues]:
        """`earlier` has the keys and values of the frames before these."""
        stop_if_abandoned()
        asked = self._ask(layer_norm(frames, (WIDTH,), *self._before_attention), corrections)
        query, key, value = asked.view(1, len(frames), 3, _HEADS, -1).permute(2, 0, 3, 1, 4)
        if earlier is not None:
            key, value = torch.cat([earlier[0], key], dim=2), torch.cat([earlier[1], value], dim=2)
        frames = frames + self._gather(attend(query, (key, value), self._padding), corrections)
        expanded = self._expand(layer_norm(frames, (WIDTH,), *self._before_expansion), corrections)
        return frames + self._contract(gelu(expanded), corrections), (key, value)
