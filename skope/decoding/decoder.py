"""From a clip to the readings of an application's grammar, the cheapest searches first."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import Generic, Self

from skope.acoustic.clip import ScoredClip
from skope.acoustic.confidence import Opinion
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.model import AcousticModel, Acoustics
from skope.decoding import judge as judging
from skope.decoding.beam import Hypothesis, is_guess
from skope.decoding.candidates import Application, Candidate, Gap, R, Side, Source
from skope.decoding.dictation import Dictation
from skope.decoding.dictation.units import hangul_words
from skope.decoding.drowning import drowned_stretches
from skope.decoding.heard import Heard, SpeechAnalyser
from skope.decoding.judge import Judge
from skope.decoding.language import example_rows, language_of
from skope.decoding.restarts import restarts
from skope.decoding.spotting import Spotting, unheard_gaps
from skope.decoding.writing.examples import Examples
from skope.decoding.writing.sense import by_sense
from skope.decoding.writing.wording import Wording
from skope.decoding.writing.writer import Writer, Writing
from skope.dictionary.dictionary import Word
from skope.engine import Engine
from skope.errors import LimitExceeded
from skope.speech.audio import Samples
from skope.speech.download import Progress

# In nats of the n-gram.
_MOST_BEHIND_DICTATION = 8.0
_JUDGED_BEAM = 6.0
_SLIGHT_OBJECTION = 2.5
_NAME_COST = 6.0
_NAME_PHONEME_COST = 1.5

_MOST_JUDGED = 4
_MOST_DRAFTS = 4
_MOST_MUMBLED_SHARE = 0.35
_EVEN_ODDS = 0.5
_CLEAR = 0.8
# The loop of phonemes may leave a consonant that joins no syllable.
_STRAY_LETTER = re.compile("[ㄱ-ㅣ]")
_UNSAID_SIGN = re.compile("[^가-힣0-9A-Za-z]")


class Decoder:
    """Hears the words and grammar of one engine.

    decoder = Decoder.load(Engine.for_application("examples/home"))
    for candidate in decoder.candidates(decoder.score(samples), GrammarOnly(decoder.engine)):
        if candidate.confidence > 0.9 and not candidate.gap:
            return candidate.reading.frame
    """

    def __init__(self, engine: Engine, acoustics: Acoustics, judge: Judge | None = None) -> None:
        self.engine = engine
        self.acoustics = acoustics
        self.judge = judge or Judge()
        self.analyser = SpeechAnalyser(engine.dictionary, language_of(engine))
        self.dictation = Dictation.load()

    @classmethod
    def load(cls, engine: Engine, on_progress: Progress | None = None) -> Self:
        return cls(engine, AcousticModel.load(on_progress), Judge.load(on_progress))

    @cached_property
    def examples(self) -> Examples:
        return Examples(" ".join(row.cells) for row in example_rows(self.engine))

    def score(self, samples: Samples) -> ScoredClip:
        """Raises `NoSpeech` if the samples hold only silence or noise."""
        return ScoredClip(samples, self.acoustics.score(samples))

    def candidates(
        self, clip: ScoredClip, application: Application[R], may_spell: bool = True
    ) -> Iterator[Candidate[R]]:
        """Each is searched for only when it is asked for, so stop at the first that serves.

        Without `may_spell` no word is written that the application lacks, which takes the longest.
        """
        pass_over = partial(_Pass, self, application)
        whole = pass_over(may_spell, clip)
        drowned, given_up = drowned_stretches(clip.samples, clip.scores), restarts(clip.scores)
        if not (drowned or given_up):
            yield from whole.candidates()
        spotting = self.analyser.spot(clip.scores, application.words, drowned, given_up)
        unheard = unheard_gaps(spotting, clip.scores, drowned, given_up) if spotting else []
        if spotting and spotting.gaps and not unheard:
            # Where a restart leaves words that fit badly, it was more likely a part of them.
            may_mend = may_spell and bool(drowned or not given_up)
            fluent = pass_over(may_mend, ScoredClip.joined(clip.around(spotting.gaps)))
            yield from (replace(found, rival=whole.rival) for found in fluent.candidates())
        if given_up and not drowned:
            yield from whole.candidates()
        if spotting and unheard:
            yield from whole.around(spotting, unheard, bool(drowned))

    def words_so_far(self, clip: ScoredClip, words: Sequence[Word] = ()) -> str:
        """The likeliest text of speech that is still going on. Nothing is parsed."""
        heard = self.analyser.analyze(clip.scores, words, is_finished=False, is_hasty=True)
        return self.analyser.text(heard.best) if heard.ranked else ""


class _Pass(Generic[R]):
    """The searches of one clip, and what they share."""

    def __init__(
        self, decoder: Decoder, application: Application[R], may_spell: bool, clip: ScoredClip
    ) -> None:
        self._may_spell = may_spell
        self._decoder, self._analyser, self._engine = decoder, decoder.analyser, decoder.engine
        self._clip, self._words = clip, application.words
        self._application, self._rank = application, application.rank
        self._dictated = cache(lambda clip: decoder.dictation.read(clip.scores))

    def candidates(self) -> Iterator[Candidate[R]]:
        yield from self._whole
        if self._is_request and not self._heard.best.has_guess:
            yield from self._parsed(Source.JUDGED, *self._with_opinions(self._heard))
        elif self._is_request and not self._may_spell:
            known = self._analyser.analyze(self._clip.scores, self._words, may_guess=False)
            if known.ranked and not self._is_ordinary_speech(known.best, self._clip):
                yield from self._parsed(Source.KNOWN_WORDS, *self._with_opinions(known))
        if self._may_spell:
            yield from self._rewritten()

    def around(
        self, spotting: Spotting, unheard: Sequence[int], is_drowned: bool
    ) -> Iterator[Candidate[R]]:
        """The phrases before the first unheard gap and after the last, joined by the parser."""
        pieces, first, last = self._clip.around(spotting.gaps), unheard[0] + 1, unheard[-1] + 1
        before, after = (
            Side(self._analyser.text(Hypothesis.joined(runs)), ScoredClip.joined(own))
            for runs, own in (
                (spotting.runs[:first], pieces[:first]),
                (spotting.runs[last:], pieces[last:]),
            )
        )
        clear = ScoredClip.joined([before.clip, after.clip])
        phrases = Hypothesis.joined([*spotting.runs[:first], *spotting.runs[last:]])
        # With no noise to blame, speech that only partly fits is mostly no request at all.
        least = 0 if is_drowned else 1 - _MOST_MUMBLED_SHARE
        if len(clear.scores.best_phonemes()) < least * len(self._clip.scores.best_phonemes()):
            return
        if phrases.forms and not self._is_ordinary_speech(phrases, clear):
            ranked = self._rank(self._engine.attempts(self._analyser.only(phrases)))
            sureness = self._decoder.acoustics.calibration.confidence(
                clear.scores, phrases.phonemes
            )
            source = Source.DROWNED if is_drowned else Source.MUMBLED
            yield Candidate(source, ranked, clear, sureness, Gap(before, after))

    @cached_property
    def _hasty(self) -> tuple[Heard, Candidate[R]] | None:
        """Where a narrow search finds words that fit and make sense, no wide one is run."""
        scores, calibration = self._clip.scores, self._decoder.acoustics.calibration
        heard = self._analyser.analyze(scores, self._words, is_hasty=True)
        if not heard.ranked or heard.best.has_guess:
            return None
        is_clear = calibration.confidence(scores, heard.best.phonemes) >= _CLEAR
        if not is_clear or self._is_ordinary_speech(heard.best, self._clip):
            return None
        for found in self._parsed(Source.WHOLE, heard, {}):
            objection = found.ranked[0].cost - found.reading.cost
            if found.reading.phonemes == heard.best.phonemes and objection < _SLIGHT_OBJECTION:
                return heard, found
        return None

    @cached_property
    def _heard(self) -> Heard:
        if self._hasty:
            return self._hasty[0]
        return self._analyser.analyze(self._clip.scores, self._words)

    @cached_property
    def _is_request(self) -> bool:
        heard = self._heard
        return bool(heard.ranked) and not self._is_ordinary_speech(heard.best, self._clip)

    @cached_property
    def _whole(self) -> list[Candidate[R]]:
        if self._hasty:
            return [self._hasty[1]]
        return [*self._parsed(Source.WHOLE, self._heard, {})] if self._is_request else []

    @cached_property
    def rival(self) -> R | None:
        """보고서, 보고서 사본을 지워 may be no restart but two files, so both are kept."""
        if not self._is_request or (best := self._heard.best).has_guess:
            return None
        read = () if self._whole else self._read(self._as_typed(best))
        found = [self._candidate(Source.WHOLE, read, best.phonemes)] if read else self._whole
        return next((each.ranked[0] for each in found if each.confidence >= _EVEN_ODDS), None)

    def _with_opinions(self, heard: Heard) -> tuple[Heard, dict[str, Opinion]]:
        """The hypotheses ranked anew, and Whisper's opinions by their phonemes.

        It knows no new name's spelling, so it is asked only about known words.
        """
        close = [
            (cost, hypothesis, self._analyser.text(hypothesis, as_said=True))
            for cost, hypothesis in heard.ranked
            if cost <= heard.ranked[0][0] + _JUDGED_BEAM and not hypothesis.has_guess
        ]
        texts = list(dict.fromkeys(text for *_, text in close))[:_MOST_JUDGED]
        opinions: dict[str, Opinion] = {}
        typed = {text: self._as_typed(hypothesis) for _, hypothesis, text in reversed(close)}
        writings = [(text, typed[text]) for text in texts]
        if given := judging.best_opinions(
            partial(self._decoder.judge.opinions, self._clip.samples), writings
        ):
            by_text = dict(zip(texts, given, strict=True))
            weight = judging.WEIGHT * self._analyser.settings.acoustic_scale
            rescored = []
            for cost, hypothesis, text in close:
                if opinion := by_text.get(text):
                    behind = max(given).log_likelihood - opinion.log_likelihood
                    rescored.append((cost + weight * behind, hypothesis))
                    opinions[hypothesis.phonemes] = max(
                        opinion, opinions.get(hypothesis.phonemes, opinion)
                    )
            heard = heard.with_costs(rescored)
        return heard, opinions

    def _parsed(
        self, source: Source, heard: Heard, opinions: Mapping[str, Opinion]
    ) -> Iterator[Candidate[R]]:
        if ranked := self._rank(self._engine.attempts(heard)):
            phonemes = ranked[0].reading.phonemes
            yield self._candidate(source, ranked, phonemes, opinions.get(phonemes))

    def _rewritten(self) -> Iterator[Candidate[R]]:
        """The search bends a word that it lacks into some that it has, or passes over it."""
        writer = self._writer()
        # Most of what is overheard is no request, and not worth the time.
        if not (self._is_request or writer.is_like_the_examples):
            return
        writer.mend()
        is_for_whisper = writer.is_like_the_examples or (self._is_request and writer.is_short)
        yield from self._read_as_typed(Source.MENDED, writer.writings(is_for_whisper))
        if is_for_whisper and writer.transcribe():
            yield from self._read_as_typed(Source.TRANSCRIBED, writer.writings())

    def _writer(self) -> Writer:
        decoder, best = self._decoder, [each for _, each in self._heard.ranked[:_MOST_DRAFTS]]
        # Dictation and the examples have numbers in Hangul, so a rival number must be offered so.
        texts = dict.fromkeys([*map(self._as_typed, best), *map(self._analyser.text, best)])
        drafts = [_UNSAID_SIGN.sub(" ", _STRAY_LETTER.sub("", text)) for text in texts]
        drafts.append(self._dictated(self._clip).text)
        # The lexicon knows endings and verbs that the units lack.
        found = list(map(self._analyser.without_guesses, best))
        expected = [*self._application.expected(" ".join(drafts)), *hangul_words(" ".join(found))]
        known = (word.morpheme.lemma for word in self._words)
        unigram = decoder.dictation.unigram
        wording = Wording(unigram, decoder.examples, known, expected, "".join(found[:1]))
        writer = Writer(self._clip, wording, decoder.dictation, decoder.judge)
        writer.add(drafts)
        return writer

    def _read_as_typed(self, source: Source, writings: Sequence[Writing]) -> Iterator[Candidate[R]]:
        if found := by_sense(writings, self._read):
            best, ranked = found[0], [each.reading for each in found]
            candidate = self._candidate(source, ranked, best.writing.phonemes, best.writing.opinion)
            yield replace(candidate, written=best.text, shares=[each.share for each in found])

    def _as_typed(self, hypothesis: Hypothesis) -> str:
        return "".join(self._analyser.as_typed(hypothesis))

    def _read(self, text: str) -> Sequence[R]:
        # Long talk is past the parser's limits, and no request.
        with suppress(LimitExceeded):
            return self._application.read(text) if text else ()
        return ()

    def _candidate(
        self, source: Source, ranked: Sequence[R], phonemes: str, opinion: Opinion | None = None
    ) -> Candidate[R]:
        calibration = self._decoder.acoustics.calibration
        sureness = calibration.confidence(self._clip.scores, phonemes, opinion)
        return Candidate(source, ranked, self._clip, sureness)

    def _is_ordinary_speech(self, request: Hypothesis, clip: ScoredClip) -> bool:
        """Whether open dictation, with its own n-gram, explains the clip far better."""
        rival = self._dictated(clip)
        # The loop of phonemes knows no words, so it overcharges a name that dictation can write.
        costs = (
            min(cost, _NAME_COST + _NAME_PHONEME_COST * len(form.phonemes))
            if is_guess(form)
            else cost
            for form, cost in zip(*request, strict=True)
        )
        fit = float(log_likelihoods(clip.scores, [request.phonemes])[0]) - sum(costs)
        return rival.acoustic + rival.language - fit > _MOST_BEHIND_DICTATION
