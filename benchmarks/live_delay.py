"""Time from the end of speech to the plan, through the shell's own listening.

    python benchmarks/live_delay.py SPOKEN.tsv FOLDER.tsv

Each clean clip is played in real time in place of a microphone, so a sound card's own delay is not
counted. Speech ends with its last 20 ms that are within 30 dB of the loudest.
"""

import argparse
import os
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from unittest.mock import patch

import numpy as np

from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from dinx.terminal.cli import collect_garbage_seldom
from dinx.terminal.editor.voice import Voice
from skope.speech import microphone
from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from tests.dinx.scratch import lay_out, rows

BLOCK = SAMPLE_RATE // 50
TARGET_SECONDS = 0.5


def delay(voice: Voice, clip: Samples) -> float | None:
    """None if the clip leads to no plan."""
    room = np.pad(clip, (SAMPLE_RATE // 2, 3 * SAMPLE_RATE))
    room += np.random.default_rng(0).normal(0, 1e-4, len(room))
    blocks = room[: len(room) // BLOCK * BLOCK].reshape(-1, BLOCK)
    powers = np.square(blocks).mean(axis=1)
    end = (np.flatnonzero(powers > powers.max() / 1000)[-1] + 1) * BLOCK / SAMPLE_RATE
    started = time.perf_counter()

    def record(*_: object) -> Iterator[Samples]:
        for count, block in enumerate(blocks, 1):
            time.sleep(max(0, started + count * BLOCK / SAMPLE_RATE - time.perf_counter()))
            yield block

    with patch.object(microphone, "_record", record):
        turn = voice.listen().result()
    return time.perf_counter() - started - end if isinstance(turn.outcome, Proposal) else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth clip")
    arguments = parser.parse_args()
    collect_garbage_seldom()
    cases = [case for case in rows(arguments.cases) if case["tag"] != "spoken-noisy"]
    cases = cases[:: arguments.every]
    clips = [read_audio(arguments.cases.parent / case["audio"]) for case in cases]
    with tempfile.TemporaryDirectory() as scratch, patch.object(microphone, "input_devices"):
        os.environ["XDG_DATA_HOME"] = f"{scratch}/data"
        session = Session(lay_out(arguments.folder, Path(scratch, "folder")))
        session.hear(clips[0])
        voice = Voice(lambda: session, None)
        delays = [seconds for clip in clips if (seconds := delay(voice, clip)) is not None]
    in_time = sum(seconds < TARGET_SECONDS for seconds in delays)
    print(f"{len(delays)} of {len(clips)} clips led to a plan, {in_time} within {TARGET_SECONDS} s")
    print(f"median {statistics.median(delays):.2f} s, slowest {max(delays):.2f} s")


if __name__ == "__main__":
    main()
