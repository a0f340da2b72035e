"""Ask DINX, in Hangul, for each Latin name of a folder of 400. See docs/names.md."""

import argparse
import os
import random
import statistics
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from dinx.dialogue.turn import Turn
from dinx.filenames import stem_of
from dinx.problems import Question
from dinx.questions import WhichOne
from dinx.wording import attach
from skope.resources import read_table

LISTS = Path(__file__).parent / "loanwords"
FOLDER_SIZE = 400
KEEPING = "보관"
# Each request goes with the ending of the name that it asks for; `/` makes a folder.
REQUESTS = (
    ("/", "{said} 폴더로 이동해 줘"),
    (".txt", "{said} 파일 내용 보여 줘"),
    (".md", "{object} 보관 폴더로 복사해 줘"),
    ("/", "{said} 폴더 삭제해 줘"),
    (".pdf", "{said} 지워 줘"),
    ("", "{said} 파일 찾아 줘"),
)
OUTCOMES = ("right", "wrong", "offered in a question", "other question", "not understood")

Pair = tuple[str, str]


def read_pairs(path: Path) -> list[Pair]:
    return [(row.cells[0], row.cells[1]) for row in read_table(path)]


def lay_out(names: Sequence[str], folder: Path) -> dict[str, str]:
    """Make the files and folders, and return the request for each."""
    (folder / KEEPING).mkdir()
    requests = {}
    for number, name in enumerate(names):
        ending, requests[name] = REQUESTS[number % len(REQUESTS)]
        if ending == "/":
            (folder / name).mkdir()
        else:
            (folder / (name + ending)).write_text(name + "\n")
    return requests


def reached(proposal: Proposal, folder: Path) -> list[str]:
    paths = [proposal.cwd] if proposal.cwd != folder else proposal.chosen or proposal.paths
    return [Path(path).name for path in paths]


def judge(turn: Turn, name: str, folder: Path) -> str:
    def is_it(found: str) -> bool:
        return name in (found, stem_of(found))

    outcome = turn.outcome
    if isinstance(outcome, Proposal):
        found = reached(outcome, folder)
        if not found and not outcome.changes:
            return "not understood"
        return "right" if len(found) == 1 and is_it(found[0]) else "wrong"
    if isinstance(outcome, WhichOne) and any(is_it(path.name) for path in outcome.choices):
        return "offered in a question"
    return "other question" if isinstance(outcome, Question) else "not understood"


def measure(pairs: Sequence[Pair], others: Sequence[str], show: bool) -> str:
    names = list(dict.fromkeys(name for name, _ in pairs))
    random.Random(0).shuffle(names)
    counts, seconds = Counter[str](), []
    for first in range(0, len(names), FOLDER_SIZE):
        asked = names[first : first + FOLDER_SIZE]
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch).resolve()
            filled = list(dict.fromkeys([*asked, *names, *others]))[:FOLDER_SIZE]
            requests, session = lay_out(filled, folder), Session(folder)
            for name, said in (pair for pair in pairs if pair[0] in asked):
                request = requests[name].format(said=said, object=attach(said, "을"))
                start = time.process_time()
                turn = session.understand(request)
                seconds.append(time.process_time() - start)
                counts[outcome := judge(turn, name, folder)] += 1
                if show and outcome != "right":
                    reply = getattr(turn.outcome, "command", turn.outcome)
                    print(f"  {outcome}: {name} | {request} | {str(reply)[:70]}")
    shares = ", ".join(f"{key} {counts[key] / len(pairs):.1%}" for key in OUTCOMES)
    return f"{len(pairs)} spellings: {shares}; median {statistics.median(seconds) * 1e3:.0f} ms"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lists", type=Path, nargs="+", help="tables of a name and its Hangul")
    parser.add_argument("--show", action="store_true", help="list the mistakes")
    arguments = parser.parse_args()
    others = [name for name, _ in read_pairs(LISTS / "everyday-tuning.tsv")]
    with tempfile.TemporaryDirectory() as data:
        os.environ["XDG_DATA_HOME"] = data
        for path in arguments.lists:
            print(f"{path.name}, {measure(read_pairs(path), others, arguments.show)}")


if __name__ == "__main__":
    main()
