"""The time-delay network that turns the encoder's features into phoneme scores."""

from pathlib import Path
from typing import Self

import torch
from safetensors.torch import load_file, save
from torch import Tensor, nn
from torch.nn.functional import dropout, dropout1d, gelu

from skope.acoustic.encoder import WIDTH
from skope.acoustic.scores import UNITS

_HIDDEN = 192
# A frame sees 140 ms to each side. Trained on so few sentences, a wider net learns their words.
_DELAYS = (1, 2, 4)
_FEATURE_DROPOUT = 0.25
_HIDDEN_DROPOUT = 0.15


class Tdnn(nn.Module):
    """Maps features [clips, frames, WIDTH] to log-probabilities [clips, frames, 1 + units]."""

    mean: Tensor
    spread: Tensor

    def __init__(self) -> None:
        super().__init__()
        self.register_buffer("mean", torch.zeros(WIDTH))
        self.register_buffer("spread", torch.ones(WIDTH))
        self.narrow = nn.Conv1d(WIDTH, _HIDDEN, 1)
        self.delays = nn.ModuleList(
            nn.Conv1d(_HIDDEN, _HIDDEN, 3, dilation=delay, padding=delay) for delay in _DELAYS
        )
        self.output = nn.Conv1d(_HIDDEN, 1 + len(UNITS), 1)

    def forward(self, features: Tensor) -> Tensor:
        logits: Tensor = self.output(self.hidden(features))
        return logits.transpose(1, 2).log_softmax(dim=-1)

    def hidden(self, features: Tensor) -> Tensor:
        """What the output layer reads, shaped [clips, channels, frames]."""
        standard = ((features - self.mean) / self.spread).transpose(1, 2)
        hidden = self.narrow(dropout1d(standard, _FEATURE_DROPOUT, self.training))
        for layer in self.delays:
            hidden = hidden + layer(dropout(gelu(hidden), _HIDDEN_DROPOUT, self.training))
        return gelu(hidden)

    @classmethod
    def load(cls, path: Path) -> Self:
        network = cls()
        network.load_state_dict(load_file(path))
        return network.eval()

    def save(self, path: Path) -> None:
        path.write_bytes(save({name: value.half() for name, value in self.state_dict().items()}))
