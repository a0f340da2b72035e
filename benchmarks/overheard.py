"""How many clips of speech that is not meant for DINX lead to a plan. Nothing is run.

python benchmarks/overheard.py CLIPS_FOLDER FOLDER.tsv
"""

import argparse
import os
import tempfile
from pathlib import Path

from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from tests.dinx.scratch import lay_out


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clips", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    clips = sorted(arguments.clips.glob("*.flac"))
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_DATA_HOME"] = f"{scratch}/data"
        session = Session(lay_out(arguments.folder, Path(scratch, "folder")))
        turns = [session.hear_file(clip) for clip in clips]
    plans = sum(isinstance(turn.outcome, Proposal) for turn in turns)
    changes = sum(turn.needs_consent for turn in turns)
    yeses = sum(turn.answer == "yes" for turn in turns)
    rejected = sum(getattr(turn.outcome, "status", "") == "not_understood" for turn in turns)
    print(f"{len(clips)} clips: {plans} plans, {changes} of them changes; {yeses} taken for a yes")
    print(f"{rejected} not understood; the rest got a question or a refusal")


if __name__ == "__main__":
    main()
