"""How well a spoken request must have been heard, by what is at stake and how it was found."""

from dataclasses import replace
from math import inf
from typing import NamedTuple

from dinx.controls import Controlling
from dinx.declines import AlreadySo, Forbidden, NoRequest, Unsupported
from dinx.dialogue.conclusion import NEAR
from dinx.dialogue.new_words import new_words, places_of
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.files.errors import Collision
from dinx.meaning.glance import answer_in, guessed
from dinx.problems import NotUnderstood, Question, Refusal
from dinx.questions import Missing, WhichOne
from skope.decoding.candidates import Candidate, Source
from skope.decoding.text_fits import text_fits


class Needs(NamedTuple):
    """Each is a probability that the clip says the reading, and not something near it."""

    to_read: float
    to_change: float
    to_delete: float
    to_agree: float


# The first candidate that reaches its figure is taken. The first row is high because the judge is
# asked next. A candidate with a gap only ever leads to a question about that gap.
POLICY = {
    Source.WHOLE: Needs(0.8, 0.97, 0.99, 0.8),
    Source.JUDGED: Needs(0.5, 0.5, 0.9, 0.8),
    Source.MENDED: Needs(0.8, 0.95, 0.97, inf),
    Source.TRANSCRIBED: Needs(0.5, 0.8, 0.9, inf),
    Source.DROWNED: Needs(0.25, 0.25, 0.25, inf),
    Source.MUMBLED: Needs(0.8, 0.8, 0.8, inf),
}

CLOSE_READINGS = 1.0
"""A change is asked about if another plan is within this many nats."""
CLOSE_TO_A_DELETION = 2.2
"""The same for a deletion, which must be nine times as likely as any other plan."""
SAME_WORDS = 0.02
"""The same for another parse of the same words, about which hearing adds no doubt."""

REWRITTEN = (Source.MENDED, Source.TRANSCRIBED)
_WORTH_A_REPLY = 0.25

Heard = Candidate[Verdict]


def is_enough(heard: Heard) -> bool:
    """Whether it means something to DINX and was heard well enough, so that the search may stop."""
    outcome = heard.ranked[0].outcome if heard.ranked else None
    if heard.gap:
        has_a_use = heard.source is Source.DROWNED or isinstance(outcome, Proposal | Missing)
        return has_a_use and heard.confidence >= POLICY[heard.source].to_read
    has_a_use = answer_in(heard.reading) is not None or isinstance(
        outcome, Proposal | Forbidden | WhichOne | Controlling | AlreadySo
    )
    # Later candidates would only bend a request that DINX declines into one that it does not.
    has_a_use |= bool(heard.written) and isinstance(outcome, Refusal | Collision)
    has_a_use |= heard.source in REWRITTEN and isinstance(outcome, Question)
    is_for_the_judge = heard.source is Source.WHOLE and _has_a_close_rival(heard)
    # A question about words that were passed over may be moot once they are heard better.
    is_a_question = isinstance(outcome, Proposal) and bool(outcome.finding.cautions)
    is_open = is_for_the_judge or is_a_question
    if not has_a_use or is_open or is_unspelled(heard):
        return False
    # Fitting the rivals to the sound is the dearest test, so it comes last.
    return heard.confidence >= _needed(heard) and not _overrules_the_sound(heard)


def wants_a_second_hearing(heard: Heard) -> bool:
    """Whether it is a change that must also come out of writing the request anew.

    The search may cut a name that it lacks into small words, which fit nearly as well.
    """
    is_a_change = heard.source is Source.JUDGED and bool(heard.ranked[0].steps)
    return is_a_change and heard.confidence < POLICY[Source.MENDED].to_change


def beside_the_first_hearing(second: Heard, first: Heard) -> Heard:
    """Where the two disagree, the first plan is offered too unless the second is beyond doubt."""
    if second.confidence >= POLICY[Source.MENDED].to_delete:
        return second
    if isinstance(second.ranked[0].outcome, NoRequest):
        return replace(first, confidence=_WORTH_A_REPLY)
    return replace(second, rival=first.ranked[0])


def is_unspelled(heard: Heard) -> bool:
    """Whether it has a word that was written by its sound alone, or one to be given as new.

    The search favours the words that it knows, but a new name is no likelier to be one.
    """
    if heard.source in REWRITTEN:
        return False
    said = places_of(new_words(heard.ranked[0]), heard.reading)
    is_new = any(not heard.reading.morphs[place].morpheme.lemma.isdecimal() for place in said)
    return is_new or bool(guessed(heard.reading.morphs))


def may_be_built_on(heard: Heard) -> bool:
    """Whether a request that only reads was heard well enough for a later change to use it."""
    needs = POLICY[heard.source]
    # What the search of the whole clip may read without the judge, the judge would let change.
    return heard.confidence >= (needs.to_read if heard.source is Source.WHOLE else needs.to_change)


def is_worth_a_reply(heard: Heard) -> bool:
    """Whether a candidate that is not enough may still be asked about or declined."""
    if heard.gap or answer_in(heard.reading) == "yes" or _is_a_weighty_control(heard):
        return False
    return heard.confidence >= _WORTH_A_REPLY


def is_plan(heard: Heard | None) -> bool:
    return heard is not None and any(isinstance(v.outcome, Proposal) for v in heard.ranked[:1])


def outweighs_a_gap(doubtful: Heard, heard: Heard) -> bool:
    """Whether a question about the whole request is more help than one about the gap in `heard`."""
    is_likely = doubtful.confidence >= POLICY[Source.JUDGED].to_read
    is_filled = is_plan(doubtful) and (doubtful.source in REWRITTEN or is_likely)
    # The plan may be the same with the words that were heard in the gap and without them.
    plans = [v.outcome for v in (doubtful.ranked[0], *heard.ranked[:1])]
    commands = [plan.command for plan in plans if isinstance(plan, Proposal) and plan.command]
    is_moot = len(commands) == 2 and commands[0] == commands[1]
    is_likelier = doubtful.confidence > heard.confidence
    return heard.gap is not None and (is_filled or is_moot or is_likelier)


def may_stand_in_a_question(verdict: Verdict) -> bool:
    """Whether what is left of a half-heard request may be agreed to as it stands."""
    return not guessed(verdict.reading.morphs) and not isinstance(verdict.outcome, NotUnderstood)


def margin_of(best: Verdict) -> float:
    """How far behind it, in nats, another plan is still reason to ask."""
    deletes = isinstance(best.outcome, Proposal) and best.outcome.deletes
    return CLOSE_TO_A_DELETION if deletes else CLOSE_READINGS


def _has_a_close_rival(heard: Heard) -> bool:
    """Whether other words fit nearly as well, and would do something else."""
    return bool(_rivals(heard, margin_of(heard.ranked[0])))


def _overrules_the_sound(heard: Heard) -> bool:
    """The n-gram likes 십 메가 more than 오십 메가, which is no reason to leave out a syllable."""
    if heard.source in REWRITTEN or not (rivals := _rivals(heard, NEAR)):
        return False
    texts = [heard.reading.text, *(rival.reading.text for rival in rivals)]
    own, *others = text_fits(heard.clip.scores, texts)
    return max(others) > own


def _rivals(heard: Heard, margin: float) -> list[Verdict]:
    best = heard.ranked[0]
    if not isinstance(best.outcome, Proposal):
        return []
    return [
        rival
        for rival in heard.ranked[1:]
        if isinstance(rival.outcome, Proposal)
        and rival.cost <= best.cost + margin
        and rival.reading.phonemes != best.reading.phonemes
        and rival.outcome.command != best.outcome.command
    ]


def _is_a_weighty_control(heard: Heard) -> bool:
    outcome = heard.ranked[0].outcome
    return isinstance(outcome, Controlling) and outcome.control in ("confirm", "quit", "wake")


def _needed(heard: Heard) -> float:
    needs, outcome = POLICY[heard.source], heard.ranked[0].outcome
    if answer_in(heard.reading) == "yes":
        return needs.to_agree
    if isinstance(outcome, Controlling) and _is_a_weighty_control(heard):
        # The lexicon has these words, so writing anew could only bend others into them.
        own = needs.to_delete if outcome.control == "confirm" else needs.to_change
        return inf if heard.source in REWRITTEN else own
    if isinstance(outcome, Question) or heard.ranked[0].finds_none:
        # Words that were bent into others often end so.
        return needs.to_delete
    if isinstance(outcome, Unsupported | Collision):
        return needs.to_change
    if not isinstance(outcome, Proposal) or not outcome.changes or outcome.plan.only_opens:
        return needs.to_read
    return needs.to_delete if outcome.deletes else needs.to_change
