"""How to spell a name that is in no dictionary, where the other words are known."""

import math
import re
from typing import Self

from skope.acoustic.clip import ScoredClip
from skope.acoustic.scores import FrameScores
from skope.decoding.dictation import Dictation
from skope.decoding.judge import Judge
from skope.decoding.writing.examples import Examples
from skope.decoding.writing.splices import tidied
from skope.decoding.writing.wording import Wording
from skope.decoding.writing.writer import Writer
from skope.speech.audio import Samples, check_samples
from skope.speech.download import (
    WHISPER,
    WHISPER_TOKENIZER,
    WHISPER_WEIGHTS,
    Progress,
    find_downloaded,
)

_FILES = (WHISPER_TOKENIZER, WHISPER_WEIGHTS)
_NAME = "([가-힣0-9]+(?: [가-힣0-9]+)*)"
_SURE = 0.98

Spellings = list[tuple[str, float]]


class Speller:
    """Spells the unknown stretch of an utterance whose other words are known.

    Speller.load().spell(samples, scores, "", "라는 폴더를 만들어 줘")[0]  # ("정리", -0.1)

    `Speller(Dictation.load())` does without Whisper. Otherwise it is asked unless the units give
    their best spelling a probability above `sure`.
    """

    def __init__(
        self,
        dictation: Dictation,
        judge: Judge | None = None,
        sure: float = _SURE,
    ) -> None:
        self._sure = sure
        self._dictation = dictation
        self._judge = judge or Judge()

    @staticmethod
    def is_downloaded() -> bool:
        """Whether Whisper can be asked with no network."""
        return all(find_downloaded(WHISPER, name) for name in _FILES)

    @classmethod
    def load(cls, on_progress: Progress | None = None, sure: float = _SURE) -> Self:
        """Whisper is opened when first needed. If it cannot be downloaded, the units go alone."""
        return cls(Dictation.load(), Judge.load(on_progress), sure)

    def spell(self, samples: Samples, scores: FrameScores, before: str, after: str) -> Spellings:
        """Spellings of what lies between the two texts, with log-probabilities, best first.

        The name may be several words, of Hangul and digits. `after` follows it directly, so it
        starts with a space unless it starts with a particle. The list may be empty.
        """
        check_samples(samples)
        start, end = map(re.escape, tidied(f"{before} \0{after}").split("\0"))
        frame = re.compile(start + _NAME + end)
        writer = Writer(
            ScoredClip(samples, scores),
            Wording(self._dictation.unigram, Examples()),
            self._dictation,
            self._judge,
            lambda text: frame.fullmatch(text) is not None,
        )
        writer.fill(before, after)
        found = writer.writings(is_judged=False)
        if found and math.exp(found[0].log_probability) <= self._sure and writer.transcribe():
            found = writer.writings()
        return [(frame.sub(r"\1", each.text), each.log_probability) for each in found]
