"""`skope train`."""

import importlib
from collections.abc import Sequence

from skope.commands.console import Commands, print_line

_TRAINERS = {
    "speech": ("skope.training.acoustic.command", "the acoustic model's TDNN"),
    "diphones": ("skope.experiments.diphones.training", "a diphone recogniser for one speaker"),
    "language": ("skope.training.language", "the morpheme n-gram and the grammar's choices"),
    "everyday": ("skope.general.everyday_training", "the list of everyday words"),
    "units": ("skope.training.units.command", "the sub-word units and their trigram"),
    "names": ("skope.loanwords.training", "the model of how Latin names are said"),
    "hierarchy": ("skope.loanwords.hierarchy_training", "the model that spells Hangul in Latin"),
    "durations": ("skope.training.durations", "the model of how long phonemes last"),
}


def add_commands(commands: Commands, words: Sequence[str]) -> None:
    train = commands.add_parser("train", help="rebuild a trained model")
    models = train.add_subparsers(required=True, metavar="MODEL")
    for name, (module, summary) in _TRAINERS.items():
        command = models.add_parser(name, help=summary, description=f"Rebuild {summary}.")
        # Importing a trainer is slow, so only the one that is asked for adds its options.
        if list(words[:2]) == ["train", name]:
            trainer = importlib.import_module(module)
            trainer.add_arguments(command)
            command.set_defaults(run=lambda given, run=trainer.run: run(given, print_line))
