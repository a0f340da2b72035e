"""How much enrolment helps speakers whom the network has never heard, by each method.

    python -m benchmarks.enrolment DATA --work FOLDER [--voices package/voices]

DATA holds speech/digits and speech/zeroth. With --voices, two synthetic voices also read the
prompts of `dinx enroll`, and are tested on the other commands in enrolment_commands.txt.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
import torch

from benchmarks.recognizing import with_pink_noise
from benchmarks.synthetic import spoken
from skope.acoustic.adaptation.prompts import PROMPTS
from skope.acoustic.adaptation.reading import Network, Reading
from skope.acoustic.adaptation.trial import Method, try_out
from skope.acoustic.adaptation.tuning import tuned
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.model import AcousticModel
from skope.acoustic.tdnn import Tdnn
from skope.decoding.readings import pronunciations
from skope.errors import SkopeError
from skope.experiments.lvq_network import LvqNetwork
from skope.resources import read_lines
from skope.speech.audio import read_audio
from skope.training.acoustic.corpus import Clip, read_corpus
from skope.training.acoustic.features import Example
from skope.training.acoustic.fit import fit

NOISE_DECIBELS = 10
ENROLLED_TAKES = 5
EPOCHS = 8
MISLABELLED = "s7"
HELD_OUT_READER = "104"
VOICES = ("jf_gongitsune", "ef_dora")
COMMANDS = Path(__file__).with_name("enrolment_commands.txt")
MAIN = "whole TDNN"
METHODS: dict[str, Method] = {
    "none": lambda tdnn, _: tdnn,
    "k-means alone": partial(LvqNetwork, rank=1),
    **{f"LVQ2, N = {rank}": partial(LvqNetwork, rank=rank) for rank in (2, 3, 7)},
    "last layer": partial(tuned, only_output=True),
    MAIN: tuned,
}

Tests = dict[str, list[Reading]]


def encoded(model: AcousticModel, clips: Sequence[Clip], path: Path) -> dict[Clip, Reading]:
    """The clips' features, kept in the file. If its name ends in -noisy, noise is added."""
    if not path.exists():
        sounds, rng = [read_audio(clip.audio) for clip in clips], np.random.default_rng(0)
        if path.stem.endswith("-noisy"):
            sounds = [with_pink_noise(samples, NOISE_DECIBELS, rng) for samples in sounds]
        torch.save([model.encode(samples).half() for samples in sounds], path)
    return {
        clip: Reading(features.float(), pronunciations(clip.text)[0])
        for clip, features in zip(clips, torch.load(path), strict=True)
    }


def count_errors(network: Network, tests: Tests) -> Counter[str]:
    """For each test, the phoneme errors, and the clips taken for another of its texts."""
    errors: Counter[str] = Counter()
    for name, readings in tests.items():
        texts = sorted({reading.phonemes for reading in readings})
        for reading in readings:
            scores = reading.scores(network)
            errors[f"{name} phonemes"] += reading.errors(scores)
            chosen = texts[log_likelihoods(scores, texts).argmax()]
            errors[f"{name} texts"] += int(chosen != reading.phonemes)
    return errors


def print_table(title: str, tests: Sequence[Tests], errors: dict[str, list[Counter[str]]]) -> None:
    """`tests`, and each method's `errors`, have an entry for each speaker."""
    totals: Counter[str] = Counter()
    for name, readings in (item for own in tests for item in own.items()):
        totals[f"{name} phonemes"] += sum(len(reading.phonemes) for reading in readings)
        totals[f"{name} texts"] += len(readings)
    print(f"\n{title}: errors, and in brackets the speakers made worse\n")
    print("| Method |", " | ".join(f"{total} {name}" for name, total in totals.items()), "|")
    print("|---" * (1 + len(totals)) + "|")
    for method, counts in errors.items():
        pairs = list(zip(errors["none"], counts, strict=True))
        cells = [
            f"{sum(new[n] for new in counts)} ({sum(new[n] > old[n] for old, new in pairs)})"
            for n in totals
        ]
        print(f"| {method} |", " | ".join(cells), "|", flush=True)


def relabelled(readings: dict[Clip, Reading]) -> dict[Clip, Reading]:
    """One speaker counted from 1 where the labels count from 0, so each label is one too low."""
    following = dict(pairwise("일이삼사오육칠팔구"))
    mended = {}
    for clip, reading in readings.items():
        if clip.speaker != MISLABELLED:
            mended[clip] = reading
        elif text := following.get(clip.text):
            mended[replace(clip, text=text)] = replace(reading, phonemes=pronunciations(text)[0])
    return mended


def digit_speakers(model: AcousticModel, speech: Path, work: Path):
    """Each speaker, with a TDNN trained on the other half of them, their enrolment and tests."""
    # The corpus does not say whether a speaker read 0 as 영 or as 공.
    clips = [clip for clip in read_corpus(speech / "digits") if clip.text != "영"]
    clean, noisy = (
        relabelled(encoded(model, clips, work / f"digits{end}.pt")) for end in ("", "-noisy")
    )
    clips = list(clean)
    speakers = sorted({clip.speaker for clip in clips})
    for fold in range(2):
        unheard, path = speakers[fold::2], work / f"fold-{fold}.safetensors"
        if not path.exists():
            heard = [*encoded(model, read_corpus(speech / "zeroth"), work / "zeroth.pt").values()]
            heard += [lot[c] for lot in (clean, noisy) for c in clips if c.speaker not in unheard]
            fit([Example(r.features, r.phonemes) for r in heard], EPOCHS, lambda _: None).save(path)
        for speaker in unheard:
            takes: Counter[str] = Counter()
            enrolled, tested = [], []
            for clip in (clip for clip in clips if clip.speaker == speaker):
                takes[clip.text] += 1
                (enrolled if takes[clip.text] <= ENROLLED_TAKES else tested).append(clip)
            tests = {"clean": [clean[c] for c in tested], "noisy": [noisy[c] for c in tested]}
            yield speaker, Tdnn.load(path), [clean[clip] for clip in enrolled], tests


def digits(model: AcousticModel, speech: Path, work: Path) -> None:
    names, tdnns, enrolments, tests = zip(*digit_speakers(model, speech, work), strict=True)
    errors = {}
    for name, method in METHODS.items():
        networks = list(map(method, tdnns, enrolments))
        errors[name] = list(map(count_errors, networks, tests))
        if name == MAIN:
            half = len(names) // 2
            others = [networks[i // half * half + (i + 1) % half] for i in range(len(names))]
            errors[f"{MAIN}, enrolled by another speaker"] = list(map(count_errors, others, tests))
    kept = [trial.helps for trial in map(try_out, tdnns, enrolments)]
    errors[f"{MAIN}, kept if it helps"] = [
        errors[MAIN if helps else "none"][index] for index, helps in enumerate(kept)
    ]
    print_table("Real speakers saying digits", tests, errors)
    print()
    for name, helps, old, new in zip(names, kept, errors["none"], errors[MAIN], strict=True):
        changes = ", ".join(f"{test} {old[test]} → {new[test]}" for test in old)
        print(f"{name} ({'kept' if helps else 'not kept'}): {changes}")


def compare(title: str, tdnn: Tdnn, enrolments: list[list[Reading]], tests: list[Tests]) -> None:
    errors = {
        name: [count_errors(method(tdnn, own), t) for own, t in zip(enrolments, tests, strict=True)]
        for name, method in METHODS.items()
    }
    print_table(title, tests, errors)
    print("\nKept:", *(try_out(tdnn, enrolment).helps for enrolment in enrolments))


def both_ways(model: AcousticModel, clips: Sequence[Clip], path: Path) -> Tests:
    ends = {"clean": ".pt", "noisy": "-noisy.pt"}
    return {n: [*encoded(model, clips, Path(f"{path}{end}")).values()] for n, end in ends.items()}


def sentences(model: AcousticModel, speech: Path, work: Path) -> None:
    clips = [clip for clip in read_corpus(speech / "zeroth") if clip.speaker == HELD_OUT_READER]
    read = both_ways(model, clips, work / "reader")
    enrolments = [read["clean"][half::2] for half in (0, 1)]
    tests = [{name: readings[1 - half :: 2] for name, readings in read.items()} for half in (0, 1)]
    compare(
        "A real reader, enrolled with each half of the sentences", model.tdnn, enrolments, tests
    )


def commands(model: AcousticModel, texts: Sequence[str], voices: Path, work: Path) -> None:
    enrolments, tests = [], []
    for voice in VOICES:
        prompts = spoken(PROMPTS, voice, voices, work / f"{voice}-prompts")
        enrolments.append([*encoded(model, prompts, work / f"{voice}-prompts.pt").values()])
        path = work / f"{voice}-commands"
        tests.append(both_ways(model, spoken(texts, voice, voices, path), path))
    compare("Synthetic voices saying other commands", model.tdnn, enrolments, tests)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--work", type=Path, required=True, help="keeps speech, features and nets")
    parser.add_argument("--voices", type=Path, help="the voices folder of npm's kokoro-js")
    parser.add_argument("--only", choices=("digits", "sentences", "commands"))
    arguments = parser.parse_args()
    model, speech, work = AcousticModel.load(), arguments.data / "speech", arguments.work
    work.mkdir(parents=True, exist_ok=True)
    if arguments.only in (None, "digits"):
        digits(model, speech, work)
    if arguments.only in (None, "sentences"):
        sentences(model, speech, work)
    if arguments.only in (None, "commands") and arguments.voices:
        commands(model, read_lines(COMMANDS), arguments.voices, work)


if __name__ == "__main__":
    try:
        main()
    except SkopeError as error:
        sys.exit(str(error))
