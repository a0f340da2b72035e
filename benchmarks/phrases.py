"""How well `choose_phrase` picks among listed phrases and rejects unlisted ones.

    python benchmarks/phrases.py FOLDER

FOLDER holds audio files and a manifest.tsv of audio, speaker and text. The texts of its shortest
clips are the list. Each clip is tried with that list, and again with its own text taken out.
For the similar list, its text gives way to two others, each with another of its words replaced.
"""

import argparse
import random
import statistics
import sys
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import soundfile

from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.phrases import choose_phrase
from skope.decoding.readings import Unpronounceable, pronunciations
from skope.errors import SkopeError
from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from skope.training.acoustic.corpus import Clip, read_corpus

NOISE_DECIBELS = (24, 18, 12, 6)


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


def measure(model: AcousticModel, texts: Sequence[str], sounds: Sequence[Samples]) -> str:
    strings = [pronunciations(text)[0] for text in texts]
    nearest = right = unlisted = right_among_similar = similar = 0
    seconds = []
    for index, (text, samples) in enumerate(zip(texts, sounds, strict=True)):
        started = time.perf_counter()
        try:
            scores = model.score(samples)
            right += choose_phrase(scores, texts).text == text
        except NoSpeech:
            continue
        finally:
            seconds.append(time.perf_counter() - started)
        nearest += log_likelihoods(scores, strings).argmax() == index
        others = [other for other in texts if other != text]
        unlisted += choose_phrase(scores, others).text is not None
        others += similar_texts(text, texts)
        right_among_similar += choose_phrase(scores, [*others, text]).text == text
        similar += choose_phrase(scores, others).text is not None
    counts = nearest, right, unlisted, right_among_similar, similar
    shares = " | ".join(f"{count / len(texts):.0%}" for count in counts)
    return f"{shares} | {statistics.median(seconds) * 1000:.0f} ms"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--phrases", type=int, default=100, help="the length of the list")
    arguments = parser.parse_args()
    clips = shortest_clips(arguments.folder, arguments.phrases)
    if arguments.phrases < 2 or len(clips) < 2:
        parser.error("the list needs at least two phrases")
    texts, sounds = [clip.text for clip in clips], [read_audio(clip.audio) for clip in clips]
    lengths = [len(samples) / SAMPLE_RATE for samples in sounds]
    print(f"{len(clips)} clips of {min(lengths):.1f} to {max(lengths):.1f} s\n")

    model, rng = AcousticModel.load(), np.random.default_rng(0)
    print("| Audio | Nearest is right | Right and accepted | Unlisted accepted ", end="")
    print("| Right among similar | Similar accepted | Median time |\n" + "|---" * 7 + "|")
    print(f"| clean | {measure(model, texts, sounds)} |", flush=True)
    for decibels in NOISE_DECIBELS:
        noisy = [with_pink_noise(samples, decibels, rng) for samples in sounds]
        print(f"| pink noise, {decibels} dB SNR | {measure(model, texts, noisy)} |", flush=True)


if __name__ == "__main__":
    try:
        main()
    except (SkopeError, soundfile.SoundFileError) as error:
        sys.exit(str(error))
