"""The rest of whisper-small, from where `Encoder` stops, as plain functions of its weight file.

The file is mapped and not copied, so there is nothing to load, and nothing stays in memory once
the object is dropped.
"""

from collections.abc import Mapping
from pathlib import Path

import torch
from safetensors import SafetensorError
from safetensors.torch import load_file
from torch import Tensor
from torch.nn.functional import gelu, layer_norm, linear

from skope.acoustic.encoder import WIDTH
from skope.acoustic.interruption import stop_if_abandoned
from skope.acoustic.padding import KeysAndValues, attend, thinned
from skope.speech.download import damaged

_LAYERS = 12
_HEADS = 12
_FEW_ROWS = 16

Memory = list[KeysAndValues]
"""The keys and values that each layer of the decoder attends to."""


class Whisper:
    def __init__(self, weights: Path, first_layer: int, padding: Mapping[str, Tensor]) -> None:
        self._first = first_layer
        self._padding = {name: (kept[0], kept[1]) for name, kept in padding.items()}
        try:
            tensors = load_file(weights)
        except (SafetensorError, OSError) as error:
            raise damaged(weights) from error
        self._weights = {name.removeprefix("model."): tensor for name, tensor in tensors.items()}

    def listen(self, states: Tensor) -> Memory:
        """What the decoder attends to in a clip, from `Encoder.states`."""
        memories = self._memories(states)
        return [memories[f"decoder.layers.{number}.encoder_attn"] for number in range(_LAYERS)]

    def padding_of(self, states: Tensor) -> dict[str, Tensor]:
        """The keys and values to keep, from the states of all 30 seconds."""
        return {name: torch.stack(thinned(kept)) for name, kept in self._memories(states).items()}

    def _memories(self, frames: Tensor) -> dict[str, KeysAndValues]:
        memories = {}
        for layer in (f"encoder.layers.{number}" for number in range(self._first, _LAYERS)):
            normed, name = self._norm(frames, f"{layer}.self_attn_layer_norm"), f"{layer}.self_attn"
            memories[name] = self._remember(normed, name)
            frames = frames + self._attend(normed, memories[name], name)
            frames = frames + self._feed_forward(frames, layer)
        frames = self._norm(frames, "encoder.layer_norm")
        names = (f"decoder.layers.{number}.encoder_attn" for number in range(_LAYERS))
        return memories | {name: self._remember(frames, name) for name in names}

    def decode(
        self, tokens: Tensor, places: Tensor, visible: Tensor, audio: Memory, said: Memory
    ) -> Tensor:
        """The log-probabilities of what follows each new token, which is added to `said`.

        `visible` is [new tokens, all tokens], so the tokens may form a tree and not only a line.
        """
        embeddings = self._weights["decoder.embed_tokens.weight"]
        states = embeddings[tokens] + self._weights["decoder.embed_positions.weight"][places]
        for number in range(_LAYERS):
            layer = f"decoder.layers.{number}"
            normed = self._norm(states, f"{layer}.self_attn_layer_norm")
            keys, values = self._remember(normed, f"{layer}.self_attn")
            if number < len(said):
                old_keys, old_values = said[number]
                said[number] = torch.cat([old_keys, keys], 2), torch.cat([old_values, values], 2)
            else:
                said.append((keys, values))
            states = states + self._attend(normed, said[number], f"{layer}.self_attn", visible)
            normed = self._norm(states, f"{layer}.encoder_attn_layer_norm")
            states = states + self._attend(normed, audio[number], f"{layer}.encoder_attn")
            states = states + self._feed_forward(states, layer)
        return _linear(self._norm(states, "decoder.layer_norm"), embeddings).log_softmax(dim=-1)

    def _remember(self, states: Tensor, name: str) -> tuple[Tensor, Tensor]:
        keys = _linear(states, self._weights[f"{name}.k_proj.weight"])
        return _by_head(keys), _by_head(_linear(states, *self._pair(f"{name}.v_proj")))

    def _attend(
        self, states: Tensor, memory: KeysAndValues, name: str, mask: Tensor | None = None
    ) -> Tensor:
        queries = _by_head(_linear(states, *self._pair(f"{name}.q_proj")))
        attended = attend(queries, memory, self._padding.get(name), mask)
        return _linear(attended, *self._pair(f"{name}.out_proj"))

    def _feed_forward(self, states: Tensor, layer: str) -> Tensor:
        stop_if_abandoned()
        normed = self._norm(states, f"{layer}.final_layer_norm")
        expanded = gelu(_linear(normed, *self._pair(f"{layer}.fc1")))
        return _linear(expanded, *self._pair(f"{layer}.fc2"))

    def _norm(self, states: Tensor, name: str) -> Tensor:
        return layer_norm(states, (WIDTH,), *self._pair(name))

    def _pair(self, name: str) -> tuple[Tensor, Tensor]:
        return self._weights[f"{name}.weight"], self._weights[f"{name}.bias"]


def _linear(states: Tensor, weight: Tensor, bias: Tensor | None = None) -> Tensor:
    if len(states) > _FEW_ROWS:
        return linear(states, weight, bias)
    # With the weights on the left they are not repacked, which for a few rows halves the time.
    product = (weight @ states.T).T.contiguous()
    return product if bias is None else product + bias


def _by_head(states: Tensor) -> Tensor:
    return states.view(1, len(states), _HEADS, -1).transpose(1, 2)
