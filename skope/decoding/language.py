"""The n-gram that steers the search, for an application that has trained none.

Requests end and join their words much alike in any domain. So the bundled requests give a bigram
of particles, endings and parts of speech, and the application's `examples.txt` refines it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator

from skope.decoding.readings import read_aloud
from skope.dictionary.entries import Morpheme
from skope.engine import NARROW_BEAM, Engine
from skope.errors import SkopeError
from skope.morphology.ngram import EDGE, class_of, count_trigrams, read_counts
from skope.ngram.model import BackoffModel, History
from skope.ngram.witten_bell import estimate
from skope.resources import TRIGRAMS, Row, read_table
from skope.typed import read_text

EXAMPLES = "examples.txt"

# A class that is this rare in the bundled requests tells less than its part of speech does.
_LEAST_COUNT = 200
_OPEN_TAGS = ("noun.common", "noun.verbal", "noun.counter", "verb.action", "verb.descriptive")
_UNSEEN_SHARE = 0.1
# A word that the grammar has no category for can only stand for speech that is no request.
_UNGRAMMATICAL_WEIGHT = 0.02


def language_of(engine: Engine) -> BackoffModel:
    return engine.trigram or estimate(count_trigrams(_examples(engine)), _general_bigram(engine))


def example_rows(engine: Engine) -> Iterator[Row]:
    paths = (folder / EXAMPLES for folder in engine.folders)
    return (row for path in paths if path.is_file() for row in read_table(path))


def _examples(engine: Engine) -> Iterator[list[Morpheme]]:
    for row in example_rows(engine):
        try:
            analysis = engine.analyze(read_text(read_aloud(" ".join(row.cells))))
            reading = next(engine.readings(analysis), None)
        except SkopeError as error:
            raise row.error(str(error)) from error
        morphs = reading.morphs if reading else analysis.lattice(NARROW_BEAM).best_path()
        yield [morph.morpheme for morph in morphs]


def _general_bigram(engine: Engine) -> BackoffModel:
    counts = read_counts(TRIGRAMS)
    seen: Counter[str] = Counter()
    for (_, _, name), count in counts.items():
        seen[name] += count
    senses = engine.grammar.signs.keys() | engine.grammar.skippable.keys()
    own = {EDGE: 1.0} | {
        class_of(form.morpheme): 1.0 if form.morpheme.sense in senses else _UNGRAMMATICAL_WEIGHT
        for form in (*engine.dictionary.forms, *engine.dictionary.spelled("<unknown>"))
    }

    def group_of(name: str) -> str:
        tag = name.rpartition("/")[2]
        if tag in ("noun.name.known", "noun.name.literal"):
            return "noun.common"
        return tag if tag in _OPEN_TAGS or seen[name] < _LEAST_COUNT else name

    after: dict[str, Counter[str]] = defaultdict(Counter)
    for (_, before, name), count in counts.items():
        after[group_of(before)][group_of(name)] += count
    sizes = Counter(map(group_of, own))
    unigram = {name: weight / sum(own.values()) for name, weight in own.items()}

    def following(group: str) -> dict[str, float]:
        shares = {n: own[n] * after[group][group_of(n)] / sizes[group_of(n)] for n in own}
        if not (total := sum(shares.values())):
            return unigram
        return {
            name: (1 - _UNSEEN_SHARE) * share / total + _UNSEEN_SHARE * unigram[name]
            for name, share in shares.items()
        }

    by_group = {group: following(group) for group in sizes}
    table: dict[History, dict[str, float]] = {(name,): by_group[group_of(name)] for name in own}
    # The words of the moment are in no lexicon.
    return BackoffModel(table | {(): unigram}, {(): 1 / len(own)})
