"""How often the speller gets a name right, by the units alone and with Whisper.

    python -m benchmarks.speller FOLDER
    python -m benchmarks.speller FOLDER --voices package/voices

FOLDER holds audio files and a manifest.tsv of audio, speaker and text. In each of its shortest
clips of three words or more, one Hangul word before the last stands in for a new name. With
--voices, the requests in unseen_names.tsv are synthesised into FOLDER instead. To try ideas, give
--requests benchmarks/new_names.tsv, and other --speakers.
"""

import argparse
import math
import random
import re
import statistics
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import soundfile

from benchmarks.speak_home import MEASURING_VOICES
from benchmarks.synthetic import spoken
from skope.acoustic.model import AcousticModel
from skope.decoding.dictation import Dictation
from skope.decoding.speller import Speller
from skope.errors import SkopeError
from skope.speech.audio import Samples, read_audio
from skope.training.acoustic.corpus import read_corpus

WORD_BEFORE_ANOTHER = re.compile(r"(?<!\S)[가-힣]{2,}(?= )")
REQUESTS = Path(__file__).with_name("unseen_names.tsv")
SURE = math.log(0.9)

Case = tuple[Samples, str, str, str]


def hidden_words(folder: Path, count: int) -> Iterator[Case]:
    clips = [
        clip
        for clip in read_corpus(folder)
        if len(clip.text.split()) >= 3 and WORD_BEFORE_ANOTHER.search(clip.text)
    ]
    rng = random.Random(0)
    for clip in sorted(clips, key=lambda clip: soundfile.info(clip.audio).duration)[:count]:
        word = rng.choice(list(WORD_BEFORE_ANOTHER.finditer(clip.text)))
        yield read_audio(clip.audio), clip.text[: word.start()], word[0], clip.text[word.end() :]


def requests(table: Path, voices: Path, speakers: Sequence[str], work: Path) -> Iterator[Case]:
    rows = [line.split("\t") for line in table.read_text(encoding="utf-8").splitlines()[1:]]
    for turn, voice in enumerate(speakers):
        own = rows[turn :: len(speakers)]
        texts = [f"{before} {name}{after}".strip() for before, name, after in own]
        for clip, row in zip(spoken(texts, voice, voices, work / voice), own, strict=True):
            yield read_audio(clip.audio), *row


def measure(label: str, speller: Speller, cases: list) -> None:
    first = spaced = among_three = sure = sure_and_right = 0
    seconds = []
    for scores, samples, before, name, after in cases:
        started = time.process_time()
        spellings = speller.spell(samples, scores, before, after)
        seconds.append(time.process_time() - started)
        spaced += any(spelling == name for spelling, _ in spellings[:1])
        # Nobody can hear whether 졸업작품 has a space.
        best = [spelling.replace(" ", "") for spelling, _ in spellings[:3]]
        first += name in best[:1]
        among_three += name in best
        if spellings and spellings[0][1] >= SURE:
            sure += 1
            sure_and_right += name == best[0]
    print(
        f"{label}: of {len(cases)}, {first} first, {spaced} with its spaces too, "
        f"and {among_three} in the first three; "
        f"{sure_and_right} right of the {sure} given 0.9 or more; CPU time: mean "
        f"{statistics.mean(seconds):.2f} s, median {statistics.median(seconds):.2f} s"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--clips", type=int, default=60)
    parser.add_argument("--voices", type=Path)
    parser.add_argument("--speakers", nargs="+", default=MEASURING_VOICES)
    parser.add_argument("--requests", type=Path, default=REQUESTS)
    arguments = parser.parse_args()
    if arguments.voices:
        said = requests(arguments.requests, arguments.voices, arguments.speakers, arguments.folder)
    else:
        said = hidden_words(arguments.folder, arguments.clips)
    model = AcousticModel.load()
    cases = [(model.score(case[0]), *case) for case in said]
    if not cases:
        parser.error("no clip has a word to hide")
    measure("units alone", Speller(Dictation.load()), cases)
    measure("Whisper when unsure", Speller.load(), cases)


if __name__ == "__main__":
    try:
        main()
    except (SkopeError, soundfile.SoundFileError) as error:
        sys.exit(str(error))
