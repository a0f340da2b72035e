"""Copy a home's sayable cases, with a synthetic clip of each turn, for `score_home.py --spoken`.

    python -m benchmarks.speak_home HOME COPY --voices package/voices [--every 2]

A turn is sayable if it holds only Hangul, numbers, and Latin words that a dot may join: a slash or
an underscore has no sound. Score the copy with and without --spoken, to compare it with typing.
"""

import argparse
import hashlib
import re
import shutil
from pathlib import Path
from zlib import crc32

import soundfile

from skope.decoding.readings import read_aloud
from skope.speech.audio import SAMPLE_RATE
from skope.training.acoustic.synthesis import Synthesiser

MEASURING_VOICES = ["jf_nezumi", "im_nicola", "pf_dora", "em_alex"]
ANSWERS = ["네", "1번", "2번", "3번"]
SAYABLE = re.compile(r"(?=.*[가-힣])[가-힣a-zA-Z0-9.,? ]{1,45}")


def as_said(turn: str) -> str:
    said = read_aloud(re.sub(r"\.(?=[a-zA-Z])", " 점 ", turn))
    return said if said[-1] in ".?" else f"{said}."


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("home", type=Path)
    parser.add_argument("copy", type=Path)
    parser.add_argument("--voices", type=Path, required=True)
    parser.add_argument("--speakers", nargs="+", default=MEASURING_VOICES)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth case")
    arguments = parser.parse_args()
    header, *lines = (arguments.home / "cases.tsv").read_text(encoding="utf-8").splitlines()
    column = header.split("\t").index("say")
    turns = {line: line.split("\t")[column].split(" | ") for line in lines if line}
    kept = [line for line in turns if all(map(SAYABLE.fullmatch, turns[line]))][:: arguments.every]

    (audio := arguments.copy / "audio").mkdir(parents=True, exist_ok=True)
    shutil.copyfile(arguments.home / "build.py", arguments.copy / "build.py")
    (arguments.copy / "cases.tsv").write_text("\n".join([header, *kept, ""]), encoding="utf-8")
    synthesiser = Synthesiser(arguments.voices)
    for turn in [*ANSWERS, *(turn for line in kept for turn in turns[line])]:
        path = audio / f"{hashlib.sha1(turn.encode()).hexdigest()[:10]}.flac"
        if not path.exists():
            voice = arguments.speakers[crc32(turn.encode()) % len(arguments.speakers)]
            soundfile.write(path, synthesiser.speak(as_said(turn), voice).clip(-1, 1), SAMPLE_RATE)
    print(f"{len(kept)} of {len(lines)} cases are in {arguments.copy}")


if __name__ == "__main__":
    main()
