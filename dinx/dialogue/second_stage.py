"""The second stage of hearing, which spells the new names and free text in a request."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.dialogue.typed import understand_text
from dinx.meaning.context import Context
from dinx.meaning.glance import guessed, outline
from skope.acoustic.clip import ScoredClip
from skope.dictionary.dictionary import Word
from skope.engine import Engine
from skope.speech.download import Progress

if TYPE_CHECKING:
    from skope.decoding.speller import Speller

_SPELLINGS_TRIED = 4


class SecondStage:
    def __init__(self, engine: Engine, on_download: Progress | None) -> None:
        self._engine = engine
        self._on_download = on_download
        self._speller: Speller | None = None

    def respelled(
        self, verdict: Verdict, clip: ScoredClip, context: Context, taught: Sequence[Word]
    ) -> list[Verdict]:
        """Spell each word that holds a new name, and read the text so spelled.

        The word is spelled with its particles, as sound alone cannot cut 정리라는 from 정이라는.
        """
        from skope.decoding.speller import Speller

        self._speller = self._speller or Speller.load(self._on_download)
        reading = verdict.reading
        pieces, spellings = list(reading.spelling), []
        for start in to_spell(verdict):
            end = next((i for i in range(start + 1, len(pieces)) if pieces[i][:1] == " "), None)
            before, after = "".join(pieces[:start]), "".join(pieces[end:]) if end else ""
            ranked = self._speller.spell(clip.samples, clip.scores, before, after)
            if not ranked:
                return []
            spellings = [(f"{before} {w}{after}", -fit) for w, fit in ranked[:_SPELLINGS_TRIED]]
            pieces[start:end] = [f" {ranked[0][0]}"] + [""] * ((end or len(pieces)) - start - 1)
        verdicts = []
        for text, doubt in spellings:
            # A spelling that turns the request into another one has spelled more than a name.
            for spelled in understand_text(text, context, self._engine, taught).verdicts[:1]:
                if outline(spelled.reading.frame) == outline(reading.frame):
                    verdicts.append(replace(spelled, cost=reading.cost + doubt))
        return verdicts


def to_spell(verdict: Verdict) -> list[int]:
    """The places of the guesses, and of Korean words that serve as new names.

    The first stage favours the words that it knows, but a new name is no likelier to be one.
    """
    if not isinstance(verdict.outcome, Proposal):
        return []
    new_names = {name for name in verdict.outcome.finding.new_names if not name.isascii()}
    morphs = verdict.reading.morphs
    named = (place for place, morph in enumerate(morphs) if morph.morpheme.lemma in new_names)
    return sorted({*guessed(morphs), *named})
