"""How much everyday talk is taken as a command, in a folder that holds everyday names.

python benchmarks/small_talk.py SENTENCES.txt
"""

import argparse
import os
import tempfile
from pathlib import Path

from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session

FOLDERS = ("사진", "일정", "노래", "여행", "영화", "공부")
FILES = ("일기.txt", "메모.txt", "편지.hwp", "선물.txt", "계획.txt", "약속.txt", "친구.jpg")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth line")
    arguments = parser.parse_args()
    sentences = arguments.sentences.read_text(encoding="utf-8").splitlines()[:: arguments.every]
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_DATA_HOME"] = f"{scratch}/data"
        folder = Path(scratch, "folder")
        for name in FOLDERS:
            (folder / name).mkdir(parents=True)
        for name in FILES:
            (folder / name).write_text("안녕\n", encoding="utf-8")
        session, commands, changes = Session(folder), 0, 0
        for sentence in sentences:
            if isinstance(outcome := session.understand(sentence).outcome, Proposal):
                commands, changes = commands + 1, changes + outcome.changes
                print(f"{sentence}\t{outcome.command[:80]}", flush=True)
    share = commands / len(sentences)
    print(f"{commands} of {len(sentences)} ({share:.2%}) taken as commands, {changes} as changes")


if __name__ == "__main__":
    main()
