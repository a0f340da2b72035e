"""Shell commands with an embedded or joined clause, each with its right reading.

commands.tsv is model-written. The tuning set comes from tests/dinx/cases, which the trigram is
trained on. The test set is in no other file, and must stay so.
"""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from dinx.dialogue.context import Context
from dinx.dialogue.interpret import Proposal
from dinx.dialogue.session import Session
from dinx.dialogue.vocabulary import nearby_names, spoken_words
from skope.dictionary.dictionary import Word
from skope.engine import Engine, Reading
from tests.dinx.scratch import build, rows

COMMANDS = Path(__file__).with_name("commands.tsv")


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
        names = spoken_words(nearby_names(session.context.scene()))
        right = turn.verdicts[0].reading
        yield Command(row["say"], session.context, names, right, turn.outcome.command)
