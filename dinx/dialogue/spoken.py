"""Understands a spoken request: SKOPE's decoder gives candidates, and the policy picks one."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import replace

from dinx.declines import Senseless
from dinx.dialogue import policy
from dinx.dialogue.compounds import spoken_parts
from dinx.dialogue.conclusion import NEAR, concluded
from dinx.dialogue.expected_words import words_in_names, words_in_texts
from dinx.dialogue.half_heard import HalfHeard, better_of
from dinx.dialogue.new_words import (
    is_beyond_hearing,
    new_words,
    places_of,
    with_new_words_as_written,
)
from dinx.dialogue.planning import Proposal
from dinx.dialogue.policy import CLOSE_TO_A_DELETION, SAME_WORDS, Heard
from dinx.dialogue.ranking import Ranking, Verdict
from dinx.dialogue.rewritten import as_spoken, weighed
from dinx.dialogue.spacing import with_known_spacing
from dinx.dialogue.table_words import spoken_table_words
from dinx.dialogue.turn import Turn
from dinx.dialogue.typed import understand_text
from dinx.dialogue.vocabulary import nearby_names, spoken_terms, spoken_words
from dinx.enrolment.hearing import personalised
from dinx.meaning.context import Context
from dinx.meaning.glance import answer_in, guessed, spelled_names
from dinx.meaning.passing_over import passes_over_a_bare_name
from dinx.names.terms import LATIN_WORD
from dinx.problems import NotUnderstood
from dinx.query.world import World
from dinx.questions import Caution, Confirm, WhichOne
from dinx.wording import tr
from skope.acoustic.clip import ScoredClip
from skope.acoustic.interruption import stop_if_abandoned
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.candidates import Source, leaves_words_out
from skope.decoding.decoder import Decoder
from skope.decoding.first_syllables import may_have_lost_a_syllable
from skope.decoding.judge import Judge
from skope.decoding.passed_names import with_passed_names
from skope.decoding.readings import read_aloud
from skope.decoding.written import with_digits
from skope.dictionary.dictionary import Word
from skope.engine import Engine, Reading
from skope.speech.audio import Samples
from skope.speech.download import Progress

# The other candidates were read from a text already.
_SEARCHED = (Source.WHOLE, Source.JUDGED)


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
            words = _words(context.world(), self.decoder.engine, taught)
            return self.decoder.words_so_far(clip, words)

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
        self._world = context.world()
        self.words = _words(self._world, decoder.engine, taught)
        self._known = {word.morpheme.lemma for word in self.words}
        self._read: dict[str, Sequence[Verdict]] = {}

    def turn(self, clip: ScoredClip) -> Turn:
        if (heard := self._chosen(clip)) is None:
            return Turn("", _unsure(), spoken=True, scores=clip.scores)
        if heard.gap:
            verdicts = list(filter(policy.may_stand_in_a_question, heard.ranked[:1]))
            asked = HalfHeard(heard.gap, self._context, verdicts[0].outcome if verdicts else None)
            return Turn(asked.with_words("…"), asked, verdicts, spoken=True, scores=clip.scores)
        verdicts = list(heard.ranked)
        rival = heard.rival or self._narrower_in_hangul(verdicts[0])
        if rival := rival or self._narrower_by_a_name(heard):
            verdicts.insert(1, replace(rival, cost=verdicts[0].cost))
        # If it is to be asked about anyway, a less likely plan is worth offering beside it.
        is_enough = policy.is_enough(heard)
        margin = policy.margin_of(verdicts[0]) if is_enough else CLOSE_TO_A_DELETION
        outcome = concluded(verdicts, self._context, margin)
        inherits = self._builds_on_doubt(verdicts[0])
        if isinstance(outcome, Proposal) and outcome.changes:
            new = places_of(new_words(verdicts[0]), heard.reading)
            is_cut = may_have_lost_a_syllable(heard.reading, heard.clip, self.words, new)
            # Such a name is likelier a part of the request whose particle was misheard.
            is_cut |= passes_over_a_bare_name(heard.reading)
            # What was cut out as a hesitation may have been a part of a new name.
            is_cut |= heard.clip is not clip and bool(new)
            is_unsure = is_cut or not is_enough
            is_unsure |= is_beyond_hearing(verdicts[0], self._known)
            if is_unsure or (inherits and not outcome.plan.only_opens):
                outcome = Confirm(outcome.summary, [Caution("unsure")])
        words = heard.written if heard.is_of_a_part else heard.reading.text
        turn = Turn(words, outcome, verdicts, spoken=True, scores=clip.scores)
        is_doubtful = inherits or not policy.may_be_built_on(heard)
        return replace(turn, is_doubtful=is_doubtful and not turn.needs_consent)

    def _builds_on_doubt(self, verdict: Verdict) -> bool:
        """Whether its plan would be another without an earlier turn that may have been misheard."""
        plan, request = verdict.outcome, verdict.request
        if not (self._context.is_doubtful and isinstance(plan, Proposal) and request):
            return False
        if "plan" in request.granted or answer_in(verdict.reading):
            return False
        alone = Ranking(Context(self._context.cwd), 0).best_of([[verdict.reading]])
        return alone[0].deed != verdict.deed

    def _chosen(self, clip: ScoredClip) -> Heard | None:
        """The first candidate that is enough, or else the one that is best asked about."""
        doubtful: Heard | None = None
        unconfirmed: Heard | None = None
        for heard in map(self._as_if_typed, self._decoder.candidates(clip, self)):
            if unconfirmed and not heard.gap:
                # Words that mean nothing, as 일본 for 1번 does, speak against no plan.
                is_idle = isinstance(heard.ranked[0].outcome, Senseless)
                if is_idle or heard.ranked[0].deed == unconfirmed.ranked[0].deed:
                    return unconfirmed
                heard = policy.beside_the_first_hearing(heard, unconfirmed)
            # What was cut out as a hesitation may have been a part of a name.
            is_cut = heard.clip is not clip and not heard.gap
            may_lack_a_part = is_cut and isinstance(heard.ranked[0].outcome, WhichOne)
            is_enough = policy.is_enough(heard)
            if is_enough and policy.wants_a_second_hearing(heard):
                unconfirmed = doubtful = heard
            elif is_enough and not may_lack_a_part:
                if not (doubtful and policy.outweighs_a_gap(doubtful, heard)):
                    return heard
            elif policy.is_worth_a_reply(heard):
                doubtful = heard
        is_by_sound = doubtful and doubtful.source not in policy.REWRITTEN
        return None if doubtful and is_by_sound and guessed(doubtful.reading.morphs) else doubtful

    def _as_if_typed(self, heard: Heard) -> Heard:
        """Hearing settles only the words. They mean what they would mean if they were typed.

        The search hears a name term by term, and its n-gram may take 사진 for a folder's name.
        """
        if heard.gap:
            return heard
        if heard.shares:
            heard = weighed(heard, self.read, self._world, self._known)
        best, text = heard.ranked[0], heard.reading.text
        said = text.replace(" ", "")
        same = [v for v in heard.ranked if v.reading.text.replace(" ", "") == said]
        others = [v for v in heard.ranked if v.reading.text.replace(" ", "") != said]
        written = "".join(with_digits(best.reading.morphs, best.reading.spelling))
        has_names = any(spelled_names(best.reading)) or written != text
        # A guess is spelled first, and that text is read.
        is_final = policy.is_worth_a_reply(heard) and not guessed(best.reading.morphs)
        is_unread = has_names and heard.source in _SEARCHED
        typed = self.read(written) if is_final and is_unread else ()
        sweeps = isinstance(best.outcome, Proposal) and best.outcome.sweeps
        if typed and (typed[0].makes_sense or sweeps):
            same = [replace(v, cost=best.cost + v.cost - typed[0].cost) for v in typed]
            heard = replace(heard, written=written)
        tied = [verdict for verdict in same[1:] if verdict.cost <= best.cost + SAME_WORDS]
        if is_final and heard.source in _SEARCHED:
            others = [self._as_a_rival(other, same[0]) for other in others]
        return replace(heard, ranked=[same[0], *tied, *others])

    def _as_a_rival(self, other: Verdict, best: Verdict) -> Verdict:
        """Other words are a reason to ask only if, typed, they would do something else."""
        is_close = other.cost <= best.cost + NEAR
        if not (is_close and best.steps and other.steps not in (set(), best.steps)):
            return other
        is_the_same = any(v.steps == best.steps for v in self.read(other.reading.text)[:1])
        return replace(other, outcome=best.outcome) if is_the_same else other

    def _narrower_in_hangul(self, best: Verdict) -> Verdict | None:
        """Nobody said whether it is drum or 드럼, and typed as the other it may change less."""
        text = LATIN_WORD.sub(lambda word: read_aloud(word[0]), best.reading.text)
        if text == best.reading.text or len(steps := best.steps) < 2:
            return None
        as_said = self.read(text)
        return next((v for v in as_said[:1] if set() < v.steps < steps), None)

    def _narrower_by_a_name(self, heard: Heard) -> Verdict | None:
        """A change to fewer of its files, if a word that was passed over is in their names."""
        if len(files := _changed(heard.ranked[0])) < 2:
            return None
        texts = with_passed_names(heard.reading, heard.clip.scores, self.words)
        named = (verdict for text in texts for verdict in self.read(text)[:1])
        return next((verdict for verdict in named if set() < _changed(verdict) < files), None)

    def rank(self, attempts: Iterable[Iterable[Reading]]) -> list[Verdict]:
        return Ranking(self._context, CLOSE_TO_A_DELETION).best_of(attempts)

    def read(self, text: str) -> Sequence[Verdict]:
        # Nobody said an underscore, and with one 출석부 12월 것만 빼고 would spare only that file.
        text = with_known_spacing(text.replace("_", " "), (w.morpheme.lemma for w in self.words))
        if not (verdicts := self._typed(text)):
            return verdicts
        reading = verdicts[0].reading
        written = "".join(with_digits(reading.morphs, reading.spelling))
        is_whole = not leaves_words_out(reading, text)
        written = written if is_whole and written != reading.text else text
        in_digits = self._typed(with_new_words_as_written(written, verdicts[0]))
        return in_digits if in_digits and in_digits[0].makes_sense else verdicts

    def _typed(self, text: str) -> Sequence[Verdict]:
        if text not in self._read:
            stop_if_abandoned()
            turn = understand_text(text, self._context, self._decoder.engine, self._taught)
            self._read[text] = turn.verdicts
        return [as_spoken(verdict, self._known) for verdict in self._read[text]]

    def expected(self, text: str) -> list[str]:
        words = [*words_in_names(self._world), *words_in_texts(text, self._world)]
        # Finding them is too slow for every request, so they count as known from here on.
        self._known.update(words)
        return words


def _words(world: World, engine: Engine, taught: Sequence[Word]) -> list[Word]:
    names = spoken_words(nearby_names(world))
    names += spoken_terms(world, names)
    parts = spoken_parts(names, engine.dictionary.lemmas)
    return [*names, *parts, *spoken_table_words(world), *taught]


def _changed(verdict: Verdict) -> set[str]:
    plan = verdict.outcome
    return set(plan.chosen) if isinstance(plan, Proposal) and plan.changes else set()


def _unsure() -> NotUnderstood:
    return NotUnderstood(
        tr(
            "명령으로 알아듣지 못했습니다. 다시 말하거나 글로 써 주세요.",
            "I did not hear a command. Say it again, or type it.",
        ),
        "unsure",
    )
