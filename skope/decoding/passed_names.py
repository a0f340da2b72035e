"""Notices a name that was heard as a word to pass over: 하은이, as 아니.

Nothing in the meaning objects to such a word, and the request without its name asks for more.
"""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from skope.acoustic.scores import FrameScores
from skope.decoding.text_fits import text_fits
from skope.dictionary.dictionary import Word
from skope.engine import Reading
from skope.hangul.letters import is_syllable, split_syllable, to_phonemes

_MOST_TRIED = 5
_LEAST_LIKENESS = 0.6
# In nats of sound. A name that was really said can be 7 behind the word that it was heard as.
_CLOSE = 12.0


def with_passed_names(reading: Reading, scores: FrameScores, words: Sequence[Word]) -> list[str]:
    """The texts that have a name for a word that was passed over, and fit the sound nearly as well.

    The best fit comes first.
    """
    if not (texts := list(_with_names(reading, words))):
        return []
    own, *others = text_fits(scores, [reading.text, *texts])
    fitted = sorted(zip(others, texts, strict=True), reverse=True)
    return [text for fit, text in fitted if fit >= own - _CLOSE]


def _with_names(reading: Reading, words: Sequence[Word]) -> Iterator[str]:
    pieces = list(reading.spelling)
    # A single syllable is a hesitation, and too little to be a name.
    places = [n for n, m in enumerate(reading.morphs) if m in reading.skipped and len(m.text) > 1]
    names = {to_phonemes(name): name for name in _as_called(words)} if places else {}
    for place in places:
        before, word, after = "".join(pieces[:place]), pieces[place], "".join(pieces[place + 1 :])
        for sound in get_close_matches(to_phonemes(word), names, _MOST_TRIED, _LEAST_LIKENESS):
            if names[sound] != word.strip():
                yield f"{before} {names[sound]}{after}".lstrip()


def _as_called(words: Sequence[Word]) -> Iterator[str]:
    """A person's name that ends in a consonant takes an 이."""
    for name in (word.morpheme.lemma for word in words):
        if len(name) > 1 and all(map(is_syllable, name)):
            yield from (name, f"{name}이") if split_syllable(name[-1])[2] else (name,)
