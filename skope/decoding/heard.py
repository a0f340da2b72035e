"""The morpheme lattice of a clip: the best hypotheses, rescored by exact CTC likelihood."""

from bisect import insort
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, pairwise
from math import inf

from skope.acoustic.ctc import align, log_likelihoods, states_in_pauses
from skope.acoustic.scores import FrameScores, unit_ids
from skope.decoding.beam import Hypothesis, Search, Settings, is_guess
from skope.decoding.network import HESITATION, Network
from skope.decoding.spotting import Spotter, Spotting
from skope.decoding.written import with_digits
from skope.dictionary.dictionary import Dictionary, Word
from skope.dictionary.entries import Form
from skope.hangul.letters import SILENT, is_syllable, to_hangul
from skope.morphology.lattice import Morph, MorphemeLattice, spell
from skope.morphology.ngram import class_of
from skope.ngram.model import BackoffModel

_MOST_HYPOTHESES = 16
_HASTY_WIDTH, _HASTY_BEAM = 56, 16.0
_MOST_CONTEXTS = 4000
_OTHER_SENSE_COST = 0.3
# A real 음 comes with a pause. Without one it is a syllable of a name, as in 여름.
_FLUENT_HESITATION_COST = 7.0
# 주어 and 하여 are written, but people say 줘 and 해.
_UNCONTRACTED_COST = 2.5


class Heard:
    """Offers lattices as the table for typed text does."""

    def __init__(self, ranked: Sequence[tuple[float, Hypothesis]], senses: "_Senses") -> None:
        self.ranked = ranked
        self._senses = senses

    @property
    def best(self) -> Hypothesis:
        return self.ranked[0][1]

    def with_costs(self, hypotheses: Sequence[tuple[float, Hypothesis]]) -> "Heard":
        return Heard(sorted(hypotheses, key=lambda pair: pair[0]), self._senses)

    def lattice(self, beam: float) -> MorphemeLattice:
        """The hypotheses within `beam` of the best, sharing their common beginnings."""
        close = [
            pair for pair in self.ranked[:_MOST_HYPOTHESES] if pair[0] <= self.ranked[0][0] + beam
        ]
        nodes: dict[tuple[Form, ...], int] = {(): 0}
        # A morph belongs to the best hypothesis that holds it, and the last bears what is left.
        arcs: list[tuple[Form, int, int | None, float, float]] = []
        reached = [0.0]
        for total, (forms, costs) in close:
            regret = total - close[0][0]
            for index, (form, cost) in enumerate(zip(forms, costs, strict=True)):
                start = nodes[forms[:index]]
                if index == len(forms) - 1:
                    arcs.append((form, start, None, total - reached[start], regret))
                elif forms[: index + 1] not in nodes:
                    nodes[forms[: index + 1]] = len(nodes)
                    reached.append(reached[start] + cost)
                    arcs.append((form, start, len(nodes) - 1, cost, regret))
        morphs = [
            Morph(sense, start, end or len(nodes), cost + _cost_of_sense(sense, form), regret)
            for form, start, end, cost, regret in sorted(arcs, key=lambda arc: arc[1])
            for sense in self._senses.of(form)
        ]
        return MorphemeLattice(tuple(morphs), len(nodes))


def _cost_of_sense(sense: Form, heard: Form) -> float:
    """A sense that the lexicon makes rarer is rarer in speech too."""
    if sense is heard:
        return 0.0
    return max(_OTHER_SENSE_COST, sense.morpheme.cost - heard.morpheme.cost)


class _Senses:
    """The n-gram picks one of the words that sound alike, but that choice is the parser's."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._alike: dict[object, list[Form]] = defaultdict(list)
        for form in (form for form in dictionary.forms if form.spoken):
            self._alike[self.key(form)].append(form)

    @staticmethod
    def key(form: Form) -> object:
        return form.morpheme.tag, form.right_tag, unit_ids(form.phonemes), form.wants, form.offers

    def of(self, form: Form) -> list[Form]:
        # Words that merely sound alike after a sound change, as 알리 and 날리 can, stay apart.
        alike = self._alike.get(self.key(form), ()) if form.letters else ()
        edges = form.left_sound, form.right_sound
        return [form, *(f for f in alike if f != form and (f.left_sound, f.right_sound) == edges)]


class SpeechAnalyser:
    def __init__(
        self, dictionary: Dictionary, ngram: BackoffModel, settings: Settings | None = None
    ) -> None:
        self.settings = settings or Settings()
        self._dictionary = dictionary
        self._ngram = ngram
        self._senses = _Senses(dictionary)
        self.network = lru_cache(maxsize=2)(self._network)

    def _network(self, words: tuple[Word, ...]) -> Network:
        return Network(self._dictionary, self._ngram, words)

    def spot(
        self,
        scores: FrameScores,
        words: Sequence[Word] = (),
        drowned: Sequence[range] = (),
        spare: Sequence[range] = (),
    ) -> Spotting | None:
        """The phrases that are clear in a clip, which as a whole may not be."""
        return Spotter(self.network(tuple(words)), self.settings).spot(scores, drowned, spare)

    def only(self, hypothesis: Hypothesis) -> Heard:
        """Spotted phrases, as the parser takes them."""
        return Heard([(sum(hypothesis.costs), hypothesis)], self._senses)

    def text(self, hypothesis: Hypothesis, as_said: bool = False) -> str:
        """In standard spelling. `as_said` writes a Latin name in Hangul, as it was heard."""
        forms = map(_in_hangul, hypothesis.forms) if as_said else hypothesis.forms
        return "".join(spell(_in_a_row(forms), self._dictionary.tags))

    def as_typed(self, hypothesis: Hypothesis) -> list[str]:
        """A piece of text for each form, with numbers in digits."""
        morphs = _in_a_row(hypothesis.forms)
        return with_digits(morphs, spell(morphs, self._dictionary.tags))

    def without_guesses(self, hypothesis: Hypothesis) -> str:
        pieces = zip(self.as_typed(hypothesis), hypothesis.forms, strict=True)
        return "".join(" " if is_guess(form) else piece for piece, form in pieces)

    def analyze(
        self,
        scores: FrameScores,
        words: Sequence[Word] = (),
        may_guess: bool = True,
        is_finished: bool = True,
        is_hasty: bool = False,
    ) -> Heard:
        """A hasty search takes less than half of the time, and finds the same in clear speech."""
        network = self.network(tuple(words))
        network.forget_beyond(_MOST_CONTEXTS)
        settings = self.settings if may_guess else replace(self.settings, guess_cost=inf)
        if is_hasty:
            settings = replace(settings, width=_HASTY_WIDTH, beam=_HASTY_BEAM)
        found = Search(network, settings).run(scores, is_finished)
        strings = list({hypothesis.phonemes: None for hypothesis in found})
        fits = dict(zip(strings, log_likelihoods(scores, strings).tolist(), strict=True))
        best: dict[object, tuple[float, Hypothesis]] = {}
        for hypothesis in found:
            cost = sum(hypothesis.costs) - self.settings.acoustic_scale * fits[hypothesis.phonemes]
            cost += _UNCONTRACTED_COST * sum(map(_is_uncontracted, pairwise(hypothesis.forms)))
            # The spellings of one unknown name would crowd out every other hypothesis.
            words_said = tuple(
                (f.letters and f.morpheme.lemma, f.morpheme.tag, f.letters)
                for f in hypothesis.forms
            )
            if cost < best.get(words_said, (inf,))[0]:
                best[words_said] = cost, hypothesis
        ranked: list[tuple[float, Hypothesis]] = []
        for cost, hypothesis in sorted(best.values(), key=lambda pair: pair[0]):
            if len(ranked) >= _MOST_HYPOTHESES and cost > ranked[_MOST_HYPOTHESES - 1][0]:
                break
            cost += _FLUENT_HESITATION_COST * _fluent_hesitations(hypothesis, scores)
            insort(ranked, (cost, hypothesis), key=lambda pair: pair[0])
        return Heard(ranked, self._senses)


def _in_a_row(forms: Iterable[Form]) -> list[Morph]:
    return [Morph(form, index, index + 1, 0.0) for index, form in enumerate(forms)]


def _is_uncontracted(pair: tuple[Form, Form]) -> bool:
    stem, ending = pair
    return (
        stem.right_tag.startswith("verb")
        and stem.letters.endswith(("ㅜ", "ㅗ", "ㅣ", "ㅎㅏ"))
        and ending.letters.startswith(tuple(SILENT + vowel for vowel in ("ㅓ", "ㅏ", "yㅓ")))
    )


def _in_hangul(form: Form) -> Form:
    if not form.letters or all(map(is_syllable, form.morpheme.lemma.replace(" ", ""))):
        return form
    return form._replace(morpheme=form.morpheme._replace(lemma=to_hangul(form.letters)))


def _fluent_hesitations(hypothesis: Hypothesis, scores: FrameScores) -> int:
    """How many of its fillers are neither drawn out nor next to a pause."""
    ends = accumulate(len(form.phonemes) for form in hypothesis.forms)
    fillers = [
        (end - len(form.phonemes), end - 1)
        for form, end in zip(hypothesis.forms, ends, strict=True)
        if class_of(form.morpheme) == HESITATION
    ]
    if not fillers or (path := align(scores, hypothesis.phonemes)) is None:
        return 0
    paused = states_in_pauses(scores, path)
    return sum(
        not any(2 * first <= state <= 2 * last + 2 for state in paused) for first, last in fillers
    )
