"""Finds the mistakes in a lexicon that do not stop it from loading, but silently lose a word."""

from collections.abc import Container, Iterator, Sequence
from pathlib import Path

from skope.dictionary.entries import Morpheme
from skope.dictionary.forms import is_pronounceable, paradigms_of
from skope.dictionary.inflection import inflect
from skope.dictionary.sources import Sources, read_sources, read_words, source_files
from skope.errors import SourceError
from skope.hangul.letters import is_syllable, to_letters


def mistakes(
    folders: Sequence[Path], checked: Sequence[Path], senses: Container[str]
) -> Iterator[SourceError]:
    """The mistakes in the words of `checked`, some of `folders`. The grammar knows `senses`."""
    sources = read_sources(folders)
    for path in (path for path in source_files(checked) if path.suffix == ".words"):
        reported = set()
        for row, morpheme in read_words(path, sources.tags, sources.inflections):
            for cause in _causes(morpheme, sources, senses):
                if (row.line, cause) not in reported:
                    reported.add((row.line, cause))
                    yield row.error(cause)


def _causes(morpheme: Morpheme, sources: Sources, senses: Container[str]) -> Iterator[str]:
    lemma = morpheme.lemma
    if morpheme.sense not in senses:
        yield f"the grammar has no category for the sense '{morpheme.sense}'"
    if not is_pronounceable(lemma):
        if any(map(is_syllable, lemma)):
            yield f"'{lemma}' mixes Hangul syllables with other characters, so it cannot be said"
        return
    paradigms = paradigms_of(morpheme, sources.tags)
    if not inflect(to_letters(lemma.replace(" ", "")), paradigms, sources.inflections):
        yield f"'{lemma}' does not fit the paradigm '{' '.join(paradigms)}', so it has no form"
    is_verb = sources.tags[morpheme.right_tag or morpheme.tag].is_a("verb")
    if is_verb and len(lemma) > 1 and lemma.endswith("다"):
        yield f"'{lemma}' is a dictionary form: a verb is listed by its stem, '{lemma[:-1]}'"
