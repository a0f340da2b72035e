"""The first layers of Whisper's encoder, frozen, with 8-bit weights.

Whisper expects every clip to be padded to 30 seconds, and hears worse without that. But what it
computes for the padding hardly depends on the speech before it. So that is computed once, and a
clip's own frames attend to the kept keys and values, at the price of the clip's length alone.

Speech that is still going on is kept in the same way, so that only its end is left to compute.
"""

import warnings
from collections.abc import Callable, Mapping
from typing import NamedTuple

import torch
from torch import Tensor
from torch.nn.functional import gelu, layer_norm

from skope.acoustic.interruption import stop_if_abandoned
from skope.acoustic.padding import POSITIONS, KeysAndValues, attend, embed, own_positions, thinned

WIDTH = 768
FRAME_SECONDS = 0.02
WHISPER_PADDING = "whisper."
"""Begins the names of the padding that is kept for the rest of Whisper."""

_FRONT = ("embed_positions.weight", "conv1.weight", "conv1.bias", "conv2.weight", "conv2.bias")
_HEADS = 12
_NORMS = ("self_attn_layer_norm", "final_layer_norm")
_INT8_PEAK = 127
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
        weights |= _quantise(
            f"{layer}.self_attn.in_proj",
            torch.cat([read(f"{role}.weight") for role in (query, key, value)]),
            torch.cat([read(f"{query}.bias"), torch.zeros(WIDTH), read(f"{value}.bias")]),
        )
        for name in (f"{layer}.self_attn.out_proj", f"{layer}.fc1", f"{layer}.fc2"):
            weights |= _quantise(name, read(f"{name}.weight"), read(f"{name}.bias"))
    return weights | {name: read(name).clone() for name in whole}


def _quantise(name: str, weight: Tensor, bias: Tensor) -> dict[str, Tensor]:
    scale = weight.abs().amax(dim=1) / _INT8_PEAK
    steps = (weight / scale[:, None]).round().to(torch.int8)
    return {f"{name}.weight": steps, f"{name}.scale": scale, f"{name}.bias": bias.clone()}


class _Encoded(NamedTuple):
    """`memories` has each layer's keys and values, stacked."""

    mel: Tensor
    frames: Tensor
    memories: list[Tensor]


class Encoder:
    """Turns a log-mel spectrogram into features shaped [frames, WIDTH], 50 frames a second."""

    def __init__(self, weights: Mapping[str, Tensor]) -> None:
        self._front = {name: weights[name] for name in _FRONT}
        count = sum(name.endswith("fc1.weight") for name in weights)
        self._layers = [_Layer(weights, f"layers.{number}") for number in range(count)]
        self._latest = _Encoded(torch.zeros(0, 0), torch.zeros(0, WIDTH), [])
        self.depth = count
        self.whisper_padding = {
            name.removeprefix(WHISPER_PADDING): kept
            for name, kept in weights.items()
            if name.startswith(WHISPER_PADDING)
        }

    def __call__(self, mel: Tensor) -> Tensor:
        return layer_norm(self.states(mel)[: (mel.shape[1] + 1) // 2], (WIDTH,))

    @torch.no_grad()
    def states(self, mel: Tensor) -> Tensor:
        """What Whisper's next layer would read: the clip's frames and the start of its padding."""
        # The judge and the speller go on from the clip that has just been scored.
        latest = self._latest
        if torch.equal(latest.mel, mel):
            return latest.frames
        kept = _settled_frames(latest.mel, mel)
        frames, memories = embed(mel, own_positions(mel), self._front)[kept:], []
        for number, layer in enumerate(self._layers):
            stop_if_abandoned()
            frames, memory = layer(frames, latest.memories[number][..., :kept, :] if kept else None)
            memories.append(torch.stack(memory))
        self._latest = _Encoded(mel, torch.cat([latest.frames[:kept], frames]), memories)
        return self._latest.frames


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
        frames, memory = _Layer(weights, f"layers.{number}")(frames)
        kept[f"layers.{number}.padding"] = torch.stack(thinned(memory))
    return kept, frames


class _Layer:
    def __init__(self, weights: Mapping[str, Tensor], name: str) -> None:
        self._before_attention, self._before_expansion = (
            (weights[f"{name}.{norm}.weight"], weights[f"{name}.{norm}.bias"]) for norm in _NORMS
        )
        self._ask = _Int8Linear(weights, f"{name}.self_attn.in_proj")
        self._gather = _Int8Linear(weights, f"{name}.self_attn.out_proj")
        self._expand = _Int8Linear(weights, f"{name}.fc1")
        self._contract = _Int8Linear(weights, f"{name}.fc2")
        kept = weights.get(f"{name}.padding")
        self._padding = None if kept is None else (kept[0], kept[1])

    def __call__(
        self, frames: Tensor, earlier: Tensor | None = None
    ) -> tuple[Tensor, KeysAndValues]:
        """`earlier` has the keys and values of the frames before these."""
        asked = self._ask(layer_norm(frames, (WIDTH,), *self._before_attention))
        query, key, value = asked.view(1, len(frames), 3, _HEADS, -1).permute(2, 0, 3, 1, 4)
        if earlier is not None:
            key, value = torch.cat([earlier[0], key], dim=2), torch.cat([earlier[1], value], dim=2)
        frames = frames + self._gather(attend(query, (key, value), self._padding))
        expanded = self._expand(layer_norm(frames, (WIDTH,), *self._before_expansion))
        return frames + self._contract(gelu(expanded)), (key, value)


class _Int8Linear:
    def __init__(self, weights: Mapping[str, Tensor], name: str) -> None:
        scale = weights[f"{name}.scale"]
        self._bias = weights[f"{name}.bias"]
        with warnings.catch_warnings():
            # torch deprecates its quantised tensors, but has no other fast 8-bit kernel for CPUs.
            warnings.simplefilter("ignore", UserWarning)
            quantised = torch.quantize_per_channel(
                weights[f"{name}.weight"] * scale[:, None],
                scale.double(),
                torch.zeros(len(scale), dtype=torch.long),
                axis=0,
                dtype=torch.qint8,
            )
        self._packed = torch.ops.quantized.linear_prepack(quantised, None)

    def __call__(self, frames: Tensor) -> Tensor:
        # The kernel takes one scale for all its input, so a loud frame would coarsen the rest.
        peaks = frames.abs().amax(dim=1, keepdim=True).clamp(min=1e-6)
        # Without the reduced range, sums overflow on x86 processors that lack VNNI.
        reduce_range = torch.backends.quantized.engine != "qnnpack"
        product = torch.ops.quantized.linear_dynamic(frames / peaks, self._packed, reduce_range)
        return torch.addcmul(self._bias, product, peaks)
