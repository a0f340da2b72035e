"""How often the speller recovers a word that is hidden from a known sentence.

    python benchmarks/speller.py FOLDER

FOLDER holds audio files and a manifest.tsv of audio, speaker and text. In each of its shortest
clips of three words or more, one Hangul word before the last stands in for a new name.
"""

import argparse
import random
import re
import statistics
import sys
import time
from pathlib import Path

import soundfile

from skope.errors import SkopeError
from skope.speech.acoustic import AcousticModel
from skope.speech.audio import read_audio
from skope.speech.speller import Speller
from skope.speech.training.corpus import read_corpus

WORD_BEFORE_ANOTHER = re.compile(r"(?<!\S)[가-힣]{2,}(?= )")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--clips", type=int, default=30)
    arguments = parser.parse_args()
    clips = [
        clip
        for clip in read_corpus(arguments.folder)
        if len(clip.text.split()) >= 3 and WORD_BEFORE_ANOTHER.search(clip.text)
    ]
    clips = sorted(clips, key=lambda clip: soundfile.info(clip.audio).duration)[: arguments.clips]
    if not clips:
        parser.error("no clip has a word to hide")

    model, speller, rng = AcousticModel.load(), Speller.load(), random.Random(0)
    first = among_three = 0
    seconds = []
    for clip in clips:
        word = rng.choice(list(WORD_BEFORE_ANOTHER.finditer(clip.text)))
        before, after = clip.text[: word.start()], clip.text[word.end() :]
        samples = read_audio(clip.audio)
        scores = model.score(samples)
        started = time.perf_counter()
        spellings = speller.spell(samples, scores, before, after)
        seconds.append(time.perf_counter() - started)
        best = [name.replace(" ", "") for name, _ in spellings[:3]]
        first += word[0] in best[:1]
        among_three += word[0] in best
        print(word[0], *best, sep="\t", flush=True)
    print(
        f"Of {len(clips)} words, {first} came first and {among_three} in the first three; "
        f"median {statistics.median(seconds):.1f} s"
    )


if __name__ == "__main__":
    try:
        main()
    except (SkopeError, soundfile.SoundFileError) as error:
        sys.exit(str(error))
