"""From a clip to the readings of an application's grammar, the cheapest searches first."""

import math
import re
from collections.abc import Collection, Container, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial
from itertools import pairwise
from typing import Generic, Self

from skope.acoustic.clip import ScoredClip
from skope.acoustic.confidence import Opinion
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.model import AcousticModel, Acoustics
from skope.decoding import judge as judging
from skope.decoding.beam import Hypothesis, is_guess
from skope.decoding.candidates import Application, Candidate, Gap, R, Side, Source
from skope.decoding.dictation import Dictation
from skope.decoding.drowning import drowned_stretches
from skope.decoding.heard import Heard, SpeechAnalyser
from skope.decoding.judge import Judge
from skope.decoding.language import language_of
from skope.decoding.misfits import misfits
from skope.decoding.readings import read_aloud
from skope.decoding.restarts import restarts
from skope.decoding.speller import Speller, Spellings
from skope.decoding.spotting import Spotting, unheard_gaps
from skope.decoding.written import with_digits
from skope.dictionary.dictionary import Word
from skope.engine import Engine
from skope.errors import LimitExceeded
from skope.pronunciation import phonemes_of
from skope.speech.audio import Samples
from skope.speech.download import Progress

# In nats of the n-gram.
_MOST_BEHIND_DICTATION = 8.0
_JUDGED_BEAM = 6.0
_COST_OF_STANDING = 2.0
_HOPELESS_SPELLING = -4.0
_SLIGHT_OBJECTION = 2.5
_NAME_COST = 6.0
_NAME_PHONEME_COST = 1.5

_MOST_JUDGED = 4
_MOST_SPELLINGS = 4
_MOST_MENDED = 3
_MOST_MUMBLED_SHARE = 0.35
_EVEN_ODDS = 0.5
_CLEAR = 0.8
# The loop of phonemes may leave a consonant that joins no syllable.
_STRAY_LETTER = re.compile("[ㄱ-ㅣ]")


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
        self.speller = Speller(self.dictation, self.judge)
        # Several candidates of one clip often lack the same word.
        self._spell = lru_cache(_MOST_SPELLINGS)(self._spelled)

    @classmethod
    def load(cls, engine: Engine, on_progress: Progress | None = None) -> Self:
        return cls(engine, AcousticModel.load(on_progress), Judge.load(on_progress))

    def score(self, samples: Samples) -> ScoredClip:
        """Raises `NoSpeech` if the samples hold only silence or noise."""
        return ScoredClip(samples, self.acoustics.score(samples))

    def candidates(
        self, clip: ScoredClip, application: Application[R], may_spell: bool = True
    ) -> Iterator[Candidate[R]]:
        """Each is searched for only when it is asked for, so stop at the first that serves.

        Without `may_spell` there is no `MENDED` candidate, which takes the longest.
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

    def spellings(
        self, candidate: Candidate[R], places: Collection[int], application: Application[R]
    ) -> Spellings:
        """The candidate's text with the morphs at these places spelled anew, likeliest first."""
        reading = candidate.reading
        pieces = with_digits(reading.morphs, reading.spelling)
        # What was passed over just before a name is more likely its first syllable.
        idle = [place for place, morph in enumerate(reading.morphs) if morph in reading.skipped]
        spans = _spans(pieces, places, idle)
        if candidate.is_of_a_part:
            # Without the other words, the spelling would have to account for their sound too.
            read = re.search(
                "[ _]?".join(map(re.escape, reading.text.replace(" ", ""))), candidate.written
            )
            if read is None:
                return []
            pieces = [candidate.written[: read.start()], *pieces, candidate.written[read.end() :]]
            spans = [range(span.start + 1, span.stop + 1) for span in spans]
        return self.respelled(candidate.clip, pieces, spans, application)

    def respelled(
        self,
        clip: ScoredClip,
        pieces: Sequence[str],
        spans: Iterable[range],
        application: Application[R],
        may_stand: bool = False,
    ) -> Spellings:
        """The likeliest texts that have new spellings for some spans of the pieces.

        If they `may_stand`, a span as it is counts as one more spelling. Such spans are often
        several, and seldom new words, so they are spelled hastily.
        """
        ways = [([_STRAY_LETTER.sub("", piece) for piece in pieces], 0.0)]
        expected = tuple(application.expected("".join(pieces)))
        for span in spans:
            best = ways[0][0]
            before, after = "".join(best[: span.start]), "".join(best[span.stop :])
            found = self._spell(clip, before, after, expected, may_stand)[:_MOST_SPELLINGS]
            if may_stand:
                standing = "".join(best[span.start : span.stop]).strip()
                found = [*({standing: -_COST_OF_STANDING} | dict(found)).items()]
            rest = [""] * (len(span) - 1)
            ways = [
                ([*own[: span.start], f" {words}", *rest, *own[span.stop :]], so_far + fit)
                for own, so_far in ways
                for words, fit in found
            ]
            if not (ways := sorted(ways, key=lambda way: -way[1])[:_MOST_SPELLINGS]):
                break
        return [(" ".join("".join(own).split()), fit) for own, fit in ways]

    def _spelled(
        self, clip: ScoredClip, before: str, after: str, expected: Sequence[str], is_hasty: bool
    ) -> Spellings:
        return self.speller.spell(clip.samples, clip.scores, before, after, expected, is_hasty)

    def confidence(self, clip: ScoredClip, text: str) -> float:
        """The probability that the clip says a text, such as one of `spellings`."""
        return self.acoustics.calibration.confidence(clip.scores, phonemes_of(read_aloud(text)))

    def words_so_far(self, clip: ScoredClip, words: Sequence[Word] = ()) -> str:
        """The likeliest text of speech that is still going on. Nothing is parsed."""
        heard = self.analyser.analyze(clip.scores, words, is_finished=False, is_hasty=True)
        return self.analyser.text(heard.best) if heard.ranked else ""


def _spans(
    pieces: Sequence[str], places: Collection[int], idle: Container[int] = ()
) -> list[range]:
    """The pieces from each place to the end of its word, with the `idle` ones just before it.

    Sound alone cannot cut 정리라는 from 정이라는. Neighbouring words are one name or line.
    """
    spans: list[range] = []
    for start in sorted(places):
        later = (place for place in range(start + 1, len(pieces)) if pieces[place][:1] == " ")
        stop = next(later, len(pieces))
        while start - 1 in idle:
            start -= 1
        if spans and start <= spans[-1].stop:
            start = spans.pop().start
        spans.append(range(start, stop))
    return spans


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
            judged, opinions = self._with_opinions(self._heard)
            yield from self._parsed(Source.JUDGED, judged, opinions)
            best = judged.best
            text, opinion = self._as_typed(best), opinions.get(best.phonemes)
            yield from self._written(Source.AS_WRITTEN, text, best.phonemes, opinion)
        elif self._is_request:
            known = self._analyser.analyze(self._clip.scores, self._words, may_guess=False)
            if known.ranked and not self._is_ordinary_speech(known.best, self._clip):
                yield from self._parsed(Source.KNOWN_WORDS, *self._with_opinions(known))
        if self._is_request and self._may_spell:
            yield from self._mended(self._heard.best)
        dictated = self._dictated(self._clip)
        yield from self._written(Source.DICTATED, dictated.text, dictated.phonemes)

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
        found = self._whole or self._written(Source.AS_WRITTEN, self._as_typed(best), best.phonemes)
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

    def _mended(self, best: Hypothesis) -> Iterator[Candidate[R]]:
        """The search bends a word that it lacks into some that it has, or passes over it."""
        pieces = self._analyser.as_typed(best)
        starts = [place for place, piece in enumerate(pieces) if not place or piece[:1] == " "]
        words = [best.forms[start:stop] for start, stop in pairwise([*starts, len(pieces)])]
        sounds = ["".join(form.phonemes for form in word) for word in words]
        guesses = [place for place, word in enumerate(words) if any(map(is_guess, word))]
        places = [*dict.fromkeys([*guesses, *misfits(self._clip.scores, sounds)])][:_MOST_MENDED]
        spans = _spans(pieces, [starts[place] for place in places])
        # With no word left standing, nothing says that this was a request.
        if not spans or len(places) == len(words):
            return
        texts = self._decoder.respelled(self._clip, pieces, spans, self._application, True)
        # The speller does not know which of its texts means something, so it has half a vote.
        found = [
            (ranked[0].cost - ranked[0].reading.cost - fit / 2, fit / 2, text, ranked)
            for text, fit in texts
            if fit > _HOPELESS_SPELLING and (ranked := self._read(text))
        ]
        if not found:
            return
        _, fit, text, ranked = min(found, key=lambda way: way[0])
        # Known words that all stand were read before, and with the judge's opinion.
        if guesses or text != "".join(pieces):
            sureness = min(self._decoder.confidence(self._clip, text), math.exp(fit))
            yield Candidate(Source.MENDED, ranked[:1], self._clip, sureness, written=text)

    def _written(
        self, source: Source, text: str, phonemes: str, opinion: Opinion | None = None
    ) -> Iterator[Candidate[R]]:
        if ranked := self._read(text):
            yield replace(self._candidate(source, ranked[:1], phonemes, opinion), written=text)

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
