"""How well `choose_phrase` picks among listed phrases and rejects unlisted ones.

    python benchmarks/phrases.py FOLDER

FOLDER holds audio files and a manifest.tsv of audio, speaker and text. The texts of its shortest
clips are the list. Each clip is tried with that list, and again with its own text taken out.
For the similar list, its text gives way to two others, each with another of its words replaced.
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import cycle
from pathlib import Path

import numpy as np
import soundfile
from rapidfuzz.distance import Levenshtein

from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.judge import Judge
from skope.decoding.phrases import choose_phrase
from skope.decoding.readings import Unpronounceable, pronunciations
from skope.errors import SkopeError
from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from skope.training.acoustic.augmentation import reverberate
from skope.training.acoustic.corpus import Clip, read_corpus
from skope.training.acoustic.recipe import read_rooms

TO_CHANGE, TO_DELETE = 0.5, 0.9
COLUMNS = (
    *("Nearest is right", "Right and accepted", "Unlisted accepted", "Similar accepted"),
    *(f"Reaches {TO_CHANGE}", f"Reaches {TO_DELETE}"),
)


def shortest_clips(folder: Path, count: int) -> list[Clip]:
    """The shortest clips whose texts can be pronounced, no two of them alike."""
    by_sound: dict[str, Clip] = {}
    for clip in sorted(read_corpus(folder), key=lambda clip: soundfile.info(clip.audio).duration):
        try:
            by_sound.setdefault(pronunciations(clip.text)[0], clip)
        except Unpronounceable as error:
            print(f"Left out: {error}", file=sys.stderr)
    return list(by_sound.values())[:count]


def with_pink_noise(samples: Samples, decibels: float, rng: np.random.Generator) -> Samples:
    spectrum = np.fft.rfft(rng.standard_normal(len(samples)))
    hertz = np.fft.rfftfreq(len(samples), 1 / SAMPLE_RATE)
    noise = np.fft.irfft(spectrum / np.sqrt(hertz.clip(min=50)), len(samples))
    return (samples + noise * samples.std() / noise.std() / 10 ** (decibels / 20)).astype("f")


def similar_texts(text: str, texts: Sequence[str]) -> list[str]:
    """The text with one word replaced by another text's word of about its length, in two ways."""
    rng, words, similar = random.Random(text), text.split(), []
    others = [word for other in texts for word in other.split() if word not in words]
    for place in rng.sample(range(len(words)), min(2, len(words))):
        alike = [word for word in others if abs(len(word) - len(words[place])) <= 1]
        similar.append(" ".join([*words[:place], rng.choice(alike or others), *words[place + 1 :]]))
    return similar


def measure(
    model: AcousticModel, judge: Judge, texts: Sequence[str], sounds: Sequence[Samples]
) -> str:
    strings = [pronunciations(text)[0].replace("ㅐ", "ㅔ") for text in texts]
    counts: Counter[str] = Counter()
    errors = 0
    for index, (text, samples) in enumerate(zip(texts, sounds, strict=True)):
        try:
            scores = model.score(samples)
        except NoSpeech:
            errors += len(strings[index])
            continue
        errors += Levenshtein.distance(scores.best_phonemes(), strings[index])
        choose = partial(choose_phrase, scores, ask=partial(judge.opinions, samples))
        others = [other for other in texts if other != text]
        choice = choose(texts)
        sureness = choice.confidence * (choice.text == text)
        outcomes = (
            log_likelihoods(scores, strings).argmax() == index,
            choice.text == text,
            choose(others).text is not None,
            choose(others + similar_texts(text, texts)).text is not None,
            sureness >= TO_CHANGE,
            sureness >= TO_DELETE,
        )
        counts.update(column for column, holds in zip(COLUMNS, outcomes, strict=True) if holds)
    shares = " | ".join(f"{counts[column] / len(texts):.0%}" for column in COLUMNS)
    return f"{errors / sum(map(len, strings)):.1%} | {shares}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--phrases", type=int, default=100, help="the length of the list")
    parser.add_argument("--rooms", type=Path, help="impulse responses, for a row in real rooms")
    parser.add_argument("--no-judge", action="store_true")
    arguments = parser.parse_args()
    clips = shortest_clips(arguments.folder, arguments.phrases)
    if arguments.phrases < 2 or len(clips) < 2:
        parser.error("the list needs at least two phrases")
    texts, sounds = [clip.text for clip in clips], [read_audio(clip.audio) for clip in clips]
    lengths = [len(samples) / SAMPLE_RATE for samples in sounds]
    print(f"{len(clips)} clips of {min(lengths):.1f} to {max(lengths):.1f} s\n")

    rng = np.random.default_rng(0)
    rows = {"clean": sounds, "pink noise at 10 dB": [with_pink_noise(s, 10, rng) for s in sounds]}
    if arguments.rooms:
        rooms = cycle(read_rooms(arguments.rooms, for_measuring=True))
        echoing = (reverberate(np.pad(s, (0, SAMPLE_RATE // 5)), next(rooms)) for s in sounds)
        rows["real rooms, noise at 20 dB"] = [with_pink_noise(s, 20, rng) for s in echoing]
    model, judge = AcousticModel.load(), Judge() if arguments.no_judge else Judge.load()
    print(f"| Audio | Phoneme errors | {' | '.join(COLUMNS)} |\n" + "|---" * 8 + "|")
    for title, heard in rows.items():
        print(f"| {title} | {measure(model, judge, texts, heard)} |", flush=True)


if __name__ == "__main__":
    try:
        main()
    except (SkopeError, soundfile.SoundFileError) as error:
        sys.exit(str(error))
