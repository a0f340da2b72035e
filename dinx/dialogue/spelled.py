"""A spoken request with its new names, and the words that nothing lists, spelled anew."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from dinx.dialogue import policy
from dinx.dialogue.planning import Proposal
from dinx.dialogue.policy import Heard
from dinx.dialogue.ranking import Verdict
from dinx.dialogue.spacing import is_too_long_for_a_word, spacings
from dinx.dialogue.table_words import spoken_table_words
from dinx.filenames import stem_of
from dinx.meaning.glance import guessed, outline, words_put_in
from dinx.query.world import World
from skope.decoding.candidates import Source
from skope.decoding.speller import Spellings
from skope.engine import Reading

Read = Callable[[str], Sequence[Verdict]]


def places_to_spell(heard: Heard, world: World) -> set[int]:
    """The search favours the words that it knows, but a new name is no likelier to be one."""
    if heard.source is Source.SPELLED:
        return set()
    new, morphs = _new_names(heard.ranked[0]), heard.reading.morphs
    unknown = guessed(morphs)
    if heard.source is Source.MENDED:
        # It was spelled in haste, which will do for all but what is to be written.
        written = policy.words_written(heard.ranked[0])
        unknown = [place for place in unknown if morphs[place].morpheme.lemma in written]
    elif steps_of(heard.ranked[0]):
        new = [*new, *words_put_in(heard.reading)]
    # Only a word for files, such as backup, keeps its Latin letters. A table's cell does not.
    cells = {word.morpheme.lemma for word in spoken_table_words(world)} if new else ()
    doubted = [name for name in new if not name.isascii() or name in cells]
    return {*unknown, *places_of(doubted, heard.reading)}


def places_of(names: Sequence[str], reading: Reading) -> list[int]:
    words = {word for name in names for word in (name, *name.split())}
    return [place for place, morph in enumerate(reading.morphs) if morph.morpheme.lemma in words]


def best_spelled(
    heard: Heard, spellings: Spellings, read: Read, fit: Callable[[str], float], world: World
) -> Heard | None:
    """The spellings read as if typed, and ranked by their sound and by the sense that they make.

    `fit` gives the confidence that the clip says a text.
    """
    was, found = heard.ranked[0], list[tuple[Verdict, float, str]]()
    for text, log_probability in spellings:
        for verdict in read(text)[:1]:
            # A spelling that turns a plan into another request has spelled more than a name.
            if not isinstance(was.outcome, Proposal) or _is_the_same_request(was, verdict):
                cost = verdict.cost - verdict.reading.cost - log_probability
                found.append((replace(verdict, cost=cost), math.exp(log_probability), text))
    if not found:
        return None
    (best, _, text), *others = sorted(found, key=lambda way: way[0].cost)
    # The loop of phonemes fits any sound, so only the speller knows how sure a name is.
    agreeing = sum(share for verdict, share, _ in found if deed_of(verdict) == deed_of(best))
    # The search may have bent the name into a known word, which says nothing against the rest.
    sureness = min(max(heard.confidence, fit(text)), agreeing)
    if steps_of(best) and _holds_a_line(best, was):
        sureness = 0.0
    verdicts = [*_respaced(best, text, read, world), *(verdict for verdict, *_ in others)]
    if _has_known_words_that_differ(heard, text):
        verdicts.insert(1, replace(was, cost=best.cost))
    return replace(heard, source=Source.SPELLED, ranked=verdicts, confidence=sureness, written=text)


def _has_known_words_that_differ(heard: Heard, spelled: str) -> bool:
    """The speller's 모정 does not overrule a 모종 that is in the home's names and fits well."""
    if heard.source in (Source.MENDED, Source.DICTATED) or heard.confidence < policy.FITS_WELL:
        return False
    # Only known words are read again as text, where a new name among them becomes a guess.
    is_known = bool(heard.written) or not guessed(heard.reading.morphs)
    return is_known and spelled.replace(" ", "") != heard.reading.text.replace(" ", "")


def _is_the_same_request(one: Verdict, other: Verdict) -> bool:
    """The same words but for the names, or the same steps on the same files."""
    if outline(one.reading.frame) == outline(other.reading.frame):
        return True
    deeds = [
        (set(map(type, steps_of(verdict))), verdict.outcome.chosen)
        for verdict in (one, other)
        if isinstance(verdict.outcome, Proposal) and _new_names(verdict)
    ]
    return len(deeds) == 2 and deeds[0] == deeds[1]


def deed_of(verdict: Verdict) -> object:
    plan = verdict.outcome
    return (steps_of(verdict) or plan.command) if isinstance(plan, Proposal) else type(plan)


def _holds_a_line(spelled: Verdict, heard: Verdict) -> bool:
    """Whether it writes several words into a text, or three as a name. Their spaces are unsure."""
    respelled = (w for w in policy.words_written(spelled) if w not in heard.reading.text)
    put_in = words_put_in(spelled.reading) | words_put_in(heard.reading)
    has_a_line = any(w.count(" ") > 1 for w in respelled) or any(" " in w for w in put_in)
    return has_a_line or any(map(is_too_long_for_a_word, _new_names(spelled)))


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


def steps_of(verdict: Verdict) -> set[object]:
    return set(verdict.outcome.plan.steps if isinstance(verdict.outcome, Proposal) else ())
