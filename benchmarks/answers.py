"""How often a spoken answer to a question does what it does when typed. The speech is synthetic.

    python -m benchmarks.answers --voices package/voices

Nothing is carried out.
"""

import argparse
import os
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.speak_home import MEASURING_VOICES, as_said
from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from dinx.dialogue.turn import Turn
from skope.training.acoustic.synthesis import Synthesiser

FILES = ["일정표_봄.txt", "일정표_여름.txt", "일정표_가을.txt"]
REQUEST = "일정표 이름을 초안으로 바꿔 줘"
ANSWERS = [
    "1번",
    "2번",
    "3번",
    "1번이요",
    "2번으로 해",
    "3번 거",
    "첫 번째",
    "두 번째 거",
    "마지막 거",
]


def command_of(turn: Turn) -> str:
    return turn.outcome.command if isinstance(turn.outcome, Proposal) else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--voices", type=Path, required=True)
    parser.add_argument("--speakers", nargs="+", default=MEASURING_VOICES)
    arguments = parser.parse_args()
    synthesiser, right, wrong = Synthesiser(arguments.voices), 0, 0
    os.environ.setdefault("XDG_CACHE_HOME", str(Path.home() / ".cache"))
    with TemporaryDirectory() as folder:
        os.environ.update(HOME=folder, XDG_DATA_HOME=f"{folder}/.data")
        for name in FILES:
            Path(folder, name).touch()
        session = Session(Path(folder))
        session.leave(session.understand(REQUEST))
        for answer in ANSWERS:
            if not (typed := command_of(session.understand(answer))):
                raise SystemExit(f"Typed, {answer} leads to no plan.")
            for voice in arguments.speakers:
                samples = synthesiser.speak(as_said(answer), voice).clip(-1, 1)
                spoken = command_of(session.hear(samples))
                right += spoken == typed
                wrong += spoken not in (typed, "")
    print(
        f"{right} of {len(ANSWERS) * len(arguments.speakers)} right, {wrong} lead to another plan"
    )


if __name__ == "__main__":
    main()
