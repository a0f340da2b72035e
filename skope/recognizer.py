"""From an audio file to text: any Korean, one of a caller's phrases, or a shell request."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from skope.acoustic.confidence import THRESHOLD, confidence
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.acoustic.scores import FrameScores
from skope.decoding.dictation.decoder import SHIPPED_MODEL, Dictation
from skope.decoding.phrases import choose_phrase
from skope.errors import SkopeError
from skope.resources import TRIGRAMS
from skope.speech.audio import read_audio
from skope.speech.download import Progress


class Recognition(NamedTuple):
    """`text` is None if the clip was rejected. `phonemes` is the best path with no dictionary."""

    text: str | None
    phonemes: str
    confidence: float


class Recognizer:
    """Picks among `phrases`. With none it takes dictation by the n-gram in `arpa`, or with `shell`
    hears only requests of the bundled grammar.
    """

    def __init__(
        self,
        phrases: Sequence[str] | None = None,
        on_download: Progress | None = None,
        *,
        shell: bool = False,
        arpa: Path | None = None,
    ) -> None:
        if (phrases is not None) + shell + (arpa is not None) > 1:
            raise SkopeError("give only one of phrases, the shell's grammar and an ARPA file")
        if phrases is not None and not phrases:
            raise SkopeError("there are no phrases to choose from")
        self._phrases = phrases
        dictates = phrases is None and not shell
        self._dictation = Dictation.load(arpa or SHIPPED_MODEL) if dictates else None
        self._model = AcousticModel.load(on_download)
        if shell:
            from skope.decoding.heard import SpeechAnalyser
            from skope.engine import Engine

            self._engine = Engine()
            self._analyser = SpeechAnalyser(self._engine.dictionary, TRIGRAMS)

    def recognize(self, path: Path) -> Recognition:
        try:
            scores = self._model.score(read_audio(path))
        except NoSpeech:
            return Recognition(None, "", 0.0)
        if self._dictation:
            said = self._dictation.read(scores)
            sureness = confidence(scores, said.phonemes)
            return Recognition(said.text or None, scores.best_phonemes(), sureness)
        if self._phrases is None:
            return self._by_grammar(scores)
        choice = choose_phrase(scores, self._phrases)
        return Recognition(choice.text, scores.best_phonemes(), choice.confidence)

    def _by_grammar(self, scores: FrameScores) -> Recognition:
        attempts = self._engine.attempts(self._analyser.analyze(scores))
        best = next((reading for attempt in attempts for reading in attempt), None)
        if best is None or all(morph.morpheme.sense == "guess" for morph in best.morphs):
            return Recognition(None, scores.best_phonemes(), 0.0)
        sureness = confidence(scores, best.phonemes)
        return Recognition(
            best.text if sureness >= THRESHOLD else None, scores.best_phonemes(), sureness
        )
