"""The whole of whisper-small, as plain functions of its weight file.

The file is mapped and not copied, so there is nothing to load. A name is spelled too seldom to
repay the seconds that quantising the weights, or importing `transformers`, would take.
"""

from pathlib import Path

import torch
from safetensors import SafetensorError
from safetensors.torch import load_file
from torch import Tensor
from torch.nn.functional import conv1d, gelu, layer_norm, linear, scaled_dot_product_attention

from skope.acoustic.encoder import WIDTH
from skope.speech.download import damaged

MOST_POSITIONS = 1500

_LAYERS = 12
_HEADS = 12

Memory = list[tuple[Tensor, Tensor]]
"""The keys and values that each layer of the decoder attends to."""


class Whisper:
    def __init__(self, weights: Path) -> None:
        try:
            tensors = load_file(weights)
        except (SafetensorError, OSError) as error:
            raise damaged(weights) from error
        self._weights = {name.removeprefix("model."): tensor for name, tensor in tensors.items()}

    def listen(self, mel: Tensor) -> Memory:
        frames = gelu(conv1d(mel, *self._pair("encoder.conv1"), padding=1))
        frames = gelu(conv1d(frames, *self._pair("encoder.conv2"), stride=2, padding=1)).T
        frames = frames + self._weights["encoder.embed_positions.weight"][: len(frames)]
        for layer in (f"encoder.layers.{number}" for number in range(_LAYERS)):
            normed = self._norm(frames, f"{layer}.self_attn_layer_norm")
            memory = self._remember(normed, f"{layer}.self_attn")
            frames = frames + self._attend(normed, memory, f"{layer}.self_attn")
            frames = frames + self._feed_forward(frames, layer)
        frames = self._norm(frames, "encoder.layer_norm")
        return [self._remember(frames, f"decoder.layers.{n}.encoder_attn") for n in range(_LAYERS)]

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
        return linear(self._norm(states, "decoder.layer_norm"), embeddings).log_softmax(dim=-1)

    def _remember(self, states: Tensor, name: str) -> tuple[Tensor, Tensor]:
        keys = linear(states, self._weights[f"{name}.k_proj.weight"])
        return _by_head(keys), _by_head(linear(states, *self._pair(f"{name}.v_proj")))

    def _attend(
        self, states: Tensor, memory: tuple[Tensor, Tensor], name: str, mask: Tensor | None = None
    ) -> Tensor:
        queries = _by_head(linear(states, *self._pair(f"{name}.q_proj")))
        attended = scaled_dot_product_attention(queries, *memory, mask)[0].transpose(0, 1)
        return linear(attended.flatten(1), *self._pair(f"{name}.out_proj"))

    def _feed_forward(self, states: Tensor, layer: str) -> Tensor:
        normed = self._norm(states, f"{layer}.final_layer_norm")
        expanded = gelu(linear(normed, *self._pair(f"{layer}.fc1")))
        return linear(expanded, *self._pair(f"{layer}.fc2"))

    def _norm(self, states: Tensor, name: str) -> Tensor:
        return layer_norm(states, (WIDTH,), *self._pair(name))

    def _pair(self, name: str) -> tuple[Tensor, Tensor]:
        return self._weights[f"{name}.weight"], self._weights[f"{name}.bias"]


def _by_head(states: Tensor) -> Tensor:
    return states.view(1, len(states), _HEADS, -1).transpose(1, 2)
