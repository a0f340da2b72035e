"""The whole request that an utterance makes: by itself, as an answer, or as a fragment."""

from dataclasses import replace

from dinx.declines import Senseless
from dinx.files.errors import MissingFolder
from dinx.meaning.afterthoughts import as_one_chain, of_pieces_with_a_verb, with_a_last_prohibition
from dinx.meaning.amending import amended
from dinx.meaning.answers import answer_in_a_verb, chosen, position_in, replied
from dinx.meaning.context import Asked, Context, TwoReadings
from dinx.meaning.controlling import left_out, require_no_control
from dinx.meaning.date_parts import require_whole_dates
from dinx.meaning.following_up import as_before, followed_up
from dinx.meaning.glance import with_saving
from dinx.meaning.mood import require_no_retraction, require_request
from dinx.meaning.passing_over import (
    passed_over,
    require_no_remark_inside_a_compound,
    require_no_remark_inside_the_rest,
    require_reasons_to_spare,
)
from dinx.meaning.phrase import POLITENESS, Phrase
from dinx.meaning.respelling import respelled
from dinx.meaning.verbless import as_a_question, with_its_verb
from dinx.questions import Confirm, FoldersMeet, WhichOne
from skope.engine import Reading
from skope.meaning.frames import FRAGMENTS

_UNASKED_FRAGMENT_DOUBT = 1.0


def completed(reading: Reading, context: Context) -> tuple[Asked, float]:
    """The whole request that an utterance makes in its context, with the doubt of taking it so."""
    require_no_retraction(reading)
    require_whole_dates(reading)
    require_no_remark_inside_the_rest(reading)
    require_no_remark_inside_a_compound(reading)
    require_reasons_to_spare(reading)
    phrase, waiting = Phrase.of(reading), context.last if context.open else None
    if phrase.head == "yes" and _follows_other_words(reading):
        # The 네 that ends 맞춰지네 agrees to nothing.
        raise Senseless(phrase)
    if reply := _reply(phrase, waiting, context):
        return reply, 0.0
    if phrase.head == "again":
        require_request(phrase, reads_only=False)
        phrase = phrase.need("part")
    if waiting and (renamed := respelled(phrase, waiting, context)):
        return renamed, 0.0
    phrase = as_one_chain(phrase)
    if context.last and phrase.value == "please" and (more := phrase.peek("theme")):
        # 10월 것도 부탁합니다
        phrase = more if more.peek("also") else phrase
    if phrase.is_clause:
        phrase = with_a_last_prohibition(phrase)
        return answer_in_a_verb(phrase, waiting, context) or as_before(phrase, context), 0.0
    pieces = phrase.take_all("part") if phrase.head == FRAGMENTS else [phrase]
    if not waiting and (question := as_a_question(pieces)):
        return Asked(question.frozen()), _UNASKED_FRAGMENT_DOUBT
    if any(piece.is_clause for piece in pieces):
        return Asked(of_pieces_with_a_verb(pieces).frozen()), 0.0
    if waiting:
        return _answer(phrase, pieces, waiting, context), 0.0
    if request := followed_up(reading, phrase, pieces, context):
        return request, 0.0
    return Asked(with_its_verb(phrase, pieces)), _UNASKED_FRAGMENT_DOUBT


def _follows_other_words(reading: Reading) -> bool:
    passed = passed_over(reading)
    return reading.morphs[0] in reading.skipped and bool(passed.asides or passed.unknown)


def _reply(phrase: Phrase, waiting: Asked | None, context: Context) -> Asked | None:
    """A yes, a no, or a word about the review on the screen."""
    if context.last and context.offers_plan and not waiting and _accepts(phrase):
        accepted = context.last.reworded(with_saving(context.last.said))
        return replace(accepted, earlier=context.last.said.text)
    require_no_control(phrase, context)
    if fewer := left_out(phrase, context):
        return fewer
    has_one_choice = isinstance(context.question, Confirm | MissingFolder | FoldersMeet)
    if phrase.head in ("yes", "no") or (has_one_choice and position_in(phrase) == 1):
        return replied(phrase, waiting, context)
    return None


def _accepts(answer: Phrase) -> bool:
    """네, 1번 or 저장해 줘."""
    if answer.head == "save" and all(role in POLITENESS for role, _ in answer.slots):
        require_request(answer.copy(), reads_only=False)
        return True
    return answer.head == "yes" or position_in(answer) == 1


def _answer(phrase: Phrase, pieces: list[Phrase], waiting: Asked, context: Context) -> Asked:
    if isinstance(context.question, TwoReadings):
        if (position := position_in(phrase)) not in (1, 2):
            raise Senseless(phrase)
        return context.question.requests[position - 1]
    if isinstance(context.question, WhichOne) and len(pieces) == 1:
        return chosen(phrase, waiting, context.question)
    if context.question is None and phrase.head == "guess" and not phrase.case:
        # A stray word during a review is no correction.
        raise Senseless(phrase)
    return amended(waiting, pieces, context.question)
