"""Finds a Latin name whose Hangul was read as Korean words: 이미지넷 as 이미지 and 넷."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from dinx.filenames import nfc, stem_of
from dinx.meaning.glance import bare_noun_acted_on
from skope.dictionary.dictionary import Word, known_name
from skope.engine import Reading
from skope.loanwords import sound_matches

_TYPED_WORD = re.compile(r"(?<!\S)[가-힣]{3,}(?!\S)")
_CLINGING_TAGS = ("particle", "ending", "suffix", "verb.light", "verb.auxiliary")
# Each costs a search of the folder by sound.
_MOST_WORDS_TRIED = 2


def cut_names(text: str, reading: Reading, names: Sequence[str]) -> list[Word]:
    """The typed words that the reading takes for Korean, although they say one of the names."""
    if not (suspects := list(islice(_suspects(text, reading), _MOST_WORDS_TRIED))):
        return []
    spellings = {form for name in names if name[0] != "." for form in (name, stem_of(name))}
    return [
        known_name(said)
        for word, particles in suspects
        for said in dict.fromkeys((word, word.removesuffix(particles)))
        if sound_matches(said, spellings)
    ]


def _suspects(text: str, reading: Reading) -> Iterator[tuple[str, str]]:
    """Each typed word that is cut up, or is a bare noun acted on (컨텐츠를), and its particles."""
    bare_noun = bare_noun_acted_on(reading)
    phrases: list[list[str]] = []
    verbs = []
    for morph, piece in zip(reading.morphs, reading.spelling, strict=True):
        if phrases and morph.morpheme.tag.startswith(_CLINGING_TAGS):
            phrases[-1].append(piece.strip())
        else:
            phrases.append([piece.strip()])
        if morph.morpheme.tag.startswith("verb"):
            verbs.append(phrases[-1])
    for word in _TYPED_WORD.findall(nfc(text)):
        is_whole = word != bare_noun and any(word in "".join(phrase) for phrase in phrases)
        if not is_whole and not any(word.endswith("".join(verb)) for verb in verbs):
            last = (phrase for phrase in phrases if word.endswith("".join(phrase)))
            yield word, "".join(next(last, ["", word[-1]])[1:])
