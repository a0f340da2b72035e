"""Morphological analysis of a phoneme lattice: trie search into the triangular table, then both
connectivity checks (Lee and Lee, "SKOPE: A connectionist/symbolic architecture of spoken Korean
processing").
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from skope.dictionary.dictionary import BOUNDARY, Dictionary, Word
from skope.dictionary.entries import Form
from skope.dictionary.forms import is_pronounceable
from skope.dictionary.trie import Trie
from skope.errors import LimitExceeded
from skope.hangul.letters import BORROWED, VOWELS
from skope.lattice import Joint, LiteralArc, PhonemeLattice
from skope.morphology.lattice import Morph, MorphemeLattice

MAX_MORPHS = 60_000
MORPH_COST = 1.0
_SOUND_CHANGE_COST = 0.4
_SPACE_INSIDE_COST = 1.5
_STRAY_SPACE_COST = 1.2
_MISSING_SPACE_COST = 0.25
_SPLIT_SYLLABLE_COST = 1.0
_PARTICLE_IN_A_NAME_COST = 4.0
_SPLIT_WORD_COST = 1.8
_STAND_ALONE = ("adverb", "interjection")
_LISTED_AS_NAME_COST = 0.4
_MOST_MISHEARD = 7.0
"""How much more one morph's phonemes may cost than the likeliest ones in their place."""


class Table:
    """The morphs that a lattice holds, each with the cost of the best legal path through it."""

    def __init__(
        self, lattice: PhonemeLattice, dictionary: Dictionary, words: Sequence[Word] = ()
    ) -> None:
        self._nodes = lattice.nodes
        self._dictionary = dictionary
        added = [form for word in words for form in dictionary.forms_of(word)]
        self._tries = [dictionary.trie, Trie.of(form for form in added if form.phonemes)]
        self._last = len(lattice.nodes) - 1
        self._ahead = lattice.costs_ahead()
        self._before: dict[Morph, float] = {}
        self._after: dict[Morph, float] = {}
        self._starting: dict[int, list[Morph]] = defaultdict(list)
        self._search_forward()
        self._score_backward()
        firsts = (morph for morph in self._starting[0] if morph in self._after)
        self.best_cost = min((self._through(morph) for morph in firsts), default=math.inf)

    def _through(self, morph: Morph) -> float:
        return self._before[morph] + morph.cost + self._after[morph]

    def _search_forward(self) -> None:
        # Morphs that end alike are one state, so that each successor is checked against it once.
        arrivals: dict[int, dict[object, tuple[float, Form]]] = defaultdict(dict)
        arrivals[0][None] = 0.0, BOUNDARY
        for start in range(self._last):
            if not (states := sorted(arrivals[start].values(), key=lambda state: state[0])):
                continue
            _check_size(len(self._before))
            for morph in self._enrol(start):
                for cost, left in states:
                    if self._dictionary.junction(left, morph.form):
                        self._before[morph] = cost
                        self._starting[start].append(morph)
                        key = _right_side(morph.form)
                        if cost + morph.cost < arrivals[morph.end].get(key, (math.inf,))[0]:
                            arrivals[morph.end][key] = cost + morph.cost, morph.form
                        break

    def _score_backward(self) -> None:
        onward: dict[int, list[tuple[float, Form]]] = {self._last: [(0.0, BOUNDARY)]}
        for start in range(self._last - 1, -1, -1):
            leaving = []
            for morph in self._starting.get(start, ()):
                for cost, right in onward[morph.end]:
                    if self._dictionary.junction(morph.form, right):
                        self._after[morph] = cost
                        leaving.append((morph.cost + cost, morph.form))
                        break
            onward[start] = sorted(leaving, key=lambda state: state[0])

    def _enrol(self, start: int) -> Iterator[Morph]:
        found: dict[tuple[Form, int], float] = {}
        for trie, position, spaces, cost in self._trie_search(start):
            for form in trie.forms:
                total = cost + _SPACE_INSIDE_COST * max(spaces - _spaces_in(form), 0)
                total += 0.0 if form.written else _SOUND_CHANGE_COST
                found[form, position] = min(total, found.get((form, position), math.inf))
        for arc in self._nodes[start].literals:
            found.update(((form, arc.end), cost) for form, cost in self._literal_forms(arc))
        for (form, end), cost in found.items():
            cost += MORPH_COST + form.morpheme.cost + self._joint_cost(form, start)
            yield Morph(form, start, end, cost)

    def _trie_search(self, start: int) -> Iterator[tuple[Trie, int, int, float]]:
        """Breadth first, so that the many alignments of one prefix in a dense lattice are one."""
        bound = self._ahead[start] + _MOST_MISHEARD
        for root in reversed(self._tries):
            level = {(root, start, 0): 0.0}
            while level:
                deeper: dict[tuple[Trie, int, int], float] = {}
                for (trie, position, spaces), cost in level.items():
                    yield trie, position, spaces, cost
                    node = self._nodes[position]
                    spaces += position > start and node.joint is Joint.SPACE
                    for phoneme, end, arc_cost in node.phonemes:
                        if phoneme in trie.children and cost + arc_cost + self._ahead[end] <= bound:
                            key = trie.children[phoneme], end, spaces
                            deeper[key] = min(cost + arc_cost, deeper.get(key, math.inf))
                level = deeper

    def _literal_forms(self, arc: LiteralArc) -> Iterator[tuple[Form, float]]:
        is_looked_up = arc.kind in ("name", "mark") and not arc.text.startswith("<")
        listed = self._dictionary.spelled(arc.text) if is_looked_up else ()
        for form in listed:
            yield form._replace(morpheme=form.morpheme._replace(lemma=arc.text)), 0.0
        for form in self._dictionary.spelled(f"<{arc.kind}>"):
            morpheme = form.morpheme._replace(lemma=arc.text, value=arc.text)
            if arc.kind == "unknown" and is_pronounceable(arc.text[-1]):
                # 회의 + 록을 is no way to cut a word if the particle does not fit the guess.
                last = self._dictionary.forms_of(Word(form.morpheme, arc.text[-1]))[0]
                form = form._replace(offers=last.offers)
            cost = arc.cost + _LISTED_AS_NAME_COST * bool(listed)
            if arc.kind == "unknown":
                # 파일의 에러 is far likelier two phrases than one name.
                inner = (word[1:] for word in arc.text.split()[:-1])
                particles = self._dictionary.particles
                cost += _PARTICLE_IN_A_NAME_COST * sum(word.endswith(particles) for word in inner)
            yield form._replace(morpheme=morpheme), cost

    def _joint_cost(self, form: Form, start: int) -> float:
        joint = self._nodes[start].joint
        spacing = self._dictionary.tags[form.morpheme.tag].spacing
        shares_a_syllable = form.letters.startswith((BORROWED, *VOWELS))
        if joint is Joint.SPACE:
            return _STRAY_SPACE_COST * (spacing == "bound") * (1 + 3 * shares_a_syllable)
        cost = _MISSING_SPACE_COST * (spacing == "free")
        if joint is Joint.SYLLABLE and form.morpheme.tag in _STAND_ALONE and len(form.letters) < 4:
            # The 안 of 초안 is no negation, and the 에 of 안에 no filler.
            cost += _SPLIT_WORD_COST
        if joint is not Joint.UNMARKED and shares_a_syllable != (joint is Joint.INSIDE):
            # Liaison carries a coda over to an ending all the time, and to a new word less often.
            cost += _SPLIT_SYLLABLE_COST * (1.5 if spacing == "bound" else 2.5)
        return cost

    def lattice(self, beam: float) -> MorphemeLattice:
        """The morphs on paths that cost at most `beam` more than the best.

        A position becomes one node for each set of morphs that may come next, so the parser needs
        no matrix of its own.
        """
        kept: dict[int, list[Morph]] = defaultdict(list)
        for morph in self._after:
            # Rounding keeps a path whole where its cost falls right on the edge of the beam.
            if round(self._through(morph) - self.best_cost, 6) <= beam:
                kept[morph.start].append(morph)

        def node_after(form: Form, position: int) -> tuple[int, tuple[int, ...]]:
            followers = enumerate(kept.get(position, ()))
            return position, tuple(
                i for i, m in followers if self._dictionary.junction(form, m.form)
            )

        sides = {m: (_right_side(m.form), m.end) for morphs in kept.values() for m in morphs}
        alike = {side: m for m, side in sides.items()}
        after = {side: node_after(m.form, m.end) for side, m in alike.items()}
        ends = {m: after[side] for m, side in sides.items()}
        nodes = sorted({node_after(BOUNDARY, 0), *ends.values()})
        _check_size(sum(len(followers) for _, followers in nodes))
        number = {node: index for index, node in enumerate(nodes)}
        morphs = [
            Morph(m.form, number[node], number[ends[m]], m.cost, self._through(m) - self.best_cost)
            for node in nodes
            for m in (kept[node[0]][index] for index in node[1])
        ]
        return MorphemeLattice(tuple(morphs), len(nodes) - 1)


def _check_size(morphs: int) -> None:
    if morphs > MAX_MORPHS:
        raise LimitExceeded(
            f"the lattice can be read in too many ways: over {MAX_MORPHS} morphs",
            korean=f"읽을 수 있는 형태소가 {MAX_MORPHS:,}개를 넘습니다",
        )


def _right_side(form: Form) -> tuple[str, frozenset[str], str]:
    return form.right_tag, form.offers, form.right_sound


def _spaces_in(form: Form) -> int:
    """Names are said in several words more freely than they are written."""
    lemma = form.morpheme.lemma
    return len(lemma) if form.morpheme.tag == "noun.name.known" else lemma.count(" ")
