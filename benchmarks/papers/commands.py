"""Shell commands with an embedded or joined clause, each with its right reading.

commands.tsv is model-written. The set `tuning` comes from tests/dinx/cases, which the trigram is
trained on. `fresh`, also for tuning, and `test` are in no other file, and must stay so.
"""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Ranking
from dinx.dialogue.session import Session
from dinx.dialogue.vocabulary import nearby_names, spoken_words
from dinx.meaning.context import Asked, Context
from dinx.query.world import World
from skope.dictionary.dictionary import Word
from skope.engine import Engine, Reading
from tests.dinx.scratch import build, rows

COMMANDS = Path(__file__).with_name("commands.tsv")
SETS = ("test", "tuning", "fresh")
_STARTED = datetime.now()


class StillContext(Context):
    """Its clock stands still, or a plan for 사흘 동안 would differ from one minute to the next."""

    def world(self, asked: Asked | None = None) -> World:
        return replace(super().world(asked), now=_STARTED)


class Command(NamedTuple):
    """`right` is the reading of the typed text, and `plan` its shell command."""

    text: str
    context: Context
    names: list[Word]
    right: Reading
    plan: str


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_DATA_HOME"] = f"{scratch}/data"
        yield Path(scratch)


def folder_of(table: str, scratch: Path) -> Path:
    return scratch / table if (scratch / table).exists() else build(table, scratch / table)


def commands(which: str, engine: Engine, scratch: Path) -> Iterator[Command]:
    for row in (row for row in rows(COMMANDS) if row["set"] == which):
        session = Session(folder_of(row["folder"], scratch), engine)
        turn = session.understand(row["say"])
        if not isinstance(turn.outcome, Proposal):
            raise SystemExit(f"{row['say']} has no plan even when typed: {turn.outcome}")
        context, right = StillContext(session.context.cwd), turn.verdicts[0].reading
        plan = Ranking(context, 0.0).best_of([[right]])[0].outcome.command
        yield Command(row["say"], context, spoken_words(nearby_names(context.world())), right, plan)
