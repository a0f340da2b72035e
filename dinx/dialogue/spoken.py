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
from dinx.dialogue.table_words import spoken_table_words
from dinx.dialogue.turn import Turn
from dinx.dialogue.typed import understand_text
from dinx.dialogue.vocabulary import nearby_names, spoken_terms, spoken_words
from dinx.enrolment.hearing import personalised
from dinx.meaning.context import Context
from dinx.meaning.glance import guessed, outline, spelled_names
from dinx.problems import NotUnderstood
from dinx.questions import Caution, Confirm
from dinx.wording import tr
from skope.acoustic.clip import ScoredClip
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.candidates import Source
from skope.decoding.decoder import Decoder
from skope.decoding.first_syllables import may_have_lost_a_syllable
from skope.decoding.judge import Judge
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
            if is_worth_it and _is_plan(heard) and self._places_to_spell(heard):
                # A plan of known words is likelier than one with a word that nothing lists.
                is_beaten = _is_plan(doubtful) and guessed(heard.reading.morphs)
                if not is_beaten and (spelled := self._spelled(heard)) and _is_plan(spelled):
                    return spelled
                continue
            is_behind = heard.gap and doubtful and doubtful.confidence > heard.confidence
            if policy.is_enough(heard) and not is_behind:
                return heard
            is_better = not doubtful or heard.source is Source.JUDGED
            if is_worth_it and (is_better or (_is_plan(heard) and not _is_plan(doubtful))):
                doubtful = heard
        if doubtful and guessed(doubtful.reading.morphs):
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
        has_names = any(spelled_names(best.reading))
        typed = self.read(text) if has_names and heard.source in _SEARCHED else ()
        if typed and typed[0].makes_sense:
            same = [replace(v, cost=best.cost + v.cost - typed[0].cost) for v in typed]
        tied = [verdict for verdict in same[1:] if verdict.cost <= best.cost + SAME_WORDS]
        return replace(heard, ranked=[same[0], *tied, *others])

    def rank(self, attempts: Iterable[Iterable[Reading]]) -> list[Verdict]:
        return Ranking(self._context, CLOSE_READINGS).best_of(attempts)

    def read(self, text: str) -> Sequence[Verdict]:
        return understand_text(text, self._context, self._decoder.engine, self._taught).verdicts

    def _spelled(self, heard: Heard, may_differ: bool = False) -> Heard | None:
        """The request with its guesses and new names spelled, read as if typed."""
        found: list[tuple[Verdict, float]] = []
        for text, log_probability in self._decoder.spellings(heard, self._places_to_spell(heard)):
            for verdict in self.read(text)[:1]:
                # A spelling that turns the request into another has spelled more than a name.
                if may_differ or outline(verdict.reading.frame) == outline(heard.reading.frame):
                    cost = verdict.cost - verdict.reading.cost - log_probability
                    found.append((replace(verdict, cost=cost), math.exp(log_probability)))
        if not found:
            return None
        found.sort(key=lambda pair: pair[0].cost)
        verdicts, sureness = [verdict for verdict, _ in found], heard.confidence
        if isinstance(best := verdicts[0].outcome, Proposal) and best.changes:
            # The loop of phonemes fits any sound, so only the speller knows how sure a name is.
            sureness = min(sureness, found[0][1])
        return replace(heard, source=Source.SPELLED, ranked=verdicts, confidence=sureness)

    def _places_to_spell(self, heard: Heard) -> set[int]:
        """The search favours the words that it knows, but a new name is no likelier to be one."""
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
