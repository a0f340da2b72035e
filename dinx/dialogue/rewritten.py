"""A spoken request that was written down anew, for its new names and the words nothing lists."""

import math
import re
from collections.abc import Callable, Container, Sequence
from dataclasses import replace

from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.dialogue.spacing import is_too_long_for_a_word, spacings
from dinx.filenames import nfc, stem_of
from dinx.files.plan.steps import Move
from dinx.meaning.glance import spelled_names, words_put_in
from dinx.problems import Question
from dinx.query.world import World
from skope.decoding.candidates import Candidate, Source
from skope.decoding.readings import read_aloud
from skope.decoding.writing.nouns import is_everyday, noun_cost
from skope.decoding.written import word_in_digits
from skope.engine import Reading

Read = Callable[[str], Sequence[Verdict]]

# No file bears a new word out, so the doubt about one counts several times over.
_NEW_WORD_FACTOR, _RARE_WORD_FACTOR = 2, 8
_UNTRIED = 0.1
_WORTH_ASKING = 0.3
_AMISS_COST, _RARE_COST = 1.5, 1.5
_COUNT = re.compile("[0-9][0-9.,]*[가-힣]{0,2}")
_LATIN = re.compile("[A-Za-z]+")


def weighed(
    heard: Candidate[Verdict], read: Read, world: World, known: Container[str]
) -> Candidate[Verdict]:
    """It is only as sure as the texts that would do the same are likely."""
    pairs = list(zip(heard.ranked, heard.shares, strict=True))
    best, *others = (replace(verdict, cost=-math.log(share)) for verdict, share in pairs)
    rivals = [(verdict, share) for verdict, share in pairs if deed_of(verdict) != deed_of(best)]
    doubt = 1 - sum(heard.shares) + sum(share for _, share in rivals)
    other_plans = sum(share for v, share in rivals if steps_of(v) and not _is_amiss(v))
    if rare_words(best, known):
        # Without Whisper's own words, the right spelling may well be in none of the texts.
        doubt += _RARE_WORD_FACTOR * other_plans + _UNTRIED * (heard.source is Source.MENDED)
    elif new_words(best):
        doubt += _NEW_WORD_FACTOR * other_plans
    first, *parses = read(heard.written)
    tied = [replace(parse, cost=best.cost + parse.cost - first.cost) for parse in parses]
    ranked = [*_respaced(best, heard.written, read, world), *tied, *others]
    sureness = min(heard.confidence, max(_WORTH_ASKING, 1 - doubt))
    return replace(heard, ranked=ranked, confidence=sureness, shares=())


def as_spoken(verdict: Verdict, known: Container[str]) -> Verdict:
    """Words that lead to a question, or give a rare word as new, are often misheard ones."""
    doubt = _AMISS_COST * _is_amiss(verdict) + _RARE_COST * bool(rare_words(verdict, known))
    return replace(verdict, cost=verdict.cost + doubt)


def _is_amiss(verdict: Verdict) -> bool:
    plan = verdict.outcome
    return bool(plan.finding.cautions) if isinstance(plan, Proposal) else isinstance(plan, Question)


def rare_words(verdict: Verdict, known: Container[str]) -> list[str]:
    """The new words that are neither numbers, everyday nouns nor `known`."""
    words = (word for new in new_words(verdict) for word in stem_of(new).split())
    return [w for w in words if not (_COUNT.fullmatch(w) or w in known or is_everyday(w))]


def is_beyond_hearing(verdict: Verdict, known: Container[str]) -> bool:
    """Whether sound cannot tell how its new words are written, however well they were heard.

    So it is with the spaces of a line, with Latin letters, and with a rare word to go into a text.
    """
    names = list(map(stem_of, [*_new_names(verdict), *_added_to_names(verdict)]))
    put_in = words_put_in(verdict.reading)
    is_long = any(name.count(" ") > 1 or is_too_long_for_a_word(name) for name in names)
    rare = rare_words(verdict, known)
    is_latin = any(map(_LATIN.search, [*names, *rare]))
    is_text = not all(isinstance(step, Move) for step in steps_of(verdict))
    is_a_line = any(" " in words or (is_text and words in rare) for words in put_in)
    return bool(steps_of(verdict)) and (is_long or is_latin or is_a_line)


def with_new_words_as_written(text: str, verdict: Verdict) -> str:
    """Nobody who says 십일월 writes it so, nor cover beside Hangul because a file has that name."""
    for new in map(stem_of, new_words(verdict)):
        words = map(word_in_digits, new.split())
        written = " ".join(words) if new.isascii() else _LATIN.sub(_if_a_loanword, " ".join(words))
        text = text.replace(new, written)
    return text


def _if_a_loanword(latin: re.Match[str]) -> str:
    said = read_aloud(latin[0])
    return said if noun_cost(said) < math.inf and not latin[0].isupper() else latin[0]


def new_words(verdict: Verdict) -> list[str]:
    """The names that a change gives, and the words that it puts into a text or into names."""
    if not steps_of(verdict):
        return []
    return [*_new_names(verdict), *words_put_in(verdict.reading), *_added_to_names(verdict)]


def _added_to_names(verdict: Verdict) -> list[str]:
    results = verdict.outcome.results if isinstance(verdict.outcome, Proposal) else ()
    renamed = [(nfc(old), new) for result in results for old, new in result.new_names.items()]
    said = filter(None, spelled_names(verdict.reading))
    return [word for word in said if any(word in new and word not in old for old, new in renamed)]


def places_of(names: Sequence[str], reading: Reading) -> list[int]:
    words = {word for name in names for word in (name, *name.split())}
    return [place for place, morph in enumerate(reading.morphs) if morph.morpheme.lemma in words]


def deed_of(verdict: Verdict) -> object:
    plan = verdict.outcome
    return (steps_of(verdict) or plan.command) if isinstance(plan, Proposal) else type(plan)


def steps_of(verdict: Verdict) -> set[object]:
    return set(verdict.outcome.plan.steps if isinstance(verdict.outcome, Proposal) else ())


def _respaced(verdict: Verdict, text: str, read: Read, world: World) -> list[Verdict]:
    """The verdict on a text, in each way that its new names may be spaced."""
    first = last = text
    # An extension is said in Hangul, so only the stem is to be found in the text.
    for name in map(stem_of, _new_names(verdict)):
        ways = spacings(name, world)
        first, last = first.replace(name, ways[0]), last.replace(name, ways[-1])
    found = ([verdict] if way == text else read(way)[:1] for way in dict.fromkeys([first, last]))
    plans = [v for own in found for v in own if isinstance(v.outcome, Proposal)]
    return [replace(plan, cost=verdict.cost) for plan in plans] or [verdict]


def _new_names(verdict: Verdict) -> Sequence[str]:
    return verdict.outcome.finding.new_names if isinstance(verdict.outcome, Proposal) else ()
