"""`dinx history` and `dinx teach`: what DINX keeps for a person."""

import sys
from collections.abc import Iterator
from datetime import datetime

from rich.text import Text

from dinx.files.journal.journal import Journal
from dinx.files.journal.store import Change
from dinx.terminal.faults import complain, working_folder
from dinx.terminal.views.screen import Row, Screen, columns, plain, sentence
from dinx.wording import tr

_LONGEST_COMMAND = 200
_STYLES = {
    "running": "magenta",
    "done": "green",
    "interrupted": "red",
    "undoing": "magenta",
    "half_undone": "red",
    "undone": "dim",
    "rolled_back": "dim",
}


def list_changes(count: int) -> int:
    journal = Journal()
    try:
        changes = journal.history(count)
    finally:
        for notice in journal.take_notices():
            complain(notice)
    rows = [row for change in reversed(changes) for row in _change_rows(change)]
    Screen(sys.stdout).page(rows or [sentence(tr("아직 바꾼 것이 없습니다.", "No changes yet."))])
    return 0


def _change_rows(change: Change) -> Iterator[Row]:
    at = f"{datetime.fromtimestamp(change.at):%Y-%m-%d %H:%M}"
    state = Text(change.state_in_words, _STYLES[change.state])
    yield Row(None, Text.assemble((at, "dim"), "  ", state, "  ", plain(change.said)))
    cut = " …" if len(change.command) > _LONGEST_COMMAND else ""
    yield sentence(f"  $ {change.command[:_LONGEST_COMMAND]}{cut}", "dim")


def teach_words(word: str | None, meanings: list[str], forgotten: str | None) -> int:
    from dinx.dialogue.taught import forget, lessons, teach
    from skope.engine import Engine

    screen = Screen(sys.stdout)
    if forgotten is not None:
        forget(forgotten)
        screen.show([sentence(tr(f"잊었습니다: {forgotten}", f"Forgotten: {forgotten}"))])
        return 0
    shown = lessons() if word is None else [teach(word, meanings, working_folder(), Engine())]
    types = {"verb": tr("동사", "verb"), "kind": tr("종류", "kind"), "place": tr("장소", "place")}
    lines = columns(
        (
            plain(lesson.word, "bold"),
            plain(types.get(lesson.type, ""), "dim"),
            plain(lesson.meaning),
        )
        for lesson in shown
    )
    none = tr(
        "가르친 낱말이 없습니다. 예: dinx teach 도면 .dwg .dxf",
        "No words taught yet. For example: dinx teach 도면 .dwg .dxf",
    )
    screen.page([Row(None, line) for line in lines] or [sentence(none)])
    return 0
