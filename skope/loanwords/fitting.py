"""Fit the letter model's weights to aligned words, by maximum conditional likelihood."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import torch
from torch import Tensor

from skope.loanwords.examples import Example
from skope.loanwords.features import letter_contexts, state_context
from skope.loanwords.notation import FINAL_STATES, START, STATES, may_follow

_BATCH = 96
_LEARNING_RATE = 0.3
_DROPOUT = 0.3
_LEAST_SEEN = 2
_LEAST_WEIGHT = 0.1
_NO_CONTEXT = 0


class _Batch(NamedTuple):
    """Words of one length. The first axis is the word and the second its letters."""

    importance: Tensor
    letters: Tensor
    contexts: Tensor
    states: Tensor
    sounds: Tensor


class _Field(torch.nn.Module):
    """A random field whose state is the last sound, carried unchanged over silent letters."""

    def __init__(self, sounds: Mapping[str, Sequence[str]], context_count: int) -> None:
        super().__init__()
        width = max(map(len, sounds.values()))
        self.by_context = torch.nn.Parameter(torch.zeros(context_count, width))
        self.by_state = torch.nn.Parameter(torch.zeros(len(sounds), len(STATES), width))
        self.allowed = torch.zeros(len(sounds), len(STATES), width)
        self.leads_to = torch.zeros(len(sounds), width, len(STATES))
        self.final = torch.tensor([float(state in FINAL_STATES) for state in STATES])
        self.allowed[:, :, 0] = 1
        for letter, row in enumerate(sounds.values()):
            for number, sound in enumerate(row[1:], 1):
                follows = [may_follow(state, sound[0]) for state in STATES]
                self.allowed[letter, :, number] = torch.tensor(follows)
                self.leads_to[letter, number, STATES.index(sound[-1])] = 1

    def forward(self, batch: _Batch) -> Tensor:
        """The negative log-likelihood of each word's sounds."""
        kept = (torch.rand(batch.contexts.shape) >= _DROPOUT) & (batch.contexts != _NO_CONTEXT)
        scores = torch.nn.functional.embedding_bag(
            batch.contexts.flatten(0, 1),
            self.by_context,
            mode="sum",
            sparse=True,
            per_sample_weights=kept.flatten(0, 1) / (1 - _DROPOUT),
        ).view(*batch.letters.shape, -1)
        scores = scores - scores.detach().amax(2, keepdim=True)
        right = scores.gather(2, batch.sounds[..., None])[..., 0]
        loss: Tensor = -(right + self.by_state[batch.letters, batch.states, batch.sounds]).sum(1)
        all_links = self.by_state.exp() * self.allowed
        reached = torch.zeros(len(loss), len(STATES))
        reached[:, STATES.index(START)] = 1
        for letters, chances in zip(batch.letters.unbind(1), scores.exp().unbind(1), strict=True):
            links = all_links.index_select(0, letters)
            sounded = ((reached[:, None] @ links) * chances[:, None]) @ self.leads_to[letters]
            reached = sounded[:, 0] + reached * links[:, :, 0] * chances[:, :1]
            total = reached.sum(1, keepdim=True)
            reached, loss = reached / total, loss + total[:, 0].log()
        return loss + (reached @ self.final).log()


def fit(
    examples: Mapping[Example, float],
    sounds: Mapping[str, Sequence[str]],
    epochs: int,
    most_weights: int,
    report: Callable[[str], None],
) -> dict[str, dict[int, float]]:
    """The weights by context and sound, from examples and how much each one counts.

    `sounds` lists what each letter may sound like, silence first.
    """
    torch.manual_seed(0)
    shuffler = random.Random(0)
    seen = Counter(c for word, _ in examples for row in letter_contexts(word) for c in row)
    contexts = ["", *(context for context, count in seen.items() if count >= _LEAST_SEEN)]
    batches = _batches(examples, sounds, {c: n for n, c in enumerate(contexts)}, shuffler)
    field = _Field(sounds, len(contexts))
    optimizer = torch.optim.Adagrad(
        field.parameters(), lr=_LEARNING_RATE, initial_accumulator_value=0.1
    )
    kept = torch.ones_like(field.by_context, dtype=torch.bool)
    for epoch in range(1, epochs + 1):
        shuffler.shuffle(batches)
        total = 0.0
        for batch in batches:
            optimizer.zero_grad()
            loss = field(batch) @ batch.importance
            loss.backward()
            with torch.sparse.check_sparse_tensor_invariants(False):  # type: ignore[no-untyped-call]
                optimizer.step()
            total += loss.item()
            touched = torch.unique(batch.contexts)
            field.by_context.data[touched] *= kept[touched]
        report(f"epoch {epoch}: {total / sum(examples.values()):.3f} nats a word")
        # Pruning half-way leaves the remaining weights time to make up for the lost ones.
        if epoch == (epochs + 1) // 2:
            kept = _most_useful(field.by_context.data, [seen[c] for c in contexts], most_weights)
            field.by_context.data *= kept
    return _table(field, contexts, list(sounds))


def _batches(
    examples: Mapping[Example, float],
    sounds: Mapping[str, Sequence[str]],
    numbers: Mapping[str, int],
    shuffler: random.Random,
) -> list[_Batch]:
    letters = list(sounds)
    by_length = defaultdict(list)
    for word, aligned in shuffler.sample(list(examples), len(examples)):
        by_length[len(word)].append((word, aligned))
    batches = []
    for group in by_length.values():
        for first in range(0, len(group), _BATCH):
            rows = [
                (
                    examples[word, aligned],
                    [letters.index(letter) for letter in word],
                    [[numbers.get(c, _NO_CONTEXT) for c in row] for row in letter_contexts(word)],
                    [STATES.index((START + "".join(aligned[:i]))[-1]) for i in range(len(word))],
                    [sounds[letter].index(s) for letter, s in zip(word, aligned, strict=True)],
                )
                for word, aligned in group[first : first + _BATCH]
            ]
            batches.append(_Batch(*map(torch.tensor, zip(*rows, strict=True))))
    return batches


def _most_useful(weights: Tensor, counts: Sequence[int], most: int) -> Tensor:
    """Which weights to keep: large ones, and smaller ones of contexts that come up often."""
    usefulness = (weights.abs() * torch.tensor(counts)[:, None] ** 0.25).flatten()
    dropped = max(1, len(usefulness) - most)
    return (usefulness > usefulness.kthvalue(dropped).values).view_as(weights)


def _table(
    field: _Field, contexts: Sequence[str], letters: Sequence[str]
) -> dict[str, dict[int, float]]:
    names = [*contexts, *(state_context(c, n) for c in letters for n in range(len(STATES)))]
    weights = torch.cat([field.by_context.data, field.by_state.data.flatten(0, 1)])
    large = weights.abs() > _LEAST_WEIGHT
    table: dict[str, dict[int, float]] = defaultdict(dict)
    for (row, sound), weight in zip(large.nonzero().tolist(), weights[large].tolist(), strict=True):
        table[names[row]][sound] = weight
    return table
