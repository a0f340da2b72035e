"""The best path through the words of a text, under both connectivity matrices."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from skope.general import sounds
from skope.general.candidates import GUESS, LITERAL, Costs, Finder, clusters_of
from skope.general.place import general_folder
from skope.general.sounds import Match
from skope.general.store import GeneralDictionary, load
from skope.general.tags import is_bound, own_tag
from skope.general.text import Unit, read_units
from skope.hangul.letters import CODAS, with_edges
from skope.hangul.sounds import PAUSE

SPELLED_TEXT = Costs((0, 0, 3500, 6000), word=0, rare_word=0, guess=5000, per_syllable=1500)
SOUNDED_TEXT = Costs((0, 2000, 300, 2500), word=600, rare_word=1000, guess=5000, per_syllable=2300)

_EXACT_SPELLING = SPELLED_TEXT._replace(matches=(0, 0, 10**5, 10**5), rare_word=1000)

_UNITS_PER_NAT = 800
_IMPOSSIBLE = 10**9
_BEAM = 32
_SLIPS_IN_SOUNDED_TEXT = 0.04
_EDGE_ID = 0


class GeneralMorph(NamedTuple):
    text: str
    sejong: str

    @property
    def tag(self) -> str:
        return own_tag(self.sejong)


@dataclass(frozen=True)
class GeneralAnalysis:
    """`spelling` is the text in standard spelling. `cost`, in nats, is for comparing."""

    morphs: tuple[GeneralMorph, ...]
    spelling: str
    cost: float


class GeneralAnalyser:
    """
    `GeneralAnalyser.load().analyze("지울쑤인는파일드를")` has the spelling 지울 수 있는 파일들을,
    and the morphs 지우+ㄹ+수+있+는+파일+들+을.
    """

    def __init__(self, dictionary: GeneralDictionary) -> None:
        self.dictionary = dictionary
        self._finder = Finder(dictionary)
        matrix = dictionary.phoneme_matrix
        self._is_a_sound = ((matrix == Match.PLAIN) | (matrix == Match.SAID)).any(axis=(1, 2))

    @classmethod
    def load(cls, folder: Path | None = None) -> "GeneralAnalyser":
        """With the dictionary that `skope lexicon import` made."""
        return cls(load(folder or general_folder()))

    def analyze(self, text: str, costs: Costs | None = None) -> GeneralAnalysis:
        """The text may be spelled or written as it sounds, with or without spaces."""
        if not (units := read_units(text)):
            return GeneralAnalysis((), "", 0.0)
        clusters = clusters_of(units)
        costs = costs or self._costs_for(units, clusters)
        found = self._finder.find(units, clusters, costs)
        path, cost = self._best_path(found, clusters, costs)
        words = [self._word(candidate, units) for candidate in found[path]]
        spaced = [units[start].spaced for start in found["start"][path]]
        morphs = tuple(morph for _, parts in words for morph in parts)
        return GeneralAnalysis(morphs, _spell(words, spaced), cost / _UNITS_PER_NAT)

    def spelling_cost(self, text: str) -> float:
        """How unlikely the text is as correct spelling, in nats."""
        return self.analyze(text, _EXACT_SPELLING).cost

    def look_up(self, spelling: str) -> list[tuple[GeneralMorph, ...]]:
        """Each way in which the dictionary analyses a word that it lists, the likeliest first."""
        if not (units := read_units(spelling)):
            return []
        found = self._finder.find(units, clusters_of(units), SPELLED_TEXT)
        whole = found[(found["start"] == 0) & (found["end"] == len(units)) & (found["word"] >= 0)]
        words = (self._word(candidate, units) for candidate in np.sort(whole, order="cost"))
        return list(dict.fromkeys(tuple(morphs) for text, morphs in words if text == spelling))

    def _costs_for(self, units: Sequence[Unit], clusters: NDArray[np.int64]) -> Costs:
        """Spelling gives itself away by clusters that nobody says, as in 있는 and 파일을."""
        within_words = [not unit.spaced for unit in units] + [True]
        unsaid = ~self._is_a_sound[clusters[within_words]]
        return SPELLED_TEXT if unsaid.mean() > _SLIPS_IN_SOUNDED_TEXT else SOUNDED_TEXT

    def _best_path(
        self, found: NDArray[Any], clusters: NDArray[np.int64], costs: Costs
    ) -> tuple[list[int], int]:
        last = len(clusters) - 1
        # The two edges of the text join in as candidates: the first and the last.
        opening = -1, 0, LITERAL, 0, _EDGE_ID, _EDGE_ID, 0, sounds.right_edge("", "noun")
        closing = last, last + 1, LITERAL, 0, _EDGE_ID, _EDGE_ID, sounds.left_edge(PAUSE, "free"), 0
        edges = np.array([opening, closing], found.dtype)
        found = np.concatenate([edges[:1], found, edges[1:]])
        left_ids, left_edges = found["left_id"][:, None], found["left_edge"][:, None]
        right_ids, right_edges = found["right_id"], found["right_edge"]
        by_end = np.argsort(found["end"], kind="stable")
        starting = np.searchsorted(found["start"], np.arange(last + 2)).tolist()
        ending = np.searchsorted(found["end"][by_end], np.arange(last + 2)).tolist()
        match_costs = np.array([*costs.matches, _IMPOSSIBLE])
        totals, before = found["cost"].copy(), np.zeros(len(found), np.int64)
        for position, cluster in enumerate(clusters.tolist()):
            lefts = by_end[ending[position] : ending[position + 1]]
            if len(lefts) > _BEAM:
                lefts = lefts[np.argpartition(totals[lefts], _BEAM)[:_BEAM]]
            here = slice(starting[position], starting[position + 1])
            matches = self.dictionary.phoneme_matrix[cluster][left_edges[here], right_edges[lefts]]
            steps = match_costs[matches] + totals[lefts]
            steps += self.dictionary.morpheme_matrix[left_ids[here], right_ids[lefts]]
            before[here] = lefts[steps.argmin(axis=1)]
            totals[here] += steps.min(axis=1)
        path, index = [], int(before[-1])
        while index:
            path.append(index - 1)
            index = int(before[index])
        return path[::-1], int(totals[-1])

    def _word(self, candidate: Any, units: Sequence[Unit]) -> tuple[str, list[GeneralMorph]]:
        covered = units[candidate["start"] : candidate["end"]]
        text = "".join(unit.text for unit in covered)
        if candidate["word"] == LITERAL:
            return text, [GeneralMorph(text, covered[0].tag)]
        if candidate["word"] == GUESS:
            coda = CODAS[candidate["right_edge"] // len(sounds.CODA_KINDS)]
            text = text[:-1] + with_edges(text[-1], covered[-1].onset, coda)
            return text, [GeneralMorph(text, "UNKNOWN")]
        spelling, parts = self.dictionary.entry(int(candidate["word"]))
        return spelling, [GeneralMorph(*part) for part in parts]


def _spell(words: Sequence[tuple[str, list[GeneralMorph]]], spaced: Sequence[bool]) -> str:
    """Spaces stay as they were typed. A text with none gets one before each new word."""
    pieces, previous = [], ""
    has_spaces = any(spaced)
    for (spelling, morphs), was_spaced in zip(words, spaced, strict=True):
        tag = morphs[0].sejong
        is_joined = is_bound(tag) or own_tag(tag) in ("mark", "bracket.close")
        is_joined |= previous in ("", "XPN", "SSO") or (previous == "SN" and tag.startswith("N"))
        pieces.append(" " * (was_spaced if has_spaces else not is_joined) + spelling)
        previous = morphs[-1].sejong
    return "".join(pieces)
