import numpy as np
import pytest

from skope.experiments.lvq import Codebook

# The vector at the origin is of class 3, whose reference comes third.
REFERENCES = np.array([[1.0, 0], [0, 1.1], [-1.2, 0], [0, -5.0]], np.float32)
CODEBOOK = Codebook(REFERENCES, np.array([1, 2, 3, 4]))


def taught(vector, own, rank):
    vectors = np.array([vector], np.float32)
    return CODEBOOK.trained(vectors, np.array([own]), rank, epochs=1, rate=0.1).references


def test_the_own_reference_is_drawn_in_and_all_before_it_are_pushed_away():
    assert taught([0, 0], 3, rank=3) == pytest.approx(
        np.array([[1.1, 0], [0, 1.21], [-1.08, 0], [0, -5.0]])
    )


@pytest.mark.parametrize(
    ("vector", "own", "rank"),
    [([0, 0], 1, 7), ([0, 0], 3, 2), ([0, 0], 4, 7), ([0.9, 0], 2, 7)],
    ids=["already right", "beyond the rank", "far from the window", "close to the winner"],
)
def test_a_vector_that_teaches_nothing(vector, own, rank):
    assert (taught(vector, own, rank) == REFERENCES).all()


def test_k_means_finds_each_cluster_of_a_class():
    centres = np.array([[0, 0], [10, 0], [5, 5]], np.float32)
    vectors = centres.repeat(20, axis=0) + np.random.default_rng(0).normal(0, 0.1, (60, 2))
    codebook = Codebook.clustered(vectors, np.array([7] * 40 + [2] * 20), per_class=2)
    assert codebook.classes.tolist() == [2, 2, 7, 7]
    assert codebook.known[codebook.distances(centres).argmin(axis=1)].tolist() == [7, 7, 2]
    assert codebook.distances(centres).min(axis=1).max() < 0.1


def test_training_moves_a_border_that_the_means_misplace():
    vectors = np.concatenate([np.linspace(-3, 0, 100), np.linspace(0.05, 1, 100)])[:, None]
    classes = np.repeat([0, 1], 100)
    means = Codebook.clustered(vectors, classes, per_class=1)
    before, after = (
        (codebook.distances(vectors).argmin(axis=1) != classes).sum()
        for codebook in (means, means.trained(vectors, classes, rank=2))
    )
    assert after < before / 2
