"""How well the timing of a phoneme string fits a clip: the relative duration model of ANGIE.

An aligned string becomes a tree of phrase, syllables, syllable parts and phonemes. From the bottom
up, each node's duration is normalised for which children it has, and measured as a share of its
parent's. What is left at the top is the speaking rate, against which the phonemes are measured too.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import exp, inf, log
from pathlib import Path
from statistics import fmean
from typing import NamedTuple, Self

import numpy as np

from skope.acoustic.ctc import align
from skope.acoustic.scores import FrameScores
from skope.errors import SourceError
from skope.hangul.letters import CONSONANTS, GLIDES, VOWELS

_FORMAT = 1
_SYLLABLE = re.compile(
    f"(?P<onset>[{CONSONANTS.replace('ㅇ', '')}]?)(?P<nucleus>[{GLIDES}]?[{VOWELS}])"
    f"(?P<coda>(?:ㅇ|[{CONSONANTS}](?![{GLIDES}{VOWELS}]))*)"
)
_PAUSE_SECONDS = 0.3
# A context's mean and spread start from this many samples of a wider one's.
_PRIOR_SAMPLES = 5
_LEAST_SPREAD = 0.05
_MOST_DEVIATIONS = 3.0


class Node(NamedTuple):
    """Only a phoneme has `seconds` of its own."""

    label: str
    children: tuple["Node", ...] = ()
    seconds: float = 0.0

    @property
    def rule(self) -> str:
        return " ".join([self.label, *(child.label for child in self.children)])

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


def timed_syllables(scores: FrameScores, phonemes: str) -> list[Node] | None:
    """The string's syllables, or None if it cannot fit the clip.

    CTC marks only where a phoneme is, so each lasts until the next. A syllable before a pause or
    the end has no known length, and is left out.
    """
    if (path := align(scores, phonemes)) is None:
        return None
    starts = np.searchsorted(path, 2 * np.arange(len(phonemes)) + 1) * scores.frame_seconds
    seconds = [*np.diff(starts).tolist(), inf]
    leaves = [Node(phoneme, (), length) for phoneme, length in zip(phonemes, seconds, strict=False)]
    syllables = []
    for match in _SYLLABLE.finditer(phonemes):
        if max(seconds[match.start() : match.end()]) < _PAUSE_SECONDS:
            parts = (name for name, text in match.groupdict().items() if text)
            nodes = (Node(name, tuple(leaves[slice(*match.span(name))])) for name in parts)
            syllables.append(Node("syllable", tuple(nodes)))
    return syllables


@dataclass(frozen=True)
class DurationModel:
    """`scales` normalises a node by its rule. `normals` has each measure's mean and spread.

    model = DurationModel.fit(timed_syllables(scores, phonemes) for scores, phonemes in clips)
    best = max(strings, key=lambda s: likelihood[s] - weight * model.cost(scores, s))
    """

    scales: Mapping[str, float]
    normals: Mapping[str, Sequence[float]]

    @classmethod
    def fit(cls, utterances: Iterable[Sequence[Node]]) -> Self:
        utterances = list(utterances)
        nodes = [node for syllables in utterances for s in syllables for node in s.walk()]
        scales: dict[str, float] = {}
        model = cls(scales, {})
        for labels in (("onset", "nucleus", "coda"), ("syllable",)):
            lengths = (
                ((n.label, n.rule), log(model._length(n))) for n in nodes if n.label in labels
            )
            normals = _fit_normals(lengths)
            scales |= {
                rule: exp(normals[rule.split()[0]][0] - mean)
                for rule, (mean, _) in normals.items()
                if rule not in labels
            }
        return cls(scales, _fit_normals(m for s in utterances for m in model._measures(s)))

    @classmethod
    def load(cls, path: Path) -> Self:
        try:
            stored = json.loads(path.read_bytes())
            if stored["format"] != _FORMAT:
                raise ValueError
            return cls(stored["scales"], stored["normals"])
        except OSError as error:
            raise SourceError(path, 1, f"cannot be read: {error.strerror}") from error
        except (ValueError, LookupError, TypeError):
            cause = "is not a duration model of this version; `skope train durations` makes one"
            raise SourceError(path, 1, cause) from None

    def to_json(self) -> str:
        stored = {"format": _FORMAT, "scales": self.scales, "normals": self.normals}
        return json.dumps(stored, ensure_ascii=False)

    def cost(self, scores: FrameScores, phonemes: str) -> float:
        """Nats against the string's timing, beyond what a right string has on average.

        So centred, the cost favours neither long strings nor short ones.
        """
        if (syllables := timed_syllables(scores, phonemes)) is None:
            return inf
        total = 0.0
        for (wide, narrow), value in self._measures(syllables):
            if normal := self.normals.get(narrow) or self.normals.get(wide):
                mean, spread = normal
                total += (min(abs(value - mean) / spread, _MOST_DEVIATIONS) ** 2 - 1) / 2
        return total

    def _length(self, node: Node) -> float:
        """The node's seconds, had it had average children."""
        if not node.children:
            return node.seconds
        return self.scales.get(node.rule, 1.0) * sum(map(self._length, node.children))

    def _measures(self, syllables: Sequence[Node]) -> Iterator[tuple[tuple[str, str], float]]:
        """Each node's log share of its parent, after a wide and a narrow name for its context."""
        if not syllables:
            return
        rate = fmean(map(self._length, syllables))
        for syllable in syllables:
            yield ("phrase", f"phrase {syllable.rule}"), log(self._length(syllable) / rate)
            for node in syllable.walk():
                lengths = list(map(self._length, node.children))
                # The last child's share follows from the others'.
                for index, length in enumerate(lengths[:-1]):
                    names = f"{index} {node.label}", f"{index} {node.rule}"
                    yield names, log(length / sum(lengths))
                for leaf in (child for child in node.children if not child.children):
                    yield (node.label, f"{node.label} {leaf.label}"), log(leaf.seconds / rate)


def _fit_normals(samples: Iterable[tuple[tuple[str, str], float]]) -> dict[str, Sequence[float]]:
    """A mean and a spread for each wide context, and for each narrow one within it."""
    grouped: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for (wide, narrow), value in samples:
        grouped[wide][narrow].append(value)
    normals: dict[str, Sequence[float]] = {}
    for wide, narrows in grouped.items():
        pooled = np.concatenate(list(narrows.values()))
        normals[wide] = float(pooled.mean()), max(float(pooled.std()), _LEAST_SPREAD)
        for narrow, values in narrows.items():
            count = len(values) + _PRIOR_SAMPLES
            mean = (sum(values) + _PRIOR_SAMPLES * pooled.mean()) / count
            squares = sum((value - mean) ** 2 for value in values) + _PRIOR_SAMPLES * pooled.var()
            normals[narrow] = float(mean), max(float(squares / count) ** 0.5, _LEAST_SPREAD)
    return normals
