"""Morphological analysis of a phoneme lattice: trie search into the triangular table, then both
connectivity checks (Lee and Lee, "SKOPE: A connectionist/symbolic architecture of spoken Korean
processing").
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import itemgetter

from skope.dictionary.dictionary import BOUNDARY, Dictionary, Word
from skope.dictionary.entries import Form, Morpheme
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
_TIE = 0.01
_REMEMBERED_LITERALS = 2000
_MOST_MISHEARD = 7.0
"""How much more one morph's phonemes may cost than the likeliest ones in their place."""


class Table:
    """The morphs that a lattice holds, each with the cost of the best legal path through it."""

    def __init__(
        self, lattice: PhonemeLattice, dictionary: Dictionary, words: Sequence[Word] = ()
    ) -> None:
        self._nodes = lattice.nodes
        self._dictionary = dictionary
        added = [form for word in dict.fromkeys(words) for form in dictionary.forms_of(word)]
        self._tries = [dictionary.trie, Trie([form for form in added if form.phonemes])]
        self._last = len(lattice.nodes) - 1
        self._ahead = lattice.costs_ahead()
        # By start, each morph that a legal path reaches, with the cost of the best one so far.
        self._reached: dict[int, list[tuple[Morph, float]]] = defaultdict(list)
        # Each morph that such a path also leaves, with the cost of the best one through it.
        self._through: list[tuple[Morph, float]] = []
        self._search_forward()
        self._score_backward()
        firsts = (cost for morph, cost in self._through if morph.start == 0)
        self.best_cost = min(firsts, default=math.inf)

    def _search_forward(self) -> None:
        # Morphs that end alike are one state, so that each successor is checked against it once.
        arrivals: dict[int, dict[object, tuple[float, Form]]] = defaultdict(dict)
        arrivals[0][None] = 0.0, BOUNDARY
        junction, count = self._dictionary.junction, 0
        for start in range(self._last):
            if not (states := sorted(arrivals[start].values(), key=itemgetter(0))):
                continue
            _check_size(count)
            for form, end, own in self._enrol(start):
                for cost, left in states:
                    if junction(left, form):
                        own += MORPH_COST + form.morpheme.cost + self._joint_cost(form, start)
                        self._reached[start].append((Morph(form, start, end, own), cost))
                        key = _right_side(form)
                        if cost + own < arrivals[end].get(key, (math.inf,))[0]:
                            arrivals[end][key] = cost + own, form
                        break
            count += len(self._reached[start])

    def _score_backward(self) -> None:
        onward: dict[int, list[tuple[float, Form]]] = {self._last: [(0.0, BOUNDARY)]}
        junction = self._dictionary.junction
        for start in range(self._last - 1, -1, -1):
            leaving = []
            for morph, before in self._reached.get(start, ()):
                for cost, right in onward[morph.end]:
                    if junction(morph.form, right):
                        self._through.append((morph, before + morph.cost + cost))
                        leaving.append((morph.cost + cost, morph.form))
                        break
            onward[start] = sorted(leaving, key=itemgetter(0))

    def _enrol(self, start: int) -> list[tuple[Form, int, float]]:
        """The forms that start here, each with its end and the cost of its sounds."""
        cheapest: dict[tuple[Trie, int], list[tuple[int, float]]] = defaultdict(list)
        for trie, end, spaces, cost in self._trie_search(start):
            cheapest[trie, end].append((spaces, cost))
        found = []
        for (trie, end), ways in cheapest.items():
            for form in trie.forms:
                total = math.inf
                for spaces, cost in ways:
                    if spaces:
                        cost += _SPACE_INSIDE_COST * max(spaces - _spaces_in(form), 0)
                    if cost < total:
                        total = cost
                found.append((form, end, total if form.written else total + _SOUND_CHANGE_COST))
        for arc in self._nodes[start].literals:
            found += [(form, arc.end, cost) for form, cost in self._literal_forms(arc)]
        return found

    def _trie_search(self, start: int) -> Iterator[tuple[Trie, int, int, float]]:
        """Breadth first, so that the many alignments of one prefix in a dense lattice are one."""
        bound = self._ahead[start] + _MOST_MISHEARD
        nodes, ahead = self._nodes, self._ahead
        for root in reversed(self._tries):
            level = {(root, start, 0): 0.0}
            while level:
                deeper: dict[tuple[Trie, int, int], float] = {}
                for (trie, position, spaces), cost in level.items():
                    if trie.forms:
                        yield trie, position, spaces, cost
                    (joint, arcs, _), children = nodes[position], trie.children
                    spaces += position > start and joint is Joint.SPACE
                    for phoneme, end, arc_cost in arcs:
                        if phoneme in children and cost + arc_cost + ahead[end] <= bound:
                            key = children[phoneme], end, spaces
                            deeper[key] = min(cost + arc_cost, deeper.get(key, math.inf))
                level = deeper

    def _literal_forms(self, arc: LiteralArc) -> Iterator[tuple[Form, float]]:
        is_looked_up = arc.kind in ("name", "mark") and not arc.text.startswith("<")
        listed = self._dictionary.spelled(arc.text) if is_looked_up else ()
        for form in listed:
            yield form._replace(morpheme=form.morpheme._replace(lemma=arc.text)), 0.0
        cost = arc.cost + _LISTED_AS_NAME_COST * bool(listed)
        if arc.kind == "unknown" and " " in arc.text:
            # 파일의 에러 is far likelier two phrases than one name.
            inner = (word[1:] for word in arc.text.split()[:-1])
            particles = self._dictionary.particles
            cost += _PARTICLE_IN_A_NAME_COST * sum(word.endswith(particles) for word in inner)
        for form in _open_class_forms(self._dictionary, arc.kind, arc.text):
            yield form, cost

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

    def best_path(self) -> list[Morph]:
        return self.lattice(_TIE).best_path()

    def lattice(self, beam: float) -> MorphemeLattice:
        """The morphs on paths that cost at most `beam` more than the best.

        A position becomes one node for each set of morphs that may come next, so the parser needs
        no matrix of its own.
        """
        kept: dict[int, list[Morph]] = defaultdict(list)
        for (form, start, end, own, _), cost in self._through:
            # Rounding keeps a path whole where its cost falls right on the edge of the beam.
            if (regret := cost - self.best_cost) < beam + 1 and round(regret, 6) <= beam:
                kept[start].append(Morph(form, start, end, own, regret))

        def node_after(form: Form, position: int) -> tuple[int, tuple[int, ...]]:
            followers = enumerate(kept.get(position, ()))
            return position, tuple(
                i for i, m in followers if self._dictionary.junction(form, m.form)
            )

        after: dict[object, tuple[int, tuple[int, ...]]] = {}
        ends: dict[int, list[tuple[int, tuple[int, ...]]]] = defaultdict(list)
        for start, starting in kept.items():
            for morph in starting:
                if (side := (_right_side(morph.form), morph.end)) not in after:
                    after[side] = node_after(morph.form, morph.end)
                ends[start].append(after[side])
        nodes = sorted({node_after(BOUNDARY, 0), *after.values()})
        _check_size(sum(len(followers) for _, followers in nodes))
        number = {node: index for index, node in enumerate(nodes)}
        morphs = [
            Morph(m.form, index, number[ends[start][follower]], m.cost, m.regret)
            for index, (start, followers) in enumerate(nodes)
            for follower in followers
            for m in [kept[start][follower]]
        ]
        return MorphemeLattice(tuple(morphs), len(nodes) - 1)


@lru_cache(_REMEMBERED_LITERALS)
def _open_class_forms(dictionary: Dictionary, kind: str, text: str) -> list[Form]:
    """The text as a member of an open class, such as the names."""
    forms = []
    for form in dictionary.spelled(f"<{kind}>"):
        offers, (_, tag, sense, _, *rest) = form.offers, form.morpheme
        if kind == "unknown" and is_pronounceable(text[-1]):
            # 회의 + 록을 is no way to cut a word if the particle does not fit the guess.
            offers = dictionary.shapes_of(Word(form.morpheme, text[-1]))
        morpheme = Morpheme._make((text, tag, sense, text, *rest))
        forms.append(form._replace(morpheme=morpheme, offers=offers))
    return forms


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
