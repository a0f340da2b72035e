"""Witten and Bell's interpolated estimate, for counts from generated requests or a few examples."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from skope.ngram.model import BackoffModel, History

# Generated requests repeat themselves far more than people do, so the share for the unseen is
# multiplied, and never falls below a floor.
_NOVELTY = 3.0
_LEAST_NOVELTY = 0.03
_UNSEEN_TOKEN_COUNT = 5.0


def estimate(counts: Mapping[History, int], prior: BackoffModel | None = None) -> BackoffModel:
    """The model of some trigram counts. What they do not show comes from `prior`, a bigram."""
    seen: dict[History, Counter[str]] = defaultdict(Counter)
    for (first, second, third), count in counts.items():
        seen[first, second][third] += count
        seen[second,][third] += count
        # As in Kneser-Ney, the lowest order counts contexts and not occurrences.
        seen[()][third] += 1
    contexts = seen.pop((), Counter[str]())
    if prior is None:
        total = contexts.total()
        unigram = {token: (n + _UNSEEN_TOKEN_COUNT) / total for token, n in contexts.items()}
        prior = BackoffModel({(): unigram}, {(): _UNSEEN_TOKEN_COUNT / total})
    model = BackoffModel(dict(prior.following), dict(prior.weights))
    for history in sorted(seen, key=len):
        after, novel = seen[history], _NOVELTY * len(seen[history])
        total = after.total()
        rest = max(novel / (total + novel), _LEAST_NOVELTY)
        model.following[history] = {
            token: (1 - rest) * after[token] / total + rest * model.probability(history, token)
            for token in (*after, *prior.following.get(history, ()))
        }
        model.weights[history] = rest * prior.weights.get(history, 1.0)
    return model
