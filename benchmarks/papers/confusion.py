"""Count the recogniser's phoneme confusions on a speaker whom training never hears.

python benchmarks/papers/confusion.py DATA/speech/zeroth --speaker 104

Each clip is heard clean and in two levels of noise. The counts replace confusion.tsv.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.papers.mutation import GAP, MATRIX, spoken_units
from benchmarks.recognizing import with_pink_noise
from skope.acoustic.model import AcousticModel
from skope.acoustic.scores import UNITS
from skope.speech.audio import read_audio
from skope.training.acoustic.corpus import read_corpus

DECIBELS = (15, 5)


def aligned(said: str, heard: str) -> Iterator[tuple[str, str]]:
    """The pairs on a path of fewest edits, from the end. `GAP` stands for a missing side."""
    edits = np.add.outer(np.arange(len(said) + 1), np.arange(len(heard) + 1))
    for i, j in np.ndindex(len(said), len(heard)):
        changed = edits[i, j] + (said[i] != heard[j])
        edits[i + 1, j + 1] = min(changed, edits[i, j + 1] + 1, edits[i + 1, j] + 1)
    i, j = len(said), len(heard)
    while i or j:
        if i and j and edits[i, j] == edits[i - 1, j - 1] + (said[i - 1] != heard[j - 1]):
            i, j = i - 1, j - 1
            yield said[i], heard[j]
        elif i and edits[i, j] == edits[i - 1, j] + 1:
            i -= 1
            yield said[i], GAP
        else:
            j -= 1
            yield GAP, heard[j]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("speech", type=Path, help="a folder with a manifest.tsv")
    parser.add_argument("--speaker", required=True, help="one who is held out of training")
    parser.add_argument("--output", type=Path, default=MATRIX)
    arguments = parser.parse_args()
    clips = [clip for clip in read_corpus(arguments.speech) if clip.speaker == arguments.speaker]
    if not clips:
        parser.error(f"the manifest has no speaker {arguments.speaker}")
    model, rng = AcousticModel.load(), np.random.default_rng(0)
    counts: Counter[tuple[str, str]] = Counter()
    for clip in clips:
        clean = read_audio(clip.audio)
        for samples in (clean, *(with_pink_noise(clean, level, rng) for level in DECIBELS)):
            counts.update(aligned(spoken_units(clip.text), model.score(samples).best_phonemes()))
    symbols = UNITS + GAP
    lines = ["\t".join([said, *(str(counts[said, h]) for h in symbols)]) for said in symbols]
    arguments.output.write_text("\n".join(["\t".join(["said", *symbols]), *lines, ""]), "utf-8")
    said = sum(count for pair, count in counts.items() if pair[0] != GAP)
    right = sum(counts[unit, unit] for unit in UNITS)
    deleted = sum(counts[unit, GAP] for unit in UNITS)
    print(
        f"{len(clips)} clips, {said} phonemes: {right / said:.1%} right, "
        f"{(said - right - deleted) / said:.1%} replaced, {deleted / said:.1%} deleted, "
        f"{(counts.total() - said) / said:.1%} inserted"
    )


if __name__ == "__main__":
    main()
