"""Whether the duration model, as a late rescoring, picks better among the best few strings.

    python benchmarks/durations.py MODEL FOLDER

FOLDER holds audio files and a manifest.tsv of audio, speaker and text. Its shortest clips are heard
among their own texts, and as free phonemes. Weight 0 is the acoustic model alone.
"""

import argparse
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks.phrases import shortest_clips
from benchmarks.recognizing import with_pink_noise
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.acoustic.scores import BLANK, UNITS, FrameScores, unit_ids
from skope.decoding.readings import pronunciations
from skope.experiments.durations import DurationModel
from skope.speech.audio import Samples, read_audio

WEIGHTS = (0.0, 0.1, 0.3, 1.0)
BEST_PHRASES = 5
BEST_STRINGS = 20
LEAST_CHANCE = 0.002


def free_strings(scores: FrameScores) -> list[str]:
    """The likeliest phoneme strings with no dictionary, by a beam search of CTC prefixes."""
    beam = {("", BLANK): 1.0}
    for frame in np.exp(scores.log_probs.astype(np.float64)):
        longer: dict[tuple[str, int], float] = defaultdict(float)
        for unit in np.flatnonzero(frame > LEAST_CHANCE).tolist():
            for (string, last), chance in beam.items():
                added = "" if unit in (BLANK, last) else UNITS[unit - 1]
                longer[string + added, unit] += chance * frame[unit]
        beam = dict(Counter(longer).most_common(2 * BEST_STRINGS))
    return list(dict.fromkeys(string for string, _ in beam if string))[:BEST_STRINGS]


def edit_distance(first: Sequence[int], second: Sequence[int]) -> int:
    row = list(range(len(second) + 1))
    for a in first:
        above, row = row, [row[0] + 1]
        for index, b in enumerate(second):
            row.append(min(above[index] + (a != b), above[index + 1] + 1, row[-1] + 1))
    return row[-1]


def rescored(model: DurationModel, scores: FrameScores, strings: list[str], few: int) -> list[str]:
    """The winner among the likeliest few, at each weight."""
    likelihoods = log_likelihoods(scores, strings)
    best = np.argsort(-likelihoods)[:few]
    costs = np.nan_to_num([model.cost(scores, strings[index]) for index in best])
    return [strings[best[np.argmax(likelihoods[best] - weight * costs)]] for weight in WEIGHTS]


def measure(
    model: DurationModel, acoustic: AcousticModel, strings: list[str], sounds: Sequence[Samples]
) -> str:
    right, errors, seconds = np.zeros(len(WEIGHTS)), np.zeros(len(WEIGHTS)), 0.0
    for said, samples in zip(strings, sounds, strict=True):
        try:
            scores = acoustic.score(samples)
        except NoSpeech:
            errors += len(said)
            continue
        start = time.process_time()
        model.cost(scores, said)
        seconds += time.process_time() - start
        right += [string == said for string in rescored(model, scores, strings, BEST_PHRASES)]
        free = rescored(model, scores, free_strings(scores), BEST_STRINGS)
        errors += [edit_distance(unit_ids(string), unit_ids(said)) for string in free]
    shares = (right / len(strings), errors / sum(map(len, strings)))
    cells = (", ".join(f"{share:.1%}" for share in row) for row in shares)
    return f"{' | '.join(cells)} | {seconds / len(strings) * 1e3:.1f} ms"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("model", type=Path, help="as `skope train durations` writes it")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--phrases", type=int, default=100, help="the length of the list")
    arguments = parser.parse_args()
    model, clips = (
        DurationModel.load(arguments.model),
        shortest_clips(arguments.folder, arguments.phrases),
    )
    strings = [pronunciations(clip.text)[0] for clip in clips]
    sounds = [read_audio(clip.audio) for clip in clips]
    acoustic, rng = AcousticModel.load(), np.random.default_rng(0)
    print(f"{len(clips)} clips, at weights {WEIGHTS}\n")
    print("| Audio | Right phrase | Phoneme errors | Time a string |\n|---|---|---|---|")
    print(f"| clean | {measure(model, acoustic, strings, sounds)} |", flush=True)
    noisy = [with_pink_noise(samples, 6, rng) for samples in sounds]
    print(f"| pink noise, 6 dB SNR | {measure(model, acoustic, strings, noisy)} |")


if __name__ == "__main__":
    main()
