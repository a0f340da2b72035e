import math
import random

import pytest

from skope.ngram.katz import estimate, good_turing
from skope.ngram.model import END, START, count_ngrams


def test_counts_include_the_edges_of_a_sentence():
    assert count_ngrams([["a"]], 3) == {
        ("a",): 1,
        (END,): 1,
        (START, "a"): 1,
        ("a", END): 1,
        (START, "a", END): 1,
    }


def test_good_turing_gives_up_the_share_of_the_singletons():
    having = {1: 1000, 2: 300, 3: 140, 4: 80, 5: 52, 6: 36, 7: 26, 8: 20}
    kept = good_turing(count for count, ngrams in having.items() for _ in range(ngrams))
    assert kept[1] == pytest.approx((0.6 - 0.16) / (1 - 0.16))
    assert sum((count - kept[count]) * having[count] for count in kept) == pytest.approx(1000)


@pytest.mark.parametrize("size", [1, 20, 2000])
def test_every_history_has_a_distribution_that_leaves_out_no_token(size):
    rng = random.Random(size)
    weights = [1 / rank**2 for rank in range(1, 13)]
    sentences = [rng.choices("abcdefghijkl", weights, k=rng.randint(1, 6)) for _ in range(size)]
    model = estimate(count_ngrams(sentences, 3), {"unseen": 1}, 0.1)
    for history in [*model.following, ("unseen", "a")]:
        probabilities = [model.probability(history, token) for token in model.following[()]]
        assert sum(probabilities) == pytest.approx(1)
        assert min(probabilities) > 0
    assert model.probability((), "unseen") == pytest.approx(0.1)
    assert model.cost(("a",), "unknown") == math.inf
