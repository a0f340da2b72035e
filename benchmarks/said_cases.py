"""The typed test cases, read aloud by synthetic voices. Other benchmarks play them to DINX."""

import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from zlib import crc32

import soundfile

from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from skope.speech.readings import read_aloud
from skope.speech.training.synthesis import Synthesiser
from tests.dinx.scratch import CASES, rows

TUNING_VOICES = ("jf_gongitsune", "ef_dora")

# No quotes, paths or wildcards, and one turn.
_SAYABLE = re.compile(r"[가-힣a-zA-Z0-9.?, ]{4,30}")
_DOT_IN_A_NAME = re.compile(r"\.(?=\w)")


@dataclass(frozen=True)
class Case:
    folder: str
    tag: str
    typed: str

    @property
    def said(self) -> str:
        return read_aloud(_DOT_IN_A_NAME.sub(" 점 ", self.typed))


def draw_cases(count: int, skip: int = 0) -> list[Case]:
    """The same cases each time: a new case moves none of the others."""
    cases = [case for case in _all_cases() if _SAYABLE.fullmatch(case.typed) and " " in case.typed]
    return sorted(cases, key=lambda case: crc32(case.typed.encode()))[skip : skip + count]


def _all_cases() -> Iterator[Case]:
    for table in sorted(CASES.glob("*-folder.tsv")):
        folder = table.name.removesuffix("-folder.tsv")
        for row in rows(CASES / f"{folder}.tsv"):
            if row["tag"] != "roman":
                yield Case(folder, row["tag"], row["say"])


class Studio:
    """Synthesises each text once, and keeps the clip in `work`."""

    def __init__(self, voices: Path, names: Sequence[str], work: Path) -> None:
        self._synthesiser = Synthesiser(voices)
        self._names = names
        self._work = work
        work.mkdir(parents=True, exist_ok=True)

    def voice_for(self, text: str) -> str:
        return random.Random(text).choice(self._names)

    def say(self, text: str, voice: str) -> Samples:
        path = self._work / f"{voice}-{crc32(text.encode()):08x}.flac"
        if not path.exists():
            sentence = text if text[-1] in ".?," else text + "."
            soundfile.write(path, self._synthesiser.speak(sentence, voice).clip(-1, 1), SAMPLE_RATE)
        return read_audio(path)
