"""The encoder's features of training speech, cached on disk for fitting the TDNN alone."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import torch
from safetensors import safe_open
from safetensors.torch import save_file
from torch import Tensor

from skope.acoustic.encoder import Encoder
from skope.pronunciation import phonemes_of


@dataclass(frozen=True, slots=True, eq=False)
class Example:
    """A clip's features, [frames, width] in half precision, and the phonemes said in it."""

    features: Tensor
    phonemes: str


def cached_examples(
    path: Path, encoder: Encoder, spectrograms: Callable[[], Iterable[tuple[Tensor, str]]]
) -> list[Example]:
    """The examples in the file, which is made from spectrograms and texts if it is missing."""
    if not path.exists():
        made = [Example(encoder(mel).half(), phonemes_of(text)) for mel, text in spectrograms()]
        index = json.dumps([(len(example.features), example.phonemes) for example in made])
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".draft")
        save_file({"features": torch.cat([e.features for e in made])}, draft, {"index": index})
        draft.replace(path)
    return read_examples(path)


def read_examples(path: Path) -> list[Example]:
    with safe_open(path, "pt") as file:
        lengths, labels = zip(*json.loads(file.metadata()["index"]), strict=True)
        return list(map(Example, file.get_tensor("features").split(lengths), labels))
