"""Open dictation beside whisper-small: character errors and CPU time.

    python -m benchmarks.dictation FOLDER [--every 5]

FOLDER holds audio files and a manifest.tsv of audio, speaker and text. SKOPE reads every clip, and
both read an even sample. The peer is faster-whisper in int8, which comes with the `peers` extra.
Spaces and punctuation do not count, and digits and Latin letters are read aloud on both sides.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from benchmarks.spoken_speed import with_faster_whisper
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.dictation import Dictation
from skope.decoding.dictation.units import hangul_words
from skope.decoding.readings import read_aloud
from skope.errors import SkopeError
from skope.hangul.letters import to_hangul
from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from skope.training.acoustic.corpus import read_corpus


class Result(NamedTuple):
    errors: int
    syllables: int
    cpu_seconds: float
    seconds: float


def syllables_of(text: str) -> str:
    try:
        return "".join(hangul_words(read_aloud(text)))
    except SkopeError:
        return "".join(hangul_words(text))


def measure(transcribe: Callable[[Samples], str], samples: Samples, text: str) -> Result:
    started = time.process_time()
    try:
        heard = transcribe(samples)
    except NoSpeech:
        heard = ""
    spent, said = time.process_time() - started, syllables_of(text)
    errors = Levenshtein.distance(said, syllables_of(heard))
    return Result(errors, len(said), spent, len(samples) / SAMPLE_RATE)


def report(name: str, results: Sequence[Result]) -> None:
    total = Result(*map(sum, zip(*results, strict=True)))
    print(
        f"{name}: {len(results)} clips, {total.seconds:.0f} s; {total.errors} errors in "
        f"{total.syllables} characters ({total.errors / total.syllables:.1%}); "
        f"{sum(not result.errors for result in results)} exact; "
        f"{total.cpu_seconds / len(results):.3f} CPU s a clip",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--every", type=int, default=5, metavar="N", help="sample each Nth clip")
    arguments = parser.parse_args()
    clips = [(read_audio(clip.audio), clip.text) for clip in read_corpus(arguments.folder)]
    model, dictation = AcousticModel.load(), Dictation.load()

    def without_units(samples: Samples) -> str:
        return to_hangul(model.score(samples).best_phonemes())

    ours = [measure(lambda s: dictation.read(model.score(s)).text, *clip) for clip in clips]
    report("SKOPE, all", ours)
    report("SKOPE", ours[:: arguments.every])
    sample = clips[:: arguments.every]
    report("best phonemes, with no units", [measure(without_units, *clip) for clip in sample])
    if not find_spec("faster_whisper"):
        print("faster-whisper is not installed, so it is left out")
        return
    with tempfile.TemporaryDirectory() as scratch:
        peer = with_faster_whisper(scratch, threads=1)
        report("faster-whisper int8", [measure(peer, *clip) for clip in sample])


if __name__ == "__main__":
    try:
        main()
    except SkopeError as error:
        sys.exit(str(error))
