"""Katz's back-off estimate, with Good-Turing discounts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from skope.ngram.model import BackoffModel, History

RELIABLE_COUNT = 7
"""Counts above this are not discounted."""

_FALLBACK_DISCOUNT = 0.5


def estimate(
    counts: Mapping[History, int], background: Mapping[str, float], background_share: float
) -> BackoffModel:
    """The model of some counts. Its unigram gives a share to a background distribution, which
    brings the tokens that the counted text lacks.
    """
    by_length: dict[int, dict[History, dict[str, int]]] = defaultdict(lambda: defaultdict(dict))
    for ngram, count in counts.items():
        by_length[len(ngram) - 1][ngram[:-1]][ngram[-1]] = count
    unigram = mix([(by_length.pop(0)[()], 1 - background_share), (background, background_share)])
    model = BackoffModel({(): unigram}, {})
    for _, histories in sorted(by_length.items()):
        kept = good_turing(count for seen in histories.values() for count in seen.values())
        for history, seen in histories.items():
            # Where every count is reliable, Katz leaves the unseen nothing. They get one count.
            total = sum(seen.values()) + (min(seen.values()) > RELIABLE_COUNT)
            listed = {token: kept.get(count, count) / total for token, count in seen.items()}
            unlisted = 1 - sum(model.probability(history[1:], token) for token in seen)
            model.following[history] = listed
            model.weights[history] = (1 - sum(listed.values())) / max(unlisted, 1e-9)
    return model


def good_turing(counts: Iterable[int]) -> dict[int, float]:
    """What each unreliable count is taken to be. Together they give up the singletons' share."""
    having = Counter(counts)
    reliable = (RELIABLE_COUNT + 1) * having[RELIABLE_COUNT + 1] / max(having[1], 1)
    kept = {}
    for count in range(1, RELIABLE_COUNT + 1):
        expected = (count + 1) * having[count + 1] / max(having[count], 1)
        estimated = (expected - count * reliable) / (1 - reliable) if reliable < 1 else 0
        # In a small text the counts of counts are too ragged for the formula.
        kept[count] = estimated if 0 < estimated < count else count - _FALLBACK_DISCOUNT
    return kept


def mix(parts: Iterable[tuple[Mapping[str, float], float]]) -> dict[str, float]:
    """One distribution from several tables of weights, each with its share."""
    mixed: dict[str, float] = defaultdict(float)
    for weights, share in parts:
        total = sum(weights.values())
        for token, weight in weights.items():
            mixed[token] += share * weight / total
    total = sum(mixed.values())
    return {token: weight / total for token, weight in mixed.items() if weight}
