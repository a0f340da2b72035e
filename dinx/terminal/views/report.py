"""Shows a reply: the explanation, the output, and how the request ended."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from dinx.dialogue.planning import Proposal
from dinx.dialogue.reply import Reply
from dinx.dialogue.turn import Turn
from dinx.files.printable import printable
from dinx.terminal.messages import message_of
from dinx.terminal.views.contents import MOST_ROWS_ALIGNED, coloured, table_row
from dinx.terminal.views.listing import file_rows, numbered_names
from dinx.terminal.views.review import MOST_FILES_DESCRIBED, analysis, command, review
from dinx.terminal.views.screen import BLANK, Row, Screen, outcome, sentence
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
        if output.is_terminal and _is_only_a_listing(proposal):
            output.page_text(_listing(proposal.paths, Path(reply.cwd), output), is_numbered=True)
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
    layout = shown[0].text.layout if shown[0].text else None
    is_a_table = layout and layout.delimiter and "\n" in reply.output
    return [table_row(lines, layout)] if layout and is_a_table else []


def _is_only_a_listing(proposal: Proposal) -> bool:
    shown = [result for result in proposal.results if result.lines]
    return shown == [proposal.results[-1]] and shown[0].is_listing


def _listing(paths: Sequence[str], cwd: Path, screen: Screen) -> str:
    if len(paths) > MOST_FILES_DESCRIBED:
        return numbered_names(paths, cwd)
    return screen.render([Row(None, file_rows(paths, cwd))])
