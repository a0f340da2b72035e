"""`skope train`: from public speech and synthetic voices to the weights that ship."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from pathlib import Path

from skope.acoustic.confidence import CALIBRATION_FILE, TRAINED
from skope.acoustic.encoder_cache import CORRECTIONS_FILE, load_encoder
from skope.acoustic.model import TDNN_FILE
from skope.errors import SkopeError
from skope.resources import cache_folder


def add_arguments(parser: ArgumentParser) -> None:
    folders = [
        ("--work", cache_folder() / "training", "keeps synthetic speech and features between runs"),
        ("--output", TRAINED, "receives the weights; by default the package's own are replaced"),
    ]
    amounts = [
        ("--synthetic-clips", 500, "utterances to synthesise"),
        ("--synthetic-copies", 3, "distorted copies of each synthetic utterance"),
        ("--real-lots", 36, "lots of 300 distorted utterances cut from real speech"),
        ("--epochs", 6, "passes over all of it"),
        ("--tuning-steps", 1700, "batches of fresh utterances that then train the encoder too"),
    ]
    parser.add_argument(
        "data", type=Path, help="a folder with speech/, rooms/ and text/small-talk.txt"
    )
    parser.add_argument(
        "--voices", type=Path, required=True, help="the voices folder of npm's kokoro-js"
    )
    for option, folder, purpose in folders:
        parser.add_argument(option, type=Path, default=folder, metavar="FOLDER", help=purpose)
    for option, amount, meaning in amounts:
        parser.add_argument(
            option, type=_count, default=amount, metavar="N", help=f"{meaning} (default: {amount})"
        )


def run(arguments: Namespace, report: Callable[[str], None]) -> None:
    try:
        _train(arguments, report)
    except OSError as error:
        raise SkopeError(f"Training stopped: {error}") from error


def _train(arguments: Namespace, report: Callable[[str], None]) -> None:
    # Imported here so that building the command line does not load torch.
    from skope.acoustic.linear import save_corrections
    from skope.decoding.dictation.units import hangul_words
    from skope.training.acoustic.calibration import calibrate
    from skope.training.acoustic.corpus import read_corpus, synthesise_corpus
    from skope.training.acoustic.fit import fit
    from skope.training.acoustic.held_out import heard_by
    from skope.training.acoustic.prompts import Prompts
    from skope.training.acoustic.recipe import Recipe
    from skope.training.acoustic.tuning import tune

    recipe = Recipe(arguments.data, arguments.work, report)
    small_talk = (arguments.data / "text" / "small-talk.txt").read_text("utf-8", errors="replace")
    arguments.output.mkdir(parents=True, exist_ok=True)

    folder, count = arguments.work / "synthetic", arguments.synthetic_clips
    synthesise_corpus(folder, arguments.voices, Prompts(small_talk.splitlines()), count, report)
    clips = read_corpus(folder)[:count]
    lots = [recipe.synthetic(clips, copy) for copy in range(arguments.synthetic_copies)]
    lots += map(recipe.real, range(arguments.real_lots))
    network = fit([example for lot in lots for example in lot], arguments.epochs, report)

    corrections = tune(
        load_encoder(), network, recipe.endless(clips), arguments.tuning_steps, report
    )

    heard = heard_by(load_encoder().with_corrections(corrections), network, recipe.held_out())
    calibration = calibrate(heard, hangul_words(small_talk), report)
    save_corrections(corrections, arguments.output / CORRECTIONS_FILE)
    network.save(arguments.output / TDNN_FILE)
    calibration.write(arguments.output / CALIBRATION_FILE)
    report(f"Wrote {CORRECTIONS_FILE}, {TDNN_FILE} and {CALIBRATION_FILE} to {arguments.output}")


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)
