"""The command that trains the duration model, on speech that the acoustic model aligns."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.readings import Unpronounceable, pronunciations
from skope.errors import SkopeError
from skope.experiments.durations import DurationModel, timed_syllables
from skope.loanwords.sources import write_model
from skope.speech.audio import read_audio
from skope.training.acoustic.corpus import read_corpus


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("speech", type=Path, help="a folder of clips with a manifest.tsv")
    parser.add_argument("output", type=Path, help="the JSON file to write")


def run(arguments: Namespace, report: Callable[[str], None]) -> None:
    """Train a model and write its file, telling `report` how it goes."""
    if not arguments.output.parent.is_dir():
        raise SkopeError(f"{arguments.output.parent} is not a folder")
    clips, acoustic = read_corpus(arguments.speech), AcousticModel.load()
    utterances = []
    for clip in clips:
        try:
            scores, strings = acoustic.score(read_audio(clip.audio)), pronunciations(clip.text)
        except (NoSpeech, Unpronounceable) as error:
            report(f"left out {clip.audio}: {error}")
            continue
        if syllables := timed_syllables(scores, strings[log_likelihoods(scores, strings).argmax()]):
            utterances.append(syllables)
    if not utterances:
        raise SkopeError(f"no clip of {arguments.speech} can be aligned with its text")
    report(f"{sum(map(len, utterances))} timed syllables in {len(utterances)} clips")
    write_model(arguments.output, DurationModel.fit(utterances).to_json().encode(), report)
