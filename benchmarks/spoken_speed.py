"""Time from a clip to its plan, beside two general recognisers whose text is fed to DINX.

python benchmarks/spoken_speed.py SPOKEN.tsv FOLDER.tsv

SPOKEN.tsv has the columns `say` and `audio`. A clip is right if it leads to the same plan as its
text does when typed. The peers come with the `peers` extra, and run the same whisper-small weights.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

import psutil

from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from dinx.dialogue.turn import Turn
from dinx.terminal.cli import collect_garbage_seldom
from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from tests.dinx.scratch import lay_out, rows

MODEL = "openai/whisper-small"


def with_transformers() -> Callable[[Samples], str]:
    from transformers import WhisperForConditionalGeneration, WhisperProcessor

    processor = WhisperProcessor.from_pretrained(MODEL)
    model = WhisperForConditionalGeneration.from_pretrained(MODEL)

    def transcribe(samples: Samples) -> str:
        features = processor(samples, sampling_rate=SAMPLE_RATE, return_tensors="pt").input_features
        tokens = model.generate(features, language="ko", task="transcribe", max_new_tokens=60)
        return processor.batch_decode(tokens, skip_special_tokens=True)[0]

    return transcribe


def with_faster_whisper(
    scratch: str, threads: int = os.cpu_count() or 1
) -> Callable[[Samples], str]:
    from ctranslate2.converters import TransformersConverter
    from faster_whisper import WhisperModel

    converter = TransformersConverter(MODEL, copy_files=["tokenizer.json"])
    converted = converter.convert(f"{scratch}/converted", quantization="int8")
    model = WhisperModel(converted, compute_type="int8", cpu_threads=threads)

    def transcribe(samples: Samples) -> str:
        options = {"beam_size": 1, "temperature": 0, "without_timestamps": True}
        return "".join(part.text for part in model.transcribe(samples, "ko", **options)[0])

    return transcribe


@contextmanager
def busy_cores() -> Iterator[None]:
    spin = [sys.executable, "-c", "while True: pass"]
    spinners = [subprocess.Popen(spin) for _ in range(os.cpu_count() or 1)]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()
            spinner.wait()


def plan_of(turn: Turn) -> object:
    if isinstance(turn.outcome, Proposal):
        return turn.outcome.plan.steps, turn.outcome.paths, turn.outcome.cwd
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth clip")
    arguments = parser.parse_args()
    collect_garbage_seldom()
    cases = rows(arguments.cases)[:: arguments.every]
    clips = [read_audio(arguments.cases.parent / case["audio"]) for case in cases]
    length = statistics.median(len(clip) / SAMPLE_RATE for clip in clips)
    print(f"{len(clips)} clips, {length:.2f} s long at the median")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_DATA_HOME"] = f"{scratch}/data"
        session = Session(lay_out(arguments.folder, Path(scratch, "folder")))
        wanted = [plan_of(session.understand(case["say"])) for case in cases]

        def measure(name: str, hear: Callable[[Samples], Turn], baseline: float = 0.0) -> float:
            hear(clips[0])
            right, times = 0, []
            for clip, plan in zip(clips, wanted, strict=True):
                start = time.perf_counter()
                turn = hear(clip)
                times.append(time.perf_counter() - start)
                right += plan_of(turn) == plan
            median = statistics.median(times)
            ratio = f", {median / baseline:.1f}x DINX" if baseline else ""
            print(
                f"{name}: {right} right; median {median:.3f} s, slowest {max(times):.2f} s{ratio}"
            )
            return median

        ours = measure("DINX", session.hear)
        memory = psutil.Process().memory_info().rss >> 20
        print(f"DINX's memory, idle after these clips: {memory} MB")
        with busy_cores():
            measure("DINX with every core busy", session.hear, ours)
        peers = {"whisper-small in transformers": with_transformers}
        if find_spec("faster_whisper"):
            peers["faster-whisper int8"] = lambda: with_faster_whisper(scratch)
        for name, load in peers.items():
            transcribe = load()
            measure(name, lambda clip, peer=transcribe: session.understand(peer(clip)), ours)


if __name__ == "__main__":
    main()
