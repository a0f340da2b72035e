"""What the benchmarks of `skope recognize` share: bad acoustics, and the command itself."""

import json
import shlex
import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from skope.decoding.readings import read_aloud
from skope.hangul.letters import is_syllable
from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from skope.training.acoustic.augmentation import reverberate
from skope.training.acoustic.corpus import Clip
from skope.training.acoustic.recipe import read_rooms


class Result(NamedTuple):
    """What the command made of a clip."""

    clip: Clip
    text: str | None
    phonemes: str
    confidence: float

    @property
    def is_right(self) -> bool:
        return self.text is not None and _syllables(self.text) == _syllables(self.clip.text)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--rooms", type=Path, help="impulse responses, for a row in real rooms")
    parser.add_argument(
        "--skope",
        default=shlex.quote(str(Path(sys.executable).with_name("skope"))),
        metavar="COMMAND",
        help="another version to measure",
    )


def with_pink_noise(samples: Samples, decibels: float, rng: np.random.Generator) -> Samples:
    spectrum = np.fft.rfft(rng.standard_normal(len(samples)))
    hertz = np.fft.rfftfreq(len(samples), 1 / SAMPLE_RATE)
    noise = np.fft.irfft(spectrum / np.sqrt(hertz.clip(min=50)), len(samples))
    return (samples + noise * samples.std() / noise.std() / 10 ** (decibels / 20)).astype("f")


def conditions(clips: Sequence[Clip], rooms: Path | None, work: Path) -> dict[str, list[Clip]]:
    """The clips as they are, and copies in `work` with noise and in rooms never trained on."""
    rng, sounds = np.random.default_rng(0), [read_audio(clip.audio) for clip in clips]
    made = {"noise": [with_pink_noise(samples, 10, rng) for samples in sounds]}
    if rooms:
        responses = cycle(read_rooms(rooms, for_measuring=True))
        echoing = (reverberate(np.pad(s, (0, SAMPLE_RATE // 5)), next(responses)) for s in sounds)
        made["rooms"] = [with_pink_noise(samples, 20, rng) for samples in echoing]
    found = {"clean": list(clips)}
    for title, distorted in made.items():
        found[title] = []
        for number, (clip, samples) in enumerate(zip(clips, distorted, strict=True)):
            path = work / f"{title}-{number}.flac"
            soundfile.write(path, 0.9 * samples / np.abs(samples).max(), SAMPLE_RATE)
            found[title].append(Clip(path, clip.speaker, clip.text))
    return found


def recognize(skope: str, option: str, value: Path, clips: Sequence[Clip]) -> list[Result]:
    command = [*shlex.split(skope), "recognize", "--json", option, str(value)]
    done = subprocess.run(
        [*command, *(str(clip.audio) for clip in clips)], stdout=subprocess.PIPE, check=True
    )
    records = map(json.loads, done.stdout.splitlines())
    return [
        Result(clip, record["text"], record["phonemes"], record["confidence"])
        for clip, record in zip(clips, records, strict=True)
    ]


def share(outcomes: Iterable[bool]) -> str:
    return f"{np.mean(counted):.1%}" if (counted := list(outcomes)) else ""


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def _syllables(text: str) -> str:
    return "".join(filter(is_syllable, read_aloud(text)))
