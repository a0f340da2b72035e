"""The words that may come next in a request, by the connectivity matrices and the trigram."""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import count

from skope.dictionary.dictionary import BOUNDARY
from skope.dictionary.entries import Form
from skope.engine import Engine
from skope.hangul.letters import strip_marks, to_phonemes
from skope.morphology.lattice import Morph, spell
from skope.morphology.ngram import EDGE, class_of, read_trigram
from skope.resources import GRAMMARS
from skope.typed import read_text

_MOST_STEPS = 2500
_MOST_MORPHS_IN_A_WORD = 4
_SPARE_WORDS = 3
_CLASSES_TRIED = 20
_SYNONYM_COST = 2.0
_CONTEXT_BEAM = 3.0
# A line may stop where no sentence can, as after 수정한. Any word can take a name after it.
_STAND_IN = "x.y"

_Forms = tuple[Form, ...]


class Predictor:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._ngram = read_trigram(GRAMMARS / "shell" / "trigrams.tsv")
        self._forms: dict[str, list[tuple[float, Form]]] = defaultdict(list)
        for form in engine.dictionary.forms:
            if form.written and _keeps_its_spelling(form):
                members = self._forms[class_of(form.morpheme)]
                # The lexicon lists the usual word of each sense first.
                is_synonym = bool(members) and members[0][1].morpheme.lemma != form.morpheme.lemma
                members.append((form.morpheme.cost + _SYNONYM_COST * is_synonym, form))
        self._ranked = cache(self._rank)

    def words(self, before: str, begun: str, most: int) -> list[str]:
        """Whole words that may follow `before` and that start with `begun`, likeliest first."""
        found: dict[tuple[str, ...], str] = {}
        for forms in self._search(self._contexts(before), to_phonemes(begun)):
            word = "".join(self._pieces(forms)).strip()
            if not word.startswith(begun):
                continue
            # Of 보이어 and 보여, people write the shorter.
            key = forms[0].morpheme.lemma, *map(_class, forms)
            found[key] = min(found.get(key, word), word, key=len)
            if len(found) > most + _SPARE_WORDS:
                break
        return [word for word in dict.fromkeys(found.values()) if word != begun][:most]

    def _contexts(self, before: str) -> dict[_Forms, float]:
        """The ways in which the last two morphs of the text can be read, each with its cost."""
        lattice = self._engine.analyze(read_text(f"{before} {_STAND_IN}")).lattice(_CONTEXT_BEAM)
        reached: dict[int, dict[_Forms, float]] = defaultdict(dict)
        reached[0][BOUNDARY, BOUNDARY] = 0.0
        contexts: dict[_Forms, float] = {}
        for morph in lattice.morphs:
            if morph.end == lattice.last and morph.morpheme.lemma == _STAND_IN:
                contexts |= reached[morph.start]
            for forms, cost in reached[morph.start].items():
                total = cost + morph.cost + self._cost(forms, morph.form)
                pair = forms[1], morph.form
                reached[morph.end][pair] = min(total, reached[morph.end].get(pair, total))
        return contexts

    def _search(self, contexts: dict[_Forms, float], begun: str) -> Iterator[_Forms]:
        """Words, cheapest first. An entry of the queue is a context and the word so far."""
        order = count()
        queue = sorted((cost, next(order), forms, False) for forms, cost in contexts.items())
        for _ in range(_MOST_STEPS):
            if not queue:
                return
            cost, _, forms, is_whole = heapq.heappop(queue)
            if is_whole:
                yield forms[2:]
                continue
            for step, longer, ends in self._steps(forms, begun):
                heapq.heappush(queue, (cost + step, next(order), longer, ends))

    def _steps(self, forms: _Forms, begun: str) -> Iterator[tuple[float, _Forms, bool]]:
        """Each morph that may lengthen the word, and the cheapest way for the word to end here."""
        word, last = forms[2:], forms[-1]
        wanted = begun[sum(len(form.phonemes) for form in word) :]
        may_stop = self._engine.dictionary.junction(last, BOUNDARY)
        endings = [self._cost(forms, BOUNDARY)] if may_stop else []
        for cost, form in self._followers(forms, wanted):
            is_new_word = last is BOUNDARY or self._pieces((last, form))[1].startswith(" ")
            if word and is_new_word:
                endings.append(cost)
            elif (word or is_new_word) and len(word) < _MOST_MORPHS_IN_A_WORD:
                yield cost, (*forms, form), False
        if endings and not wanted and word:
            yield min(endings), forms, True

    def _followers(self, forms: _Forms, wanted: str) -> Iterator[tuple[float, Form]]:
        """The forms that may come next, and that agree with the phonemes still `wanted`."""
        ranked = self._ranked(self._history(forms))
        for cost, name in ranked if wanted else ranked[:_CLASSES_TRIED]:
            for own, form in self._forms[name]:
                # Synonyms would crowd out other meanings, so they come only when begun.
                agrees = _agree(form.phonemes, wanted) if wanted else own < _SYNONYM_COST
                if agrees and self._engine.dictionary.junction(forms[-1], form):
                    yield cost + own, form

    def _pieces(self, forms: _Forms) -> list[str]:
        return spell([Morph(form, 0, 0, 0.0) for form in forms], self._engine.dictionary.tags)

    def _history(self, forms: _Forms) -> tuple[str, ...]:
        return self._ngram.history_of(*map(_class, forms[-2:]))

    def _cost(self, forms: _Forms, form: Form) -> float:
        return self._ngram.cost(self._history(forms), _class(form))

    def _rank(self, history: tuple[str, ...]) -> list[tuple[float, str]]:
        return sorted((self._ngram.cost(history, name), name) for name in self._forms)


def _class(form: Form) -> str:
    return EDGE if form is BOUNDARY else class_of(form.morpheme)


def _keeps_its_spelling(form: Form) -> bool:
    return form.phonemes == strip_marks(form.letters)


def _agree(first: str, second: str) -> bool:
    return first.startswith(second) or second.startswith(first)
