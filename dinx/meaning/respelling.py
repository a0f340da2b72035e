"""How a new name that was heard is spelled otherwise, while its request waits for a yes."""

from collections.abc import Mapping
from dataclasses import replace
from difflib import SequenceMatcher

from dinx.declines import Senseless, Unsupported
from dinx.meaning.answers import position_in
from dinx.meaning.context import Asked, Context, TwoReadings
from dinx.meaning.mood import require_request
from dinx.meaning.patterns import SPELLED_HEADS
from dinx.meaning.phrase import POLITENESS, Phrase
from dinx.meaning.spelling_out import corrected, spelled_out
from dinx.query.lookup import match_name
from dinx.questions import WhichOne
from skope.hangul.letters import to_letters
from skope.meaning.frames import Frame

# 영어로 바꿔 줘 says no more than 영어로, and report로 써 줘 no more than report.
_VERBS_OF_SPELLING = ("rename", "replace", "write", "save", "make")
_ALIKE = 0.5


def respelled(answer: Phrase, waiting: Asked, context: Context) -> Asked | None:
    """The request with its new names as the answer spells them, if that is what it does."""
    names = waiting.new_names
    if answer.head == "as-in" and not names:
        names = dict.fromkeys(context.new_names, ())
    if not names or isinstance(context.question, WhichOne | TwoReadings):
        return None
    if answer.head in _VERBS_OF_SPELLING:
        if [role for role, _ in answer.slots if role not in POLITENESS] != ["goal"]:
            return None
        require_request(answer.copy(), reads_only=False)
        answer = answer.copy().need("goal")
    if answer.head == "tongue" and answer.value == "latin" and any(names.values()):
        return _with_names(waiting, {name: offers[0] for name, offers in names.items() if offers})
    if answer.head == "tongue" and answer.value != "latin":
        raise Unsupported("language")
    if len(names) > 1:
        return None
    [(name, offers)] = names.items()
    if answer.head == "as-in":
        return _with_names(waiting, {name: corrected(name, spelled_out(answer))})
    if offers and (position := position_in(answer)):
        if position > len(offers):
            raise Senseless(answer)
        return _with_names(waiting, {name: offers[position - 1]})
    if answer.word in offers or _corrects(answer, name, context):
        return None if answer.slots else _with_names(waiting, {name: answer.word})
    return None


def _corrects(answer: Phrase, name: str, context: Context) -> bool:
    """A name that is in the folder says which file is meant, and a stray word says nothing."""
    if answer.head == "guess":
        likeness = SequenceMatcher(None, to_letters(name), to_letters(answer.word)).ratio()
        is_spelling = answer.case == "quoted" or (answer.case == "to" and likeness >= _ALIKE)
    else:
        is_spelling = answer.head in ("name", "quote") and answer.case in ("", "to", "quoted")
    entries = context.world().entries(context.cwd)
    return is_spelling and not match_name(answer.word, entries, by_sound=False)


def _with_names(request: Asked, spellings: Mapping[str, str]) -> Asked:
    def in_frame(frame: Frame) -> Frame:
        frame = replace(frame, slots=tuple((role, in_frame(part)) for role, part in frame.slots))
        if frame.head in SPELLED_HEADS and (spelling := spellings.get(frame.word)):
            return replace(frame, head="name", value=spelling, word=spelling)
        return frame

    def in_phrase(phrase: Phrase) -> Phrase:
        slots = [(role, in_phrase(filler)) for role, filler in phrase.slots]
        return replace(phrase, frame=in_frame(phrase.frame), slots=slots)

    names = {spellings.get(name, name): offers for name, offers in request.new_names.items()}
    return replace(request.reworded(in_phrase(request.said.phrase())), new_names=names)
