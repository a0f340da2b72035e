"""How well a spoken request must have been heard, by what is at stake and how it was found."""

from math import inf
from typing import NamedTuple

from dinx.controls import Controlling
from dinx.declines import AlreadySo, Forbidden, Unsupported
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.files.errors import Collision
from dinx.meaning.glance import answer_in, guessed, spelled_names
from dinx.problems import NotUnderstood, Refusal
from dinx.questions import Missing, WhichOne
from skope.decoding.candidates import Candidate, Source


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
    Source.SPELLED: Needs(0.25, 0.8, 0.9, inf),
    Source.AS_WRITTEN: Needs(0.6, 0.9, 0.97, inf),
    Source.KNOWN_WORDS: Needs(0.5, 0.97, 0.97, inf),
    Source.MENDED: Needs(0.25, 0.75, 0.95, inf),
    Source.DICTATED: Needs(0.7, 0.97, inf, inf),
    Source.DROWNED: Needs(0.25, 0.25, 0.25, inf),
    Source.MUMBLED: Needs(0.8, 0.8, 0.8, inf),
}

CLOSE_READINGS = 1.0
"""A change is asked about if another plan is within this many nats."""
CLOSE_TO_A_DELETION = 2.2
"""The same for a deletion, which must be nine times as likely as any other plan."""
SAME_WORDS = 0.02
"""The same for another parse of the same words, about which hearing adds no doubt."""
FITS_WELL = 0.9
"""Known words with this confidence are offered beside the speller's, where the two differ."""

SPELLED_SOURCES = (Source.SPELLED, Source.MENDED)
_LAST_RESORTS = (Source.MENDED, Source.DICTATED)
_LIKELY = 0.7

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
    has_a_use |= heard.source is Source.AS_WRITTEN and isinstance(outcome, Refusal | Collision)
    # A name that is spelled by sound alone is not yet one to act on.
    is_unspelled = heard.source not in SPELLED_SOURCES and bool(guessed(heard.reading.morphs))
    is_for_the_judge = heard.source is Source.WHOLE and _has_a_close_rival(heard)
    # A question about words that were passed over is no better than one about an earlier reading.
    is_a_question = isinstance(outcome, Proposal) and bool(outcome.finding.cautions)
    is_open = is_unspelled or is_for_the_judge or (heard.source in _LAST_RESORTS and is_a_question)
    return has_a_use and not is_open and heard.confidence >= _needed(heard)


def may_be_built_on(heard: Heard) -> bool:
    """Whether a request that only reads was heard well enough for a later change to use it."""
    needs = POLICY[heard.source]
    # What the search of the whole clip may read without the judge, the judge would let change.
    return heard.confidence >= (needs.to_read if heard.source is Source.WHOLE else needs.to_change)


def is_worth_a_reply(heard: Heard) -> bool:
    """Whether a candidate that is not enough may still be spelled, asked about or declined."""
    if heard.gap or answer_in(heard.reading) == "yes":
        return False
    if heard.source in (Source.WHOLE, Source.JUDGED, Source.SPELLED, Source.MENDED):
        return heard.confidence >= POLICY[Source.SPELLED].to_read
    # The later searches are believed only for a plan.
    outcome, needs = heard.ranked[0].outcome, POLICY[heard.source]
    if not isinstance(outcome, Proposal) or (outcome.deletes and needs.to_delete == inf):
        return False
    return heard.confidence >= needs.to_read


def is_best_asked_now(heard: Heard) -> bool:
    """Whether it is a deletion so likely that the slow searches would hardly find a better one."""
    is_likely = heard.source is Source.JUDGED and heard.confidence >= _LIKELY
    plan = heard.ranked[0].outcome if is_likely else None
    return isinstance(plan, Proposal) and plan.deletes and not plan.finding.cautions


def ends_the_spelling(spelled: Heard) -> bool:
    """A change is asked about with its spelling. A doubtful word to look for may yet be mended."""
    outcome = spelled.ranked[0].outcome
    return (isinstance(outcome, Proposal) and outcome.changes) or is_enough(spelled)


def is_plan(heard: Heard | None) -> bool:
    return heard is not None and any(isinstance(v.outcome, Proposal) for v in heard.ranked[:1])


def is_better_to_ask(heard: Heard, earlier: Heard) -> bool:
    """Between two candidates that are each worth a reply."""
    if heard.source is Source.JUDGED:
        return True
    if heard.source is Source.MENDED and is_plan(heard) == is_plan(earlier):
        return not is_plan(heard) or earlier.source is Source.KNOWN_WORDS
    return is_plan(heard) and not is_plan(earlier)


def outweighs_a_gap(doubtful: Heard, heard: Heard) -> bool:
    """Whether a question about the whole request is more help than one about the gap in `heard`."""
    is_likely = doubtful.confidence >= POLICY[Source.JUDGED].to_read
    is_filled = is_plan(doubtful) and (doubtful.source is Source.MENDED or is_likely)
    # The plan may be the same with the words that were heard in the gap and without them.
    plans = [v.outcome for v in (doubtful.ranked[0], *heard.ranked[:1])]
    commands = [plan.command for plan in plans if isinstance(plan, Proposal) and plan.command]
    is_moot = len(commands) == 2 and commands[0] == commands[1]
    is_likelier = doubtful.confidence > heard.confidence
    return heard.gap is not None and (is_filled or is_moot or is_likelier)


def words_written(verdict: Verdict) -> list[str]:
    """The names and texts that a change takes from the words alone, and not from its files."""
    if not isinstance(plan := verdict.outcome, Proposal) or not plan.changes:
        return []
    words = (word for word in spelled_names(verdict.reading) if word and word in plan.summary)
    known = "/".join([*plan.chosen, *plan.spared])
    return [*plan.finding.new_names, *(word for word in words if word not in known)]


def may_stand_in_a_question(verdict: Verdict) -> bool:
    """Whether what is left of a half-heard request may be agreed to as it stands."""
    return not guessed(verdict.reading.morphs) and not isinstance(verdict.outcome, NotUnderstood)


def margin_of(best: Verdict) -> float:
    """How far behind it, in nats, another plan is still reason to ask."""
    deletes = isinstance(best.outcome, Proposal) and best.outcome.deletes
    return CLOSE_TO_A_DELETION if deletes else CLOSE_READINGS


def _has_a_close_rival(heard: Heard) -> bool:
    """Whether other words fit nearly as well, and would do something else."""
    best = heard.ranked[0]
    return isinstance(best.outcome, Proposal) and any(
        isinstance(rival.outcome, Proposal)
        and rival.cost <= best.cost + margin_of(best)
        and rival.reading.phonemes != best.reading.phonemes
        and rival.outcome.command != best.outcome.command
        for rival in heard.ranked[1:]
    )


def _needed(heard: Heard) -> float:
    needs, outcome = POLICY[heard.source], heard.ranked[0].outcome
    if answer_in(heard.reading) == "yes":
        return needs.to_agree
    if isinstance(outcome, Controlling):
        return {"confirm": needs.to_delete, "quit": needs.to_change, "wake": needs.to_change}.get(
            outcome.control, needs.to_read
        )
    if isinstance(outcome, WhichOne | Unsupported | Collision) or heard.ranked[0].finds_none:
        # Words that were bent into others often end so.
        return needs.to_change
    if not isinstance(outcome, Proposal) or not outcome.changes or outcome.plan.only_opens:
        return needs.to_read
    # Mending spells only the words that fit badly, and a new name may be misheard and fit well.
    is_wordy = any(" " in words for words in words_written(heard.ranked[0]))
    if heard.source is Source.MENDED and (outcome.finding.new_names or is_wordy):
        return inf
    return needs.to_delete if outcome.deletes else needs.to_change
