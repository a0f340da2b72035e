"""Weighs the texts of a spoken request that was written anew, by what each would do."""

import math
from collections.abc import Callable, Container, Sequence
from dataclasses import replace

from dinx.dialogue.new_words import lines_of, new_words, rare_words
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.dialogue.spacing import spacings, with_nouns_apart
from dinx.filenames import stem_of
from dinx.problems import Question
from dinx.query.world import World
from skope.decoding.candidates import Candidate, Source

Read = Callable[[str], Sequence[Verdict]]

# No file bears a new word out, so the doubt about one counts several times over.
_NEW_WORD_FACTOR, _RARE_WORD_FACTOR = 2, 8
_UNTRIED = 0.1
_WORTH_ASKING = 0.3
_AMISS_COST, _RARE_COST = 1.5, 1.5


def weighed(
    heard: Candidate[Verdict], read: Read, world: World, known: Container[str]
) -> Candidate[Verdict]:
    """It is only as sure as the texts that would do the same are likely."""
    pairs = list(zip(heard.ranked, heard.shares, strict=True))
    best, *others = (replace(verdict, cost=-math.log(share)) for verdict, share in pairs)
    rivals = [(verdict, share) for verdict, share in pairs if verdict.deed != best.deed]
    doubt = 1 - sum(heard.shares) + sum(share for _, share in rivals)
    rare = rare_words(best, known)
    other_plans = sum(share for v, share in rivals if _speaks_against(v, rare))
    if rare:
        # Without Whisper's own words, the right spelling may well be in none of the texts.
        doubt += _RARE_WORD_FACTOR * other_plans + _UNTRIED * (heard.source is Source.MENDED)
    elif new_words(best):
        doubt += _NEW_WORD_FACTOR * other_plans
    first, *parses = read(heard.written)
    tied = [replace(parse, cost=best.cost + parse.cost - first.cost) for parse in parses]
    ranked = [*_respaced(best, heard.written, read, world), *tied, *others]
    sureness = min(heard.confidence, max(_WORTH_ASKING * bool(best.steps), 1 - doubt))
    return replace(heard, ranked=ranked, confidence=sureness, shares=())


def as_spoken(verdict: Verdict, known: Container[str]) -> Verdict:
    """Words that lead to a question, or give a rare word as new, are often misheard ones."""
    doubt = _AMISS_COST * _is_amiss(verdict) + _RARE_COST * bool(rare_words(verdict, known))
    return replace(verdict, cost=verdict.cost + doubt)


def _speaks_against(rival: Verdict, rare: Sequence[str]) -> bool:
    """A sound plan does, and so does any other spelling of a rare word: 급한 주문, for 그판주문."""
    letters = rival.reading.text.replace(" ", "")
    is_spelled_otherwise = any(word not in letters for word in rare)
    return is_spelled_otherwise or (bool(rival.steps) and not _is_amiss(rival))


def _is_amiss(verdict: Verdict) -> bool:
    plan = verdict.outcome
    return bool(plan.finding.cautions) if isinstance(plan, Proposal) else isinstance(plan, Question)


def _respaced(verdict: Verdict, text: str, read: Read, world: World) -> list[Verdict]:
    """The verdict on a text, in each way that its new words may be spaced."""
    first = last = text
    # An extension is said in Hangul, so only the stem is to be found in the text.
    for name in map(stem_of, verdict.new_names):
        ways = spacings(name, world)
        first, last = first.replace(name, ways[0]), last.replace(name, ways[-1])
    # People run nouns together in names, but seldom in a text.
    for line in lines_of(verdict):
        first = first.replace(line, with_nouns_apart(line))
    found = ([verdict] if way == text else read(way)[:1] for way in dict.fromkeys([first, last]))
    plans = [v for own in found for v in own if isinstance(v.outcome, Proposal)]
    return [replace(plan, cost=verdict.cost) for plan in plans] or [verdict]
