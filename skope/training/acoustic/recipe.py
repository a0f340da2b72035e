"""What the model is trained on, in what amounts, and what is held out from it."""

import json
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import groupby
from pathlib import Path
from zlib import crc32

import numpy as np
import torch
from numpy.random import Generator

from skope.acoustic.encoder import Encoder
from skope.acoustic.encoder_cache import load_encoder
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.errors import SkopeError
from skope.hangul.letters import is_syllable
from skope.speech.audio import Samples, read_audio
from skope.training.acoustic.augmentation import Augmenter
from skope.training.acoustic.corpus import Clip, read_corpus
from skope.training.acoustic.cutting import Phrase, cut_phrases
from skope.training.acoustic.features import Example, cached_examples
from skope.training.acoustic.utterances import Utterance, draw_run, load_utterance, splice

# cv39, cv57 and cv59 say that they are women; most of the others do not say.
CALIBRATION_SPEAKERS = frozenset(
    ("104", "s8", *(f"cv{number}" for number in (24, 26, 28, 34, 36, 38, 40, 42, 44, 57, 59)))
)
MEASURING_SPEAKERS = frozenset(
    ("cv22", "cv27", "cv29", "cv35", "cv37", "cv39", "cv41", "cv43", "cv45", "cv47")
)
_MEASURING_ROOMS = ("arroyo", "colonial", "old-home")

_SENTENCE_CORPORA = ("zeroth", "common-voice")
_DIGITS = "영일이삼사오육칠팔구"
_LOT_CLIPS = 300
_SYNTHETIC_BLOCK = 50
_NOISE_SHARE = 0.03
_SYNTHETIC_PER_REAL = 0.14

Spectrograms = Iterator[tuple[torch.Tensor, str]]
"""Each with the text that is said in it."""


def read_rooms(folder: Path, for_measuring: bool = False) -> list[Samples]:
    """The impulse responses to train with, or those of the houses that are kept for measuring."""
    paths = sorted(folder.glob("*.flac"))
    return [read_audio(p) for p in paths if p.name.startswith(_MEASURING_ROOMS) == for_measuring]


class Recipe:
    """Makes examples from the `speech/` and `rooms/` in `data`, and keeps them in `work`."""

    def __init__(self, data: Path, work: Path, report: Callable[[str], None]) -> None:
        self._work = work
        self._report = report
        speech = data / "speech"
        self._sentences = [c for name in _SENTENCE_CORPORA for c in read_corpus(speech / name)]
        # The corpus does not say whether a speaker read 0 as 영 or as 공.
        self._digits = [
            c for c in map(_corrected, read_corpus(speech / "digits")) if c.text != "영"
        ]
        for clips in (self._sentences, self._digits):
            if not (_of_speakers(clips, calibrating=True) and _of_speakers(clips, False)):
                raise SkopeError(
                    f"The sentences and the digits in {speech} each need clips of a speaker who "
                    "is held out for calibration, such as 104 and s8, and clips of others."
                )
        self._rooms = read_rooms(data / "rooms")
        self._runs: dict[Clip, list[list[Utterance]]] = {}
        self._phrases = cache(self._cut_sentences)

    def real(self, lot: int) -> list[Example]:
        """One lot of short distorted utterances by real people. No two lots are alike."""
        return self._cached(f"real-{lot}", partial(self._draw_real, calibrating=False))

    def endless(self, synthetic: Sequence[Clip]) -> Spectrograms:
        """Utterances like those of `real`, with some of the synthetic clips among them."""
        rng = np.random.default_rng(1)
        while True:
            for spectrogram in self._draw_real(rng, calibrating=False):
                yield spectrogram
                if rng.random() < _SYNTHETIC_PER_REAL:
                    yield from self._distort([synthetic[int(rng.integers(len(synthetic)))]], rng)

    def held_out(self) -> Spectrograms:
        """Endless utterances like those of `real`, by the speakers who are kept for calibration."""
        rng = np.random.default_rng(0)
        while True:
            yield from ((mel, text) for mel, text in self._draw_real(rng, calibrating=True) if text)

    def short_runs(self, speakers: Collection[str]) -> Iterator[tuple[str, Utterance]]:
        """Their sentences, undistorted, in runs of two to four words."""
        for clip in (clip for clip in self._sentences if clip.speaker in speakers):
            for stretch in self._well_read(clip):
                run: list[Utterance] = []
                for phrase in stretch:
                    run.append(phrase)
                    text = " ".join(part.text for part in run).rstrip(",.?!")
                    if len(text.split()) >= 2 and sum(map(is_syllable, text)) >= 4:
                        if len(text.split()) <= 4:
                            samples = np.concatenate([part.samples for part in run])
                            yield clip.speaker, Utterance(samples, text)
                        run = []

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
        augmenter = Augmenter(rng, self._babblers, self._rooms)
        for utterance in map(load_utterance, clips):
            yield augmenter.distort(utterance.samples), utterance.text

    def _draw_real(self, rng: Generator, calibrating: bool) -> Spectrograms:
        augmenter = Augmenter(rng, self._babblers, self._rooms)
        digits = _of_speakers(self._digits, calibrating)
        clips = _of_speakers(self._sentences, calibrating)
        runs = [(clip, run) for clip in clips for run in self._well_read(clip)]
        # A few speakers read most of the sentences, so theirs are each drawn less often.
        # Zeroth's `unknown` is many people.
        read = Counter(clip.speaker for clip in clips if clip.speaker != "unknown")
        shares = np.array([len(run) / max(20, read[clip.speaker]) ** 0.4 for clip, run in runs])
        shares /= shares.sum()

        def run(most: int) -> Utterance:
            return draw_run(runs[rng.choice(len(runs), p=shares)][1], most, rng)

        def digit() -> Utterance:
            return load_utterance(digits[rng.integers(len(digits))])

        def patchwork() -> Utterance:
            # Phrases out of their sentences cannot be recognised by their neighbours.
            count = rng.integers(2, 4)
            return splice([digit() if rng.random() < 0.06 else run(1) for _ in range(count)], rng)

        kinds: dict[Callable[[], Utterance], float] = {
            lambda: splice([run(4)], rng): 0.72,
            lambda: splice([run(14)], rng): 0.04,
            patchwork: 0.2,
            digit: 0.04,
        }
        for kind in rng.choice(len(kinds), _LOT_CLIPS, p=list(kinds.values())):
            if rng.random() < _NOISE_SHARE:
                yield augmenter.noise_only(), ""
            else:
                utterance = list(kinds)[kind]()
                yield augmenter.distort(utterance.samples), utterance.text

    def _well_read(self, clip: Clip) -> list[list[Utterance]]:
        """The stretches of a sentence that say what its text says, each as its phrases."""
        if clip not in self._runs:
            samples = read_audio(clip.audio)
            samples = samples / max(np.abs(samples).max(), 1e-6)
            cuts = self._phrases(clip.speaker)[_key(clip)]
            stretches = groupby(cuts, lambda phrase: phrase.is_misread)
            self._runs[clip] = [
                [Utterance(samples[start:stop], text) for start, stop, text, _ in phrases]
                for is_misread, phrases in stretches
                if not is_misread
            ]
        return self._runs[clip]

    @cached_property
    def _babblers(self) -> list[Samples]:
        clips = _of_speakers(self._sentences, calibrating=False)
        return [load_utterance(clip).samples for clip in clips[:: 1 + len(clips) // 150]]

    @cached_property
    def _encoder(self) -> Encoder:
        return load_encoder().with_corrections({})

    @cached_property
    def _aligner(self) -> AcousticModel:
        return AcousticModel.load()

    def _cut_sentences(self, speaker: str) -> dict[str, list[Phrase]]:
        """Each of a speaker's sentences in phrases. The installed model does the aligning."""
        path = self._work / "phrases" / f"{speaker}.json"
        if not path.exists():
            self._report(f"Aligning the sentences of {speaker}")
            cuts = {
                _key(c): _cut(c, self._aligner) for c in self._sentences if c.speaker == speaker
            }
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(cuts), encoding="utf-8")
        stored = json.loads(path.read_text(encoding="utf-8"))
        return {key: [Phrase(*row) for row in rows] for key, rows in stored.items()}


def _cut(clip: Clip, model: AcousticModel) -> list[Phrase]:
    samples = read_audio(clip.audio)
    try:
        return cut_phrases(samples, clip.text, model.score(samples))
    except NoSpeech:
        return []


def _key(clip: Clip) -> str:
    return f"{clip.audio.parent.name}/{clip.audio.name}"


def _of_speakers(clips: Sequence[Clip], calibrating: bool) -> list[Clip]:
    """The clips to calibrate on, or those to train on."""
    usable = (clip for clip in clips if clip.speaker not in MEASURING_SPEAKERS)
    return [clip for clip in usable if (clip.speaker in CALIBRATION_SPEAKERS) == calibrating]


def _corrected(digit: Clip) -> Clip:
    """Speaker s7's labels are all one too low."""
    if digit.speaker != "s7":
        return digit
    return replace(digit, text=_DIGITS[(_DIGITS.index(digit.text) + 1) % len(_DIGITS)])
