"""Shows a reply: the explanation, the output, and how the request ended."""

import sys
from contextlib import suppress
from pathlib import Path

from dinx.dialogue.planning import Proposal
from dinx.dialogue.reply import Reply
from dinx.dialogue.turn import Turn
from dinx.files.printable import printable
from dinx.formats.tables.layout import Layout
from dinx.query.text.sources import is_one_workbook
from dinx.terminal.messages import message_of
from dinx.terminal.views.contents import MOST_ROWS_ALIGNED, coloured, table_row
from dinx.terminal.views.listing import file_rows, numbered_names
from dinx.terminal.views.review import MOST_FILES_DESCRIBED, analysis, command, review
from dinx.terminal.views.screen import BLANK, MARGIN, Row, Screen, outcome, sentence
from dinx.wording import tr


def report(turn: Turn, reply: Reply, cwd: Path, was_asked: bool, folds_parse: bool) -> None:
    """Outside the shell, standard output has only what was asked for: the output, or the plan."""
    output, remarks = Screen(sys.stdout, folds_parse), Screen(sys.stderr, folds_parse)
    if reply.status == "planned" and was_asked:
        remarks.show([cancelled()])
    elif reply.status == "planned":
        output.show(review(turn, cwd))
        if turn.needs_consent:
            hint = tr(
                "계획만 세웠습니다. --yes로 실행합니다.", "Only planned. --yes carries it out."
            )
            remarks.show([outcome("planned", hint)])
    else:
        if turn.needs_consent and not was_asked:
            remarks.show(review(turn, cwd))
        show_reply(turn, reply, output, remarks, explained=turn.needs_consent)


def show_reply(turn: Turn, reply: Reply, output: Screen, remarks: Screen, explained: bool) -> None:
    proposal = turn.outcome if isinstance(turn.outcome, Proposal) else None
    if not explained and turn.heard:
        remarks.show(
            [
                *analysis(turn),
                *([command(proposal.command)] if proposal and proposal.command else []),
                BLANK,
            ]
        )
    if proposal and reply.output:
        if output.is_terminal and (listing := _listing(proposal, reply, output)):
            output.page_text(listing, is_numbered=True)
        elif output.is_terminal and (drawn := _drawn(proposal, reply)):
            output.page(drawn)
        else:
            output.page_text(f"{reply.output}\n")
        if output.is_terminal:
            remarks.show([BLANK])
    message = message_of(reply)
    if proposal and proposal.changes and reply.status == "done":
        # The summary speaks of what will happen, and has been shown.
        message = message.replace(proposal.summary, tr("완료했습니다.", "Done."), 1)
    remarks.show([outcome(reply.status, message)])
    if proposal and reply.status == "done" and (following := proposal.results[-1].following):
        with suppress(KeyboardInterrupt):
            for line in following():
                output.page_text(f"{printable(line)}\n")


def cancelled() -> Row:
    return sentence(
        tr("취소했습니다. 바뀐 것은 없습니다.", "Cancelled. Nothing was changed."), "dim"
    )


def _drawn(proposal: Proposal, reply: Reply) -> list[Row]:
    """A table or a diff, if that is all that there is to show and it is not very long."""
    shown = [result for result in proposal.results if result.lines]
    if len(shown) != 1 or reply.output.count("\n") > MOST_ROWS_ALIGNED:
        return []
    lines = reply.output.split("\n")
    if shown[0].is_diff:
        return [Row(None, coloured(line)) for line in lines]
    query = shown[0].text
    layout = query.layout if query else None
    if query and not query.stages and is_one_workbook(query.paths):
        layout = Layout(",", 0)
    if not (layout and layout.delimiter and len(lines) > 1):
        return []
    return [table_row(lines, layout)]


def _listing(proposal: Proposal, reply: Reply, screen: Screen) -> str:
    """The output with a number for each file, if all that it shows is files."""
    last, paths, cwd = proposal.results[-1], proposal.paths, Path(reply.cwd)
    if [result for result in proposal.results if result.lines] != [last]:
        return ""
    if last.lists_copies:
        return f"{reply.output}\n"
    if last.is_listing and len(paths) > MOST_FILES_DESCRIBED:
        return numbered_names(paths, cwd)
    if last.is_listing:
        return screen.render([Row(None, file_rows(paths, cwd))])
    lines, names = reply.output.split("\n"), map(printable, reply.paths)
    if last.text or len(paths) < 2 or len(lines) != len(paths):
        return ""
    if not all(map(str.endswith, lines, names)):
        return ""
    digits = len(str(len(lines)))
    return "".join(f"{MARGIN}{n:>{digits}}  {line}\n" for n, line in enumerate(lines, 1))
