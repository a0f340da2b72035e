"""Cut the sentences of real speakers whom training never hears into runs as short as commands.

    python -m benchmarks.held_out DATA FOLDER --work WORK

FOLDER gets the clips and their manifest.tsv. WORK is that of `skope train speech`, whose alignment
is used, or made if it is missing. With --calibration the speakers are those that the confidence is
fitted on, for trying ideas.
"""

import argparse
from pathlib import Path

import soundfile

from skope.speech.audio import SAMPLE_RATE
from skope.training.acoustic.recipe import CALIBRATION_SPEAKERS, MEASURING_SPEAKERS, Recipe


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--calibration", action="store_true")
    arguments = parser.parse_args()
    speakers = CALIBRATION_SPEAKERS if arguments.calibration else MEASURING_SPEAKERS
    runs = Recipe(arguments.data, arguments.work, print).short_runs(speakers)
    arguments.folder.mkdir(parents=True, exist_ok=True)
    rows = ["audio\tspeaker\ttext\n"]
    for number, (speaker, run) in enumerate(runs):
        soundfile.write(arguments.folder / f"{number:04}.flac", 0.9 * run.samples, SAMPLE_RATE)
        rows.append(f"{number:04}.flac\t{speaker}\t{run.text}\n")
    (arguments.folder / "manifest.tsv").write_text("".join(rows), encoding="utf-8")
    print(f"{len(rows) - 1} clips")


if __name__ == "__main__":
    main()
