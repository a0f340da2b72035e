"""실행하다 and 돌리다."""

from dinx.actions.action import Action
from dinx.actions.run import Run
from dinx.meaning.bearings import Bearings
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.themes import files_to_change


@reads("run", Run)
def run(verb: Phrase, bearings: Bearings) -> Action:
    return Run(files_to_change(verb, bearings), may_mean_else=verb.value == "turn")
