"""What the TDNN is trained on, in what amounts, and what is held out from it."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from pathlib import Path
from zlib import crc32

import numpy as np
import torch
from numpy.random import Generator

from skope.acoustic.encoder import FRAME_SECONDS, Encoder
from skope.acoustic.encoder_cache import load_weights
from skope.acoustic.scores import FrameScores
from skope.acoustic.spectrogram import log_mel
from skope.acoustic.tdnn import Tdnn
from skope.errors import SkopeError
from skope.training.acoustic.augmentation import Augmenter
from skope.training.acoustic.corpus import Clip, read_corpus
from skope.training.acoustic.features import Example, cached_examples
from skope.training.acoustic.fit import fit
from skope.training.acoustic.utterances import (
    Utterance,
    cut_phrases,
    draw_run,
    load_utterance,
    splice,
)

_HELD_OUT_SPEAKERS = {"104", "s8"}
_LOT_CLIPS = 300
_SYNTHETIC_BLOCK = 100
_ALIGNER_EPOCHS = 14
_NOISE_SHARE = 0.04

Spectrograms = Iterator[tuple[torch.Tensor, str]]


class Recipe:
    """Makes examples from `zeroth/` and `digits/` in `speech`, and keeps them in `work`."""

    def __init__(self, speech: Path, work: Path, report: Callable[[str], None]) -> None:
        self._work = work
        self._report = report
        self._zeroth = read_corpus(speech / "zeroth")
        # The corpus does not say whether a speaker read 0 as 영 or as 공.
        self._digit_clips = [clip for clip in read_corpus(speech / "digits") if clip.text != "영"]
        for clips in (self._zeroth, self._digit_clips):
            if len({_is_held_out(clip) for clip in clips}) < 2:
                raise SkopeError(
                    f"Each corpus in {speech} needs clips of a held-out speaker "
                    f"({' or '.join(sorted(_HELD_OUT_SPEAKERS))}) and clips of others."
                )

    def real(self, lot: int) -> list[Example]:
        """One lot of short distorted utterances by real people. No two lots are alike."""
        return self._cached(f"real-{lot}", partial(self._draw_real, held_out=False))

    def held_out(self, lot: int) -> list[Example]:
        """As `real`, by people whom training does not hear."""
        return self._cached(f"held-out-{lot}", partial(self._draw_real, held_out=True))

    def synthetic(self, clips: Sequence[Clip], copy: int) -> list[Example]:
        """One distorted copy of each clip."""
        examples = []
        for start in range(0, len(clips), _SYNTHETIC_BLOCK):
            block = clips[start : start + _SYNTHETIC_BLOCK]
            name = f"synthetic-{start}-{len(block)}-{copy}"
            examples += self._cached(name, partial(self._distort, block))
        return examples

    def _cached(self, name: str, make: Callable[[Generator], Spectrograms]) -> list[Example]:
        self._report(f"Features: {name}")
        rng = np.random.default_rng(crc32(name.encode()))
        return cached_examples(self._work / "features" / name, self._encoder, partial(make, rng))

    def _distort(self, clips: Sequence[Clip], rng: Generator) -> Spectrograms:
        augmenter = self._augmenter(rng)
        for utterance in map(load_utterance, clips):
            yield augmenter.distort(utterance.samples), utterance.phonemes

    def _draw_real(self, rng: Generator, held_out: bool) -> Spectrograms:
        augmenter = self._augmenter(rng)
        sentences = [p for clip, p in self._phrases.items() if p and _is_held_out(clip) == held_out]
        digits = [clip for clip in self._digit_clips if _is_held_out(clip) == held_out]

        def digit() -> Utterance:
            return load_utterance(digits[rng.integers(len(digits))])

        def patchwork() -> Utterance:
            # Phrases out of their sentences cannot be recognised by their neighbours.
            parts = [
                digit() if rng.random() < 0.12 else draw_run(sentences, 1, rng)
                for _ in range(rng.integers(2, 4))
            ]
            return splice(parts, rng)

        kinds: dict[Callable[[], Utterance], float] = {
            lambda: splice([draw_run(sentences, 3, rng)], rng): 0.58,
            lambda: splice([draw_run(sentences, 14, rng)], rng): 0.02,
            patchwork: 0.32,
            digit: 0.08,
        }
        for kind in rng.choice(len(kinds), _LOT_CLIPS, p=list(kinds.values())):
            if rng.random() < _NOISE_SHARE:
                yield augmenter.noise_only(), ""
            else:
                utterance = list(kinds)[kind]()
                yield augmenter.distort(utterance.samples), utterance.phonemes

    def _augmenter(self, rng: Generator) -> Augmenter:
        voices = [said.samples for clip, said in self._sentences.items() if not _is_held_out(clip)]
        return Augmenter(rng, voices)

    @cached_property
    def _encoder(self) -> Encoder:
        return Encoder(load_weights())

    @cached_property
    def _sentences(self) -> dict[Clip, Utterance]:
        return {clip: load_utterance(clip) for clip in self._zeroth}

    @cached_property
    def _phrases(self) -> dict[Clip, list[Utterance]]:
        """Each sentence cut into phrases, by a first network that serves for nothing else."""
        sentences = self._sentences
        whole = self._cached(
            "sentences", lambda _: ((log_mel(s.samples), s.phonemes) for s in sentences.values())
        )
        path = self._work / "aligner.safetensors"
        if not path.exists():
            fit(whole, _ALIGNER_EPOCHS, lambda line: self._report(f"Aligner: {line}")).save(path)
        aligner = Tdnn.load(path)
        return {
            clip: cut_phrases(sentence, score_example(aligner, example))
            for (clip, sentence), example in zip(sentences.items(), whole, strict=True)
        }


@torch.no_grad()
def score_example(network: Tdnn, example: Example) -> FrameScores:
    return FrameScores(network(example.features.float()[None])[0].numpy(), FRAME_SECONDS)


def _is_held_out(clip: Clip) -> bool:
    return clip.speaker in _HELD_OUT_SPEAKERS
