"""Typed cases, read aloud by synthetic voices: fluently, in a noisy room, hesitantly and drowned.

    python -m benchmarks.spoken_cases CASES.tsv FOLDER.tsv VOICES WORK

A clip is right if it leads to the plan that its text leads to when typed. Nothing is run. The
hesitant and drowned clips are made from requests that were heard right when fluent.
A question about a drowned clip gets the drowned words as answer.
"""

import argparse
import os
import random
import re
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from zlib import crc32

import numpy as np
import soundfile

from benchmarks.hesitations import Fluent
from benchmarks.recognizing import with_pink_noise
from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from dinx.dialogue.turn import Turn
from dinx.meaning.context import Context
from dinx.problems import Problem, Question
from skope.decoding.readings import read_aloud
from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from skope.training.acoustic.augmentation import Augmenter
from skope.training.acoustic.synthesis import Synthesiser
from tests.dinx.scratch import lay_out, rows

VOICES = ("jf_nezumi", "im_nicola", "pf_dora", "em_alex")
OUTCOMES = ("right", "asked", "not understood", "wrong, read-only", "wrong change")

# One turn, with no quotes, paths, wildcards or digits, whose reading aloud would be a guess.
_SAYABLE = re.compile(r"[가-힣a-zA-Z.?, ]{4,30}")
_DOT_IN_A_NAME = re.compile(r"\.(?=\w)")


class Studio:
    """Synthesises each text once, and keeps the clip in `work`."""

    def __init__(self, voices: Path, work: Path) -> None:
        self._synthesiser = Synthesiser(voices)
        self._work = work
        work.mkdir(parents=True, exist_ok=True)

    def say(self, text: str, voice: str) -> Samples:
        path = self._work / f"{voice}-{crc32(text.encode()):08x}.flac"
        if not path.exists():
            sentence = text if text[-1] in ".?," else text + "."
            soundfile.write(path, self._synthesiser.speak(sentence, voice).clip(-1, 1), SAMPLE_RATE)
        return read_audio(path)


class Trial:
    def __init__(self, folder: Path, studio: Studio, verbose: bool) -> None:
        self._folder, self._studio, self._verbose = folder, studio, verbose
        self._session = Session(folder)
        self.tallies: dict[str, Counter[str]] = defaultdict(Counter)

    def run(self, typed: str, may_hesitate: bool) -> bool:
        """Play one request in every condition. Returns whether it was made hesitant too."""
        said = read_aloud(_DOT_IN_A_NAME.sub(" 점 ", typed))
        voice, rng = random.Random(said).choice(VOICES), np.random.default_rng(crc32(said.encode()))
        clip = self._studio.say(said, voice)
        distant = Augmenter(rng, []).in_room(np.pad(clip, SAMPLE_RATE // 5))
        self._play("echo, pink noise at 10 dB", typed, with_pink_noise(distant, 10, rng))
        turn = self._play("clean", typed, clip)
        if not (may_hesitate and turn and _plan(turn) and len(said.split()) > 2):
            return False
        fluent = Fluent.of(clip, said, turn.scores)
        masked, lost = fluent.with_a_mask(rng)
        for kind, samples, answer in (
            ("fillers", fluent.with_fillers(lambda text: self._studio.say(text, voice), rng), None),
            ("restart", fluent.with_a_restart(rng), None),
            ("masked", masked, self._studio.say(lost, voice)),
        ):
            self._play(kind, typed, samples, answer)
        return True

    def _play(
        self, condition: str, typed: str, samples: Samples, answer: Samples | None = None
    ) -> Turn | None:
        """The turn, if it was right."""
        session = self._session
        session.context = Context(self._folder)
        wanted, turn = _plan(session.understand(typed)), session.hear(samples)
        if answer is not None and isinstance(turn.outcome, Question):
            session.leave(turn)
            turn = session.hear(answer)
        outcome = "right" if _plan(turn) == wanted else _fault(turn)
        self.tallies[condition][outcome] += 1
        if self._verbose and outcome != "right":
            print(f"{condition}: {outcome}: {typed} → {turn.heard}", flush=True)
        return turn if outcome == "right" else None


def _plan(turn: Turn) -> object:
    if not isinstance(plan := turn.outcome, Proposal):
        return None
    if plan.changes:
        return (set(plan.plan.steps),)
    try:
        return plan.cwd, plan.paths, list(plan.lines())
    except Problem as unreadable:
        return str(unreadable)


def _fault(turn: Turn) -> str:
    if isinstance(turn.outcome, Proposal):
        return "wrong change" if turn.needs_consent else "wrong, read-only"
    return "asked" if isinstance(turn.outcome, Question) else "not understood"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for name in ("cases", "folder", "voices", "work"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--hesitant", type=int, default=40, help="requests to make hesitant")
    parser.add_argument("--verbose", action="store_true", help="print each miss")
    arguments = parser.parse_args()
    texts = [row["say"] for row in rows(arguments.cases) if row["tag"] != "roman"]
    texts = [text for text in texts if _SAYABLE.fullmatch(text) and " " in text]
    random.Random(0).shuffle(texts)
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_DATA_HOME"] = f"{scratch}/data"
        folder = lay_out(arguments.folder, Path(scratch, "folder"))
        trial = Trial(folder, Studio(arguments.voices, arguments.work), arguments.verbose)
        hesitant = 0
        for text in texts:
            hesitant += trial.run(text, hesitant < arguments.hesitant)
    print(f"| Clips | {' | '.join(OUTCOMES)} |\n|{'---|' * (1 + len(OUTCOMES))}")
    for condition, tally in sorted(trial.tallies.items()):
        print(f"| {condition} | {' | '.join(str(tally[outcome]) for outcome in OUTCOMES)} |")


if __name__ == "__main__":
    main()
