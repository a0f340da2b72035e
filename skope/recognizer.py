"""From an audio file to text: any Korean, one of a caller's phrases, or a grammar's request."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from skope.acoustic.clip import ScoredClip
from skope.acoustic.confidence import THRESHOLD
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.beam import is_guess
from skope.decoding.candidates import Candidate, GrammarOnly, Parsed, Source
from skope.decoding.decoder import Decoder
from skope.decoding.dictation.decoder import SHIPPED_MODEL, Dictation
from skope.decoding.judge import Judge
from skope.decoding.phrases import choose_phrase
from skope.engine import Engine
from skope.errors import SkopeError
from skope.meaning.frames import Frame
from skope.speech.audio import read_audio
from skope.speech.download import Progress

# The confidence at which a candidate ends the search. Those of other sources are not used.
_ENOUGH = {Source.WHOLE: 0.95, Source.JUDGED: THRESHOLD, Source.KNOWN_WORDS: THRESHOLD}
_CLEAR_LEAD = 3.0


class Recognition(NamedTuple):
    """`text` is None if the clip was rejected. `phonemes` is the best path with no dictionary."""

    text: str | None
    phonemes: str
    confidence: float


class Recognizer:
    """Picks among `phrases`. With none it takes dictation by the n-gram in `arpa`, or hears only
    the requests of a grammar: that of the `application` folder, or with `shell` the bundled one.
    """

    def __init__(
        self,
        phrases: Sequence[str] | None = None,
        on_download: Progress | None = None,
        *,
        shell: bool = False,
        arpa: Path | None = None,
        application: Path | None = None,
    ) -> None:
        if shell + sum(given is not None for given in (phrases, arpa, application)) > 1:
            raise SkopeError(
                "give only one of phrases, the shell's grammar, an application and an ARPA file"
            )
        if phrases is not None and not phrases:
            raise SkopeError("there are no phrases to choose from")
        self._phrases = phrases
        engine = Engine.for_application(application) if application else Engine() if shell else None
        dictates = phrases is None and engine is None
        self._dictation = Dictation.load(arpa or SHIPPED_MODEL) if dictates else None
        self._model, self._judge = AcousticModel.load(on_download), Judge.load(on_download)
        self._decoder = Decoder(engine, self._model, self._judge) if engine else None

    def recognize(self, path: Path) -> Recognition:
        return self.recognize_with_meaning(path)[0]

    def recognize_with_meaning(self, path: Path) -> tuple[Recognition, Frame | None]:
        """The frame is that of a grammar's request, and otherwise None."""
        samples = read_audio(path)
        try:
            scores = self._model.score(samples)
        except NoSpeech:
            return Recognition(None, "", 0.0), None
        phonemes, calibration = scores.best_phonemes(), self._model.calibration
        if self._decoder:
            best = best_request(self._decoder, ScoredClip(samples, scores))
            if best is None or best.confidence < THRESHOLD:
                return Recognition(None, phonemes, best.confidence if best else 0.0), None
            return Recognition(best.reading.text, phonemes, best.confidence), best.reading.frame
        if self._dictation:
            said = self._dictation.read(scores)
            sureness = calibration.confidence(scores, said.phonemes)
            return Recognition(said.text or None, phonemes, sureness), None
        ask = partial(self._judge.opinions, samples)
        choice = choose_phrase(scores, self._phrases or (), calibration, ask)
        return Recognition(choice.text, phonemes, choice.confidence), None


def best_request(decoder: Decoder, clip: ScoredClip) -> Candidate[Parsed] | None:
    """The candidate to go by, for a caller who knows only the grammar and cannot ask back."""
    best = None
    for candidate in decoder.candidates(clip, GrammarOnly(decoder.engine), may_spell=False):
        if candidate.source not in _ENOUGH:
            continue
        reading = candidate.reading
        unknown = [morph for morph in reading.morphs if is_guess(morph.form)]
        # Without its unknown word, 다락방 불 꺼 would be about every light.
        if len(unknown) == len(reading.morphs) or any(m in reading.skipped for m in unknown):
            continue
        first, *others = candidate.ranked
        is_contested = bool(others) and others[0].cost - first.cost < _CLEAR_LEAD
        if candidate.source is Source.WHOLE and is_contested:
            best = best or candidate
        elif candidate.confidence >= _ENOUGH[candidate.source]:
            return candidate
        elif candidate.source is Source.JUDGED or best is None:
            best = candidate
    return best
