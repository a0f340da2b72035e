"""Whisper's decoder as a second opinion on the texts that a search has found.

Whisper's own transcript of a short command is seldom exact, but it tells well which of a few
given texts was said. It costs a pass through the whole model, so it is asked only in doubt.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Self

from skope.acoustic.confidence import Opinion
from skope.speech.audio import Samples
from skope.speech.download import (
    WHISPER,
    WHISPER_TOKENIZER,
    WHISPER_WEIGHTS,
    ModelUnavailable,
    Progress,
    fetch,
)

if TYPE_CHECKING:
    from skope.acoustic.transcriber import Transcriber

WEIGHT = 0.5
"""What a nat of Whisper's counts for beside one of the frame scores, which heard the same sound."""

Ask = Callable[[Sequence[str]], list[Opinion] | None]
"""Gives opinions of texts for one clip, as `partial(judge.opinions, samples)` does."""


class Judge:
    """`Judge()` has no Whisper, and so no opinion."""

    def __init__(self, transcriber: "Callable[[], Transcriber | None]" = lambda: None) -> None:
        self.transcriber = cache(transcriber)

    @classmethod
    def load(cls, on_progress: Progress | None = None) -> Self:
        """Whisper is opened when first needed. If it cannot be downloaded, there is no opinion."""
        return cls(lambda: _open_whisper(on_progress))

    def opinions(self, samples: Samples, texts: Sequence[str]) -> list[Opinion] | None:
        """What Whisper makes of each text as the whole of what the clip says."""
        transcriber = self.transcriber()
        return transcriber.hear(samples).opinions(texts) if transcriber else None


def best_opinions(ask: Ask, writings: Sequence[Sequence[str]]) -> list[Opinion] | None:
    """The best opinion of each utterance's writings. Whisper expects 30메가 for 삼십 메가."""
    texts = list(dict.fromkeys(text for own in writings for text in own))
    if not (opinions := ask(texts)):
        return None
    by_text = dict(zip(texts, opinions, strict=True))
    return [max(by_text[text] for text in own) for own in writings]


def _open_whisper(on_progress: Progress | None) -> "Transcriber | None":
    from skope.acoustic.transcriber import Transcriber

    try:
        paths = [fetch(WHISPER, name, on_progress) for name in (WHISPER_TOKENIZER, WHISPER_WEIGHTS)]
    except ModelUnavailable:
        return None
    return Transcriber(*paths)
