"""`skope train diphones`: from one speaker's recordings to a diphone model."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.readings import Unpronounceable, read_aloud
from skope.errors import SkopeError
from skope.experiments.diphones.fit import fit
from skope.experiments.diphones.segments import Segments, segment
from skope.speech.audio import Samples, read_audio
from skope.training.acoustic.corpus import Clip, read_corpus


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder", type=Path, help="audio files beside a manifest.tsv of audio, speaker and text"
    )
    parser.add_argument("--output", type=Path, required=True, metavar="FILE", help="the model")
    parser.add_argument("--speaker", help="whose clips to take, if the folder has several")


def run(arguments: Namespace, report: Callable[[str], None]) -> None:
    output: Path = arguments.output
    if output.is_dir() or not output.parent.is_dir():
        raise SkopeError(f"The model cannot be written to {output}: name a file in a folder.")
    clips = clips_of(arguments.speaker, arguments.folder)
    networks = fit(segmented(clips, AcousticModel.load(), report), report)
    networks.save(output)
    report(f"Wrote a model of {sum(map(len, networks.members))} diphones to {output}")


def clips_of(speaker: str | None, folder: Path) -> list[Clip]:
    clips = read_corpus(folder)
    speakers = sorted({clip.speaker for clip in clips})
    if not clips:
        raise SkopeError(f"The manifest of {folder} lists no clips.")
    if speaker not in speakers and (speaker is not None or len(speakers) > 1):
        raise SkopeError(
            f"A diphone model is for one speaker. Give --speaker: {', '.join(speakers)}."
        )
    return [clip for clip in clips if speaker in (None, clip.speaker)]


def segmented(
    clips: Sequence[Clip], aligner: AcousticModel, report: Callable[[str], None]
) -> list[tuple[Samples, Segments]]:
    """The clips with their diphones placed. The aligner serves only to label them."""
    usable = []
    for clip in clips:
        samples = read_audio(clip.audio)
        try:
            found = segment(aligner.score(samples), read_aloud(clip.text))
        except (NoSpeech, Unpronounceable) as error:
            report(f"Left out {clip.audio}: {error}")
            continue
        if found:
            usable.append((samples, found))
        else:
            report(f"Left out {clip.audio}: its text is empty, or too long for it.")
    if not usable:
        raise SkopeError("No clip could be aligned with its text.")
    return usable
