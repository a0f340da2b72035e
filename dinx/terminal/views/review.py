"""The compact explanation of a request, and what it will do."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from rich.cells import cell_len
from rich.text import Text

from dinx.dialogue.offers import how_to_take, offered
from dinx.dialogue.planning import Proposal
from dinx.dialogue.turn import Turn
from dinx.filenames import near
from dinx.files.plan.steps import MakeFolder
from dinx.files.printable import printable
from dinx.problems import NotUnderstood
from dinx.query.wording import how_chosen
from dinx.summaries import human_size, short_name
from dinx.terminal.messages import skipped_note, worded
from dinx.terminal.views.contents import diff_rows
from dinx.terminal.views.listing import file_rows, renaming_rows
from dinx.terminal.views.phrase_tree import Phrases
from dinx.terminal.views.screen import BLANK, Drawing, Row, outcome, plain, sentence
from dinx.wording import tr

MOST_FILES_SHOWN = 6
# Past this, looking up and laying out every size and time would keep the person waiting.
MOST_FILES_DESCRIBED = 2000
LONGEST_COMMAND_SHOWN = 240

_SHELL_WORD = re.compile(r"""(?:\$'(?:\\.|[^'\\])*'|'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^ ])+""")
_CONTINUED = " \\"


def review(turn: Turn, cwd: Path, takes_corrections: bool = True) -> Iterator[Row]:
    """All that a person needs in order to say yes or no: what will happen, and then why."""
    if isinstance(proposal := turn.outcome, Proposal):
        yield from _plan(proposal, cwd)
        if spellings := offered(turn):
            yield Row(tr("영문 철자", "In Latin"), plain(spellings))
            yield from [Row("", Text(how_to_take(turn), "dim"))] * takes_corrections
        yield BLANK
        yield from analysis(turn)
        yield from [command(proposal.command)] * bool(proposal.command)
    else:
        yield from analysis(turn)
        yield from [BLANK] * bool(turn.heard)
        yield outcome(proposal.status, worded(proposal))
    yield BLANK


def files_not_shown(proposal: Proposal, cwd: Path) -> Iterator[Row]:
    """The files that the review only counts, numbered on from those that it shows."""
    if rest := affected(proposal)[MOST_FILES_SHOWN:MOST_FILES_DESCRIBED]:
        yield Row(None, _rows(proposal, rest, cwd, MOST_FILES_SHOWN + 1))
        yield from _remainder(len(affected(proposal)) - MOST_FILES_DESCRIBED)


def analysis(turn: Turn) -> Iterator[Row]:
    label = tr("들은 말", "Heard") if turn.spoken else tr("요청", "Request")
    if not turn.verdicts or (isinstance(turn.outcome, NotUnderstood) and not turn.spoken):
        if turn.heard:
            yield Row(label, plain(turn.heard))
    else:
        yield Row(label, Phrases(turn.verdicts[0].reading).request())
    if turn.verdicts:
        phrases = Phrases(turn.verdicts[0].reading)
        yield Row(tr("형태소", "Morphemes"), phrases.morphemes(), is_parse=True)
        yield Row(tr("구문", "Tree"), lambda _: phrases.tree(), is_parse=True)


def command(text: str, longest: int | None = LONGEST_COMMAND_SHOWN) -> Row:
    """It is broken only between words and with a backslash, so that it can be pasted whole."""
    # Not normalised as other text is: the command must name each file by its own bytes.
    words = _SHELL_WORD.findall(printable(text[:longest]))
    if longest and len(text) > longest:
        words[-1] = "…"

    def draw(width: int) -> Iterator[Text]:
        line = ""
        for index, word in enumerate(words, 1):
            room = width if index == len(words) else width - len(_CONTINUED)
            if line and cell_len(f"{line} {word}") > room:
                yield Text.assemble(line, (_CONTINUED, "dim"), overflow="ignore")
                line = ""
            line = f"{line} {word}" if line else word
        yield Text(line, overflow="ignore")

    return Row(tr("명령", "Command"), draw)


def affected(proposal: Proposal) -> Sequence[str]:
    return proposal.chosen or proposal.paths


def _plan(proposal: Proposal, cwd: Path) -> Iterator[Row]:
    yield sentence(proposal.summary, "bold")
    if undo := proposal.results[-1].undo:
        notes = [note.message for note in undo.restores]
        for index, note in enumerate(notes[:MOST_FILES_SHOWN]):
            yield Row("" if index else tr("파일", "Files"), plain(note))
        yield from _remainder(len(notes) - MOST_FILES_SHOWN)
    elif paths := affected(proposal):
        yield from _grounds(proposal, cwd)
        yield from _files(proposal, paths, cwd)
        drawn = (line for result in proposal.results for line in result.preview)
        for index, line in enumerate(drawn):
            yield Row("" if index else tr("정리한 뒤", "Afterwards"), plain(line))
        yield from _staying(proposal.spared, cwd)
    yield from diff_rows([line for result in proposal.results for line in result.diff])
    if proposal.plan.steps:
        yield Row(tr("되돌리기", "Undo"), _undoing(proposal.plan.undoable))


def _grounds(proposal: Proposal, cwd: Path) -> Iterator[Row]:
    """How the files were chosen, and what could not be looked into."""
    if how := " ".join(filter(None, (how_chosen(choice, cwd) for choice in proposal.choices))):
        yield Row(tr("고른 기준", "Chosen as"), plain(how))
    finding = proposal.finding
    skipped = skipped_note([near(path, cwd) for path in finding.skipped], finding.notes)
    if notes := " ".join(filter(None, [*finding.notes, skipped])):
        yield Row(tr("참고", "Note"), plain(notes, "yellow"))


def _staying(spared: Sequence[str], cwd: Path) -> Iterator[Row]:
    for index, path in enumerate(spared[:MOST_FILES_SHOWN]):
        yield Row(
            "" if index else tr("그대로 둠", "Staying"), plain(short_name(path, cwd), "green")
        )
    yield from _remainder(len(spared) - MOST_FILES_SHOWN)


def _files(proposal: Proposal, paths: Sequence[str], cwd: Path) -> Iterator[Row]:
    plan = proposal.plan
    count = plan.count if plan.steps else len(paths)
    folders = sum(isinstance(step, MakeFolder) for step in plan.steps)
    folders *= folders < count
    total = tr(f"{count - folders:,}개", f"{count - folders:,}")
    total += f", {human_size(plan.size)}" * bool(plan.size)
    total += tr(f", 새 폴더 {folders:,}개", f"; new folders: {folders:,}") * bool(folders)
    yield Row(tr("파일", "Files"), Text(total))
    yield Row("", _rows(proposal, paths[:MOST_FILES_SHOWN], cwd))
    yield from _remainder(len(paths) - MOST_FILES_SHOWN)


def _rows(proposal: Proposal, paths: Sequence[str], cwd: Path, first_number: int = 1) -> Drawing:
    new_names = {old: new for result in proposal.results for old, new in result.new_names.items()}
    if all(path in new_names for path in paths):
        return renaming_rows(
            [(short_name(path, cwd), new_names[path]) for path in paths], first_number
        )
    return file_rows(paths, cwd, first_number)


def _remainder(more: int) -> Iterator[Row]:
    if more > 0:
        yield Row("", Text(tr(f"… 외 {more:,}개", f"… and {more:,} more"), "dim"))


def _undoing(is_possible: bool) -> Text:
    if is_possible:
        return Text(tr('가능 ("취소해 줘")', 'Possible ("취소해 줘")'))
    return Text(tr("되돌릴 수 없습니다", "This cannot be undone"), "bold red")
