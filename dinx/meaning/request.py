"""From the phrase of a whole utterance to its typed request."""

from dataclasses import replace

import dinx.meaning.verbs  # noqa: F401  (registers the readers)
from dinx.actions.action import Action, Request
from dinx.command_lines.commands import request_of
from dinx.meaning.attachment import require_sound_attachments
from dinx.meaning.bearings import Bearings
from dinx.meaning.clauses import clauses_of
from dinx.meaning.mood import require_request
from dinx.meaning.phrase import Said
from dinx.meaning.readers import COMMAND_LINE, reader_of, reads_only
from dinx.query.world import World
from dinx.questions import Missing
from skope.meaning.frames import Frame


def command_line(text: str) -> Said:
    """A typed command, in the form in which the conversation keeps any request."""
    return Said(Frame(COMMAND_LINE), text, ())


def read(said: Said, world: World) -> Request:
    """Raises a Problem unless the words ask for something, and every one of them is used."""
    whole = said.phrase()
    if whole.head == COMMAND_LINE:
        whole.require_all_read()
        return request_of(said.text)
    require_sound_attachments(whole)
    clauses, doubt, overwrites = clauses_of(whole)
    require_request(whole, all(map(reads_only, clauses)))
    if whole.take("permitted"):
        whole.caution("only-allowed")
    if whole.value == "unsaid":
        whole.caution("way-guessed")
    bearings = Bearings(world)
    actions: list[Action] = []
    for clause in clauses:
        bearings = bearings.after(actions[-1]) if actions else bearings
        reader = reader_of(clause)
        try:
            actions.append(replace(reader.read(clause, bearings), said=clause.said))
        except Missing as missing:
            missing.action = missing.action or reader.action.__name__
            raise
    whole.require_all_read()
    cautions = dict.fromkeys(caution for said in (whole, *clauses) for caution in said.cautions)
    return Request(tuple(actions), overwrites, doubt, tuple(cautions))
