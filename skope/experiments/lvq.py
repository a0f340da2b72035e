"""Modified LVQ2, after Makino, Ito, Endo and Kido: reference vectors that learn from mistakes."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

Vectors = NDArray[np.float32]
Classes = NDArray[np.intp]

_K_MEANS_ROUNDS = 10
_VECTORS_PER_REFERENCE = 8


@dataclass(frozen=True, slots=True, eq=False)
class Codebook:
    """Reference vectors, [references, width], and the class of each, in ascending order.

    codebook = Codebook.clustered(vectors, classes).trained(vectors, classes, rank=7)
    codebook.known[codebook.distances(new_vectors).argmin(axis=1)]  # their classes
    """

    references: Vectors
    classes: Classes

    @classmethod
    def clustered(cls, vectors: Vectors, classes: Classes, per_class: int = 15) -> Self:
        """The k-means of each class. A class with few vectors gets fewer than `per_class`."""
        rng = np.random.default_rng(0)
        known = np.unique(classes)
        means = [_k_means(vectors[classes == name], per_class, rng) for name in known]
        return cls(np.concatenate(means), np.repeat(known, [len(found) for found in means]))

    @property
    def known(self) -> Classes:
        return np.unique(self.classes)

    def distances(self, vectors: Vectors) -> Vectors:
        """From each vector to the nearest reference of each `known` class, squared."""
        starts = np.searchsorted(self.classes, self.known)
        return np.minimum.reduceat(_squared_distances(vectors, self.references), starts, axis=1)

    def trained(
        self,
        vectors: Vectors,
        classes: Classes,
        rank: int,
        epochs: int = 8,
        rate: float = 0.05,
        window: float = 0.3,
    ) -> Self:
        """The codebook after training. With `rank` 2 this is Kohonen's LVQ2.

        A vector teaches if its own class comes 2nd to `rank`-th, and it lies within the window
        around the midpoint between the winner and its own class's reference. That reference is
        drawn towards it, and the reference of every class that came before is pushed away.
        """
        references, known = self.references.copy(), self.known
        starts = np.searchsorted(self.classes, known)
        ends = np.searchsorted(self.classes, known, side="right")
        least_ratio = (1 - window) / (1 + window)
        rng = np.random.default_rng(0)
        order = np.concatenate([rng.permutation(len(vectors)) for _ in range(epochs)])
        for step, index in enumerate(order):
            offsets = vectors[index] - references
            lengths = np.sqrt(np.einsum("ij,ij->i", offsets, offsets))
            nearest = np.minimum.reduceat(lengths, starts)
            own = np.searchsorted(known, classes[index])
            ahead = np.flatnonzero(nearest < nearest[own])
            if not 0 < len(ahead) < rank or nearest.min() <= least_ratio * nearest[own]:
                continue
            alpha = rate * (1 - step / len(order))
            for moved in (own, *ahead):
                reference = starts[moved] + lengths[starts[moved] : ends[moved]].argmin()
                references[reference] += (alpha if moved == own else -alpha) * offsets[reference]
        return type(self)(references, self.classes)


def _k_means(vectors: Vectors, most: int, rng: np.random.Generator) -> Vectors:
    count = min(most, max(1, len(vectors) // _VECTORS_PER_REFERENCE))
    means = vectors[rng.choice(len(vectors), count, replace=False)]
    for _ in range(_K_MEANS_ROUNDS):
        owners = _squared_distances(vectors, means).argmin(axis=1)
        for owner in np.unique(owners):
            means[owner] = vectors[owners == owner].mean(axis=0)
    return means


def _squared_distances(vectors: Vectors, references: Vectors) -> Vectors:
    lengths = np.square(vectors).sum(axis=1)[:, None] + np.square(references).sum(axis=1)
    return np.asarray(np.maximum(lengths - 2 * vectors @ references.T, 0))
