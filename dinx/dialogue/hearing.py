"""The first stage of hearing: the readings of one clip, and how sure the best of them is."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dinx.declines import Forbidden, Senseless
from dinx.dialogue.half_heard import HalfHeard, Side
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Ranking, Verdict
from dinx.dialogue.typed import understand_text
from dinx.meaning.context import Context
from dinx.meaning.glance import answer_in, guessed
from dinx.problems import NotUnderstood, Problem
from dinx.questions import Missing
from skope.acoustic.clip import ScoredClip
from skope.acoustic.confidence import confidence
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.scores import FrameScores
from skope.decoding.beam import Hypothesis
from skope.decoding.dictation import Dictation
from skope.decoding.drowning import drowned_stretches
from skope.decoding.heard import Heard, SpeechAnalyser
from skope.decoding.restarts import restarts
from skope.decoding.spotting import Spotting
from skope.dictionary.dictionary import Word
from skope.engine import Engine
from skope.morphology.lattice import Morph, spell
from skope.resources import TRIGRAMS

CLOSE_READINGS = 1.0
"""A change is asked about if another plan is within this many nats."""

# Each is a probability that the clip says the reading and not something a syllable or two away.
_CONFIDENCE_TO_SETTLE = 0.5
_CONFIDENCE_TO_OVERRULE = 0.6
_CONFIDENCE_TO_OVERRULE_WITH_A_CHANGE = 0.97
_CONFIDENCE_TO_REREAD = 0.9
_CONFIDENCE_AROUND_A_NOISE = 0.25
_CONFIDENCE_AROUND_A_MUMBLE = 0.8

_OVERRULING_MARGIN = 8.0
_MOST_BEHIND_DICTATION = 8.0
_MOST_MUMBLED_SHARE = 0.35
_STRAY_PHONEMES = 1


@dataclass(frozen=True)
class Hearing:
    """`clip` is without the words that were given up. `gap` is set if a part was not heard."""

    clip: ScoredClip
    verdicts: Sequence[Verdict] = ()
    sureness: float = 0.0
    gap: HalfHeard | None = None

    @property
    def outcome(self) -> Proposal | Problem | None:
        return self.verdicts[0].outcome if self.verdicts else None

    @property
    def is_settled(self) -> bool:
        """Whether it is a plan, a prohibition or an answer, and was heard well enough."""
        if self.sureness < _CONFIDENCE_TO_SETTLE:
            return False
        is_answer = answer_in(self.verdicts[0].reading) is not None
        return is_answer or isinstance(self.outcome, Proposal | Forbidden)


class Listener:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._analyser = SpeechAnalyser(engine.dictionary, TRIGRAMS)
        self._dictation = Dictation.load()

    def listen(self, clip: ScoredClip, context: Context, words: Sequence[Word]) -> Hearing:
        """Read the clip whole. Where that fails, or a noise fell on it, spot its clear phrases."""
        drowned, given_up = drowned_stretches(clip.samples, clip.scores), restarts(clip.scores)
        whole = Hearing(clip) if drowned else self.whole(clip, context, words)
        if whole.is_settled and not given_up:
            return whole
        spotting = self._analyser.spot(clip.scores, words, drowned, given_up)
        if spotting is None or not spotting.gaps:
            return whole
        if unheard := _unheard(spotting, clip.scores, drowned, given_up):
            if not whole.is_settled:
                half = self._half(clip, spotting, unheard, context)
                if _is_worth_a_question(half, clip.scores, bool(drowned), whole):
                    return half
            return whole
        mended = self.whole(ScoredClip.joined(clip.around(spotting.gaps)), context, words)
        if whole.is_settled and mended.is_settled and not guessed(whole.verdicts[0].reading.morphs):
            # 보고서, 보고서 사본을 지워 may name two files: a change is then asked about.
            rival = replace(whole.verdicts[0], cost=mended.verdicts[0].cost)
            return replace(mended, verdicts=[mended.verdicts[0], rival, *mended.verdicts[1:]])
        return mended if mended.is_settled or mended.sureness > whole.sureness else whole

    def whole(self, clip: ScoredClip, context: Context, words: Sequence[Word]) -> Hearing:
        """The clip as one utterance, with nothing skipped but fillers."""
        heard = self._analyser.analyze(clip.scores, words)
        if not heard.ranked or self._is_ordinary_speech(heard.ranked[0][1], clip.scores):
            return Hearing(clip)
        verdicts = Ranking(context, CLOSE_READINGS).best_of(self._engine.attempts(heard))
        if (
            verdicts
            and guessed(verdicts[0].reading.morphs)
            and isinstance(verdicts[0].outcome, Problem)
        ):
            verdicts = self._without_the_guess(heard, clip.scores, context) or verdicts
        sureness = confidence(clip.scores, verdicts[0].reading.phonemes) if verdicts else 0.0
        hearing = Hearing(clip, verdicts, sureness)
        is_idle = not verdicts or isinstance(hearing.outcome, Senseless)
        if is_idle or sureness < _CONFIDENCE_TO_REREAD:
            return self._as_if_typed(heard.ranked[0][1], clip, context, words) or hearing
        return hearing

    def _as_if_typed(
        self, best: Hypothesis, clip: ScoredClip, context: Context, words: Sequence[Word]
    ) -> Hearing | None:
        """A known word may serve as a name, as in 이름에 목록이 들어간 파일. Typing allows that."""
        if any(form.morpheme.sense == "guess" for form in best.forms):
            return None
        if (sureness := confidence(clip.scores, best.phonemes)) < _CONFIDENCE_TO_REREAD:
            return None
        typed = understand_text(self._text([best]), context, self._engine, words)
        is_plan = isinstance(typed.outcome, Proposal)
        return Hearing(clip, typed.verdicts[:1], sureness) if is_plan else None

    def _is_ordinary_speech(self, command: Hypothesis, scores: FrameScores) -> bool:
        """Whether open dictation, with its own n-gram, explains the clip far better."""
        rival = self._dictation.read(scores)
        fit = float(log_likelihoods(scores, [command.phonemes])[0]) - sum(command.costs)
        return rival.acoustic + rival.language - fit > _MOST_BEHIND_DICTATION

    def _without_the_guess(
        self, heard: Heard, scores: FrameScores, context: Context
    ) -> list[Verdict]:
        """The phoneme loop fits any sound, so it also wins where a known word was said unclearly.

        A reading of known words takes its place, but only if the sound bears that reading out.
        """
        ranking = Ranking(context, CLOSE_READINGS)
        readings = self._engine.parse(heard.lattice(_OVERRULING_MARGIN))
        ranking.consider(reading for reading in readings if not guessed(reading.morphs))
        verdicts = ranking.ranked()
        if not verdicts or not isinstance(outcome := verdicts[0].outcome, Proposal):
            return []
        needed = _CONFIDENCE_TO_OVERRULE
        if outcome.changes:
            needed = _CONFIDENCE_TO_OVERRULE_WITH_A_CHANGE
        return verdicts if confidence(scores, verdicts[0].reading.phonemes) >= needed else []

    def _half(
        self, clip: ScoredClip, spotting: Spotting, unheard: list[int], context: Context
    ) -> Hearing:
        """The phrases before the first unheard gap and after the last, joined by the parser."""
        pieces, first, last = clip.around(spotting.gaps), unheard[0] + 1, unheard[-1] + 1
        runs = [*spotting.runs[:first], *spotting.runs[last:]]
        before = Side(self._text(runs[:first]), ScoredClip.joined(pieces[:first]))
        after = Side(self._text(runs[first:]), ScoredClip.joined(pieces[last:]))
        clear, phrases = ScoredClip.joined([before.clip, after.clip]), Hypothesis.joined(runs)
        if not phrases.forms or self._is_ordinary_speech(phrases, clear.scores):
            return Hearing(clip)
        attempts = self._engine.attempts(self._analyser.only(phrases))
        verdicts = Ranking(context, CLOSE_READINGS).best_of(attempts)
        # A new name that is spelled by sound alone must not be agreed to as it stands.
        verdicts = [verdict for verdict in verdicts[:1] if _has_a_use(verdict)]
        question = HalfHeard(before, after, context, verdicts[0].outcome if verdicts else None)
        return Hearing(clear, verdicts, confidence(clear.scores, phrases.phonemes), question)

    def _text(self, runs: Sequence[Hypothesis]) -> str:
        forms = Hypothesis.joined(runs).forms
        morphs = [Morph(form, index, index + 1, 0.0) for index, form in enumerate(forms)]
        return "".join(spell(morphs, self._engine.dictionary.tags))


def _has_a_use(verdict: Verdict) -> bool:
    return not guessed(verdict.reading.morphs) and not isinstance(verdict.outcome, NotUnderstood)


def _unheard(
    spotting: Spotting, scores: FrameScores, drowned: Sequence[range], given_up: Sequence[range]
) -> list[int]:
    """The numbers of the gaps that may hold words of the request."""
    noisy = {frame for stretch in drowned for frame in stretch}
    spare = {frame for stretch in given_up for frame in stretch}

    def is_harmless(gap: range) -> bool:
        rest = scores.log_probs[[frame for frame in gap if frame not in spare]]
        strays = FrameScores(rest, scores.frame_seconds).best_phonemes()
        return noisy.isdisjoint(gap) and len(strays) <= _STRAY_PHONEMES

    return [number for number, gap in enumerate(spotting.gaps) if not is_harmless(gap)]


def _is_worth_a_question(
    half: Hearing, scores: FrameScores, was_drowned: bool, whole: Hearing
) -> bool:
    """With no noise to blame, speech that only partly fits is mostly no command at all."""
    if was_drowned:
        return half.sureness >= _CONFIDENCE_AROUND_A_NOISE
    clear_share = len(half.clip.scores.best_phonemes()) / max(1, len(scores.best_phonemes()))
    return (
        half.sureness >= max(_CONFIDENCE_AROUND_A_MUMBLE, whole.sureness)
        and clear_share >= 1 - _MOST_MUMBLED_SHARE
        and isinstance(half.outcome, Proposal | Missing)
    )
