"""The back-off n-gram, however it was estimated."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

START = "<s>"
END = "</s>"

History = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class BackoffModel:
    """A token that a history does not list has its probability after the next shorter history,
    times the history's weight. The empty history lists the whole vocabulary.
    """

    following: dict[History, dict[str, float]]
    weights: dict[History, float]

    @property
    def order(self) -> int:
        return 1 + max(map(len, self.following))

    def history_of(self, *tokens: str) -> History:
        """The longest end of the tokens that is a history. Paths with the same one can merge."""
        ends = (tokens[start:] for start in range(len(tokens) + 1))
        return next(end for end in ends if end in self.following)

    def probability(self, history: History, token: str) -> float:
        weight = 1.0
        for start in range(len(history) + 1):
            listed = self.following.get(history[start:], {})
            if token in listed:
                return weight * listed[token]
            weight *= self.weights.get(history[start:], 1.0)
        return weight * (() in self.weights)

    def cost(self, history: History, token: str) -> float:
        """In nats. An unknown token costs infinity, unless the empty history has a weight."""
        probability = self.probability(history, token)
        return -math.log(probability) if probability else math.inf


def count_ngrams(sentences: Iterable[Sequence[str]], order: int) -> Counter[History]:
    """How often each run of up to `order` tokens occurs, between `START` and `END`."""
    counts: Counter[History] = Counter()
    for sentence in sentences:
        tokens = (START, *sentence, END)
        for end in range(2, len(tokens) + 1):
            counts.update(tokens[start:end] for start in range(max(0, end - order), end))
    return counts
