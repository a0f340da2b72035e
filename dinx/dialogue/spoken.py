"""Understands a spoken request: SKOPE's decoder gives candidates, and the policy picks one."""

import math
import threading
from collections.abc import Iterable, Sequence
from dataclasses import replace

from dinx.dialogue import policy
from dinx.dialogue.conclusion import concluded
from dinx.dialogue.half_heard import HalfHeard, better_of
from dinx.dialogue.planning import Proposal
from dinx.dialogue.policy import CLOSE_READINGS, SAME_WORDS, Heard
from dinx.dialogue.ranking import Ranking, Verdict
from dinx.dialogue.spacing import spacings
from dinx.dialogue.table_words import spoken_table_words
from dinx.dialogue.text_words import words_in_texts
from dinx.dialogue.turn import Turn
from dinx.dialogue.typed import understand_text
from dinx.dialogue.vocabulary import nearby_names, spoken_terms, spoken_words
from dinx.enrolment.hearing import personalised
from dinx.meaning.context import Context
from dinx.meaning.glance import guessed, outline, spelled_names
from dinx.names.terms import KOREAN_WORD, run_together
from dinx.problems import NotUnderstood
from dinx.questions import Caution, Confirm, WhichOne
from dinx.wording import tr
from skope.acoustic.clip import ScoredClip
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.candidates import Source
from skope.decoding.decoder import Decoder
from skope.decoding.first_syllables import may_have_lost_a_syllable
from skope.decoding.judge import Judge
from skope.decoding.written import with_digits
from skope.dictionary.dictionary import Word
from skope.engine import Engine, Reading
from skope.speech.audio import Samples
from skope.speech.download import Progress

# The other candidates were read from a text already.
_SEARCHED = (Source.WHOLE, Source.JUDGED, Source.KNOWN_WORDS)


class Ear:
    def __init__(self, engine: Engine, on_download: Progress | None) -> None:
        self.model = personalised(AcousticModel.load(on_download))
        self.decoder = Decoder(engine, self.model, Judge.load(on_download))
        self._lock = threading.Lock()

    def understand(self, samples: Samples, context: Context, taught: Sequence[Word]) -> Turn:
        with self._lock:
            try:
                clip = self.decoder.score(samples)
            except NoSpeech:
                silence = NotUnderstood(tr("말소리가 들리지 않았습니다.", "I heard no speech."))
                return Turn("", silence, spoken=True)
            return self.understand_clip(clip, context, taught)

    def overhear(self, samples: Samples, context: Context, taught: Sequence[Word]) -> str:
        """The words of speech that is still going on."""
        with self._lock:
            try:
                clip = self.decoder.score(samples)
            except NoSpeech:
                return ""
            return self.decoder.words_so_far(clip, _words(context, taught))

    def understand_clip(self, clip: ScoredClip, context: Context, taught: Sequence[Word]) -> Turn:
        alone = _Utterance(self.decoder, context, taught).turn(clip)
        if not isinstance(asked := context.question, HalfHeard) or alone.answer:
            return alone
        inserted = ScoredClip.joined([asked.gap.before.clip, clip, asked.gap.after.clip])
        return better_of(alone, _Utterance(self.decoder, asked.context, taught).turn(inserted))


class _Utterance:
    """DINX as the decoder's `Application`: the files that exist have the last word."""

    def __init__(self, decoder: Decoder, context: Context, taught: Sequence[Word]) -> None:
        self._decoder, self._context, self._taught = decoder, context, taught
        self.words = _words(context, taught)

    def turn(self, clip: ScoredClip) -> Turn:
        if (heard := self._chosen(clip)) is None:
            return Turn("", _unsure(), spoken=True, scores=clip.scores)
        if heard.gap:
            verdicts = list(filter(policy.may_stand_in_a_question, heard.ranked[:1]))
            asked = HalfHeard(heard.gap, self._context, verdicts[0].outcome if verdicts else None)
            return Turn(asked.with_words("…"), asked, verdicts, spoken=True, scores=clip.scores)
        meant = self._as_if_typed(heard)
        verdicts = list(meant.ranked)
        if heard.rival:
            verdicts.insert(1, replace(heard.rival, cost=verdicts[0].cost))
        outcome = concluded(verdicts, self._context, CLOSE_READINGS)
        if isinstance(outcome, Proposal) and outcome.changes:
            new = _places_of(outcome.finding.new_names, heard.reading)
            is_cut = may_have_lost_a_syllable(heard.reading, heard.clip, self.words, new)
            if is_cut or not policy.is_enough(meant):
                outcome = Confirm(outcome.summary, [Caution("unsure")])
        return Turn(verdicts[0].reading.text, outcome, verdicts, spoken=True, scores=clip.scores)

    def _chosen(self, clip: ScoredClip) -> Heard | None:
        """The first candidate that is enough, or else the one that is best asked about."""
        doubtful: Heard | None = None
        for heard in self._decoder.candidates(clip, self):
            is_worth_it = policy.is_worth_a_reply(heard)
            is_cut = heard.clip is not clip and not heard.gap
            if is_worth_it and _is_plan(heard) and self._places_to_spell(heard):
                # A plan of known words is likelier than one with a word that nothing lists.
                is_beaten = _is_plan(doubtful) and guessed(heard.reading.morphs)
                if not is_beaten and (spelled := self._spelled(heard)) and _is_plan(spelled):
                    # What was cut out as a hesitation may have been a part of the name.
                    return replace(spelled, confidence=0.0) if is_cut else spelled
                continue
            is_behind = heard.gap and doubtful and doubtful.confidence > heard.confidence
            # The cut itself may be why it makes no plan.
            is_behind = is_behind or (is_cut and isinstance(heard.ranked[0].outcome, WhichOne))
            if policy.is_enough(heard) and not is_behind:
                return heard
            is_better = not doubtful or heard.source is Source.JUDGED
            if heard.source is Source.MENDED and doubtful:
                is_better = not _is_plan(doubtful) or (
                    _is_plan(heard) and doubtful.source is Source.KNOWN_WORDS
                )
            if is_worth_it and (is_better or (_is_plan(heard) and not _is_plan(doubtful))):
                doubtful = heard
        if doubtful and self._places_to_spell(doubtful) and guessed(doubtful.reading.morphs):
            # As it sounds it fits nothing, but in its right spelling it may.
            return self._spelled(doubtful, may_differ=True)
        return doubtful

    def _as_if_typed(self, heard: Heard) -> Heard:
        """Hearing settles only the words. They mean what they would mean if they were typed.

        The search hears a name term by term, and its n-gram may take 사진 for a folder's name.
        """
        best, text = heard.ranked[0], heard.reading.text
        said = text.replace(" ", "")
        same = [v for v in heard.ranked if v.reading.text.replace(" ", "") == said]
        others = [v for v in heard.ranked if v.reading.text.replace(" ", "") != said]
        written = "".join(with_digits(best.reading.morphs, best.reading.spelling))
        has_names = any(spelled_names(best.reading)) or written != text
        typed = self.read(written) if has_names and heard.source in _SEARCHED else ()
        if typed and typed[0].makes_sense:
            same = [replace(v, cost=best.cost + v.cost - typed[0].cost) for v in typed]
        tied = [verdict for verdict in same[1:] if verdict.cost <= best.cost + SAME_WORDS]
        return replace(heard, ranked=[same[0], *tied, *others])

    def rank(self, attempts: Iterable[Iterable[Reading]]) -> list[Verdict]:
        return Ranking(self._context, CLOSE_READINGS).best_of(attempts)

    def read(self, text: str) -> Sequence[Verdict]:
        return understand_text(text, self._context, self._decoder.engine, self._taught).verdicts

    def expected(self, text: str) -> list[str]:
        names = [word.morpheme.lemma for word in self.words]
        # A name's words are said in one breath, those of one syllable too.
        terms = KOREAN_WORD.findall("/".join([*names, *map(run_together, names)]))
        return [*terms, *words_in_texts(text, self._context.world())]

    def _spelled(self, heard: Heard, may_differ: bool = False) -> Heard | None:
        """The request with its guesses and new names spelled, read as if typed."""
        found: list[tuple[Verdict, float, str]] = []
        spellings = self._decoder.spellings(heard, self._places_to_spell(heard), self)
        for text, log_probability in spellings:
            for verdict in self.read(text)[:1]:
                # A spelling that turns the request into another has spelled more than a name.
                if may_differ or outline(verdict.reading.frame) == outline(heard.reading.frame):
                    cost = verdict.cost - verdict.reading.cost - log_probability
                    found.append((replace(verdict, cost=cost), math.exp(log_probability), text))
        if not found:
            return None
        (best, probability, text), *others = sorted(found, key=lambda way: way[0].cost)
        verdicts = [*self._respaced(best, text), *(verdict for verdict, *_ in others)]
        sureness = heard.confidence
        if isinstance(best.outcome, Proposal) and best.outcome.changes:
            # The loop of phonemes fits any sound, so only the speller knows how sure a name is.
            sureness = 0.0 if _holds_a_line(best, heard) else min(sureness, probability)
        return replace(heard, source=Source.SPELLED, ranked=verdicts, confidence=sureness)

    def _respaced(self, verdict: Verdict, text: str) -> list[Verdict]:
        """The verdict on a text, in each way that its new names may be spaced."""
        names = verdict.outcome.finding.new_names if isinstance(verdict.outcome, Proposal) else ()
        ways = {name: spacings(name, self._context.world()) for name in names}
        texts = [text, text]
        for name, own in ways.items():
            texts = [texts[0].replace(name, own[0]), texts[1].replace(name, own[-1])]
        read = (self.read(way)[:1] if way != text else [verdict] for way in dict.fromkeys(texts))
        plans = [v for own in read for v in own if isinstance(v.outcome, Proposal)]
        return [replace(plan, cost=verdict.cost) for plan in plans] or [verdict]

    def _places_to_spell(self, heard: Heard) -> set[int]:
        """The search favours the words that it knows, but a new name is no likelier to be one."""
        if heard.source in policy.SPELLED_SOURCES:
            return set()
        outcome, reading = heard.ranked[0].outcome, heard.reading
        new = outcome.finding.new_names if isinstance(outcome, Proposal) else ()
        # Only a word for files, such as backup, keeps its Latin letters. A table's cell does not.
        cells = (
            {word.morpheme.lemma for word in spoken_table_words(self._context.world())}
            if new
            else ()
        )
        doubted = [name for name in new if not name.isascii() or name in cells]
        return {*guessed(reading.morphs), *_places_of(doubted, reading)}


def _is_plan(heard: Heard | None) -> bool:
    return heard is not None and any(isinstance(v.outcome, Proposal) for v in heard.ranked[:1])


def _holds_a_line(spelled: Verdict, heard: Heard) -> bool:
    """Whether it would write three words or more, whose spaces nobody can be sure of."""
    lemmas = (morph.morpheme.lemma for morph in spelled.reading.morphs)
    return any(lemma.count(" ") > 1 and lemma not in heard.reading.text for lemma in lemmas)


def _words(context: Context, taught: Sequence[Word]) -> list[Word]:
    world = context.world()
    names = spoken_words(nearby_names(world))
    return [*names, *spoken_terms(world, names), *spoken_table_words(world), *taught]


def _places_of(names: Sequence[str], reading: Reading) -> list[int]:
    words = {word for name in names for word in (name, *name.split())}
    return [place for place, morph in enumerate(reading.morphs) if morph.morpheme.lemma in words]


def _unsure() -> NotUnderstood:
    return NotUnderstood(
        tr(
            "명령으로 알아듣지 못했습니다. 다시 말하거나 글로 써 주세요.",
            "I did not hear a command. Say it again, or type it.",
        ),
        "unsure",
    )
