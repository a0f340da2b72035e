"""Finds out whether adapting helps, on readings that it was not fitted to."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from skope.acoustic.adaptation.reading import Network, Reading
from skope.acoustic.adaptation.tuning import tuned
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.tdnn import Tdnn

FOLDS = 3

Method = Callable[[Tdnn, Sequence[Reading]], Network]


@dataclass(frozen=True, slots=True)
class Trial:
    """Errors among the held-out phonemes, and how many nats likelier their texts became."""

    phonemes: int
    errors_before: int
    errors_after: int
    gain: float

    @property
    def helps(self) -> bool:
        return self.errors_after < self.errors_before and self.gain > 0


def try_out(tdnn: Tdnn, readings: Sequence[Reading], method: Method = tuned) -> Trial:
    """Hear each third of the readings with a network adapted to the other two."""
    before = after = 0
    gain = 0.0
    for fold in range(FOLDS):
        network = method(tdnn, [r for index, r in enumerate(readings) if index % FOLDS != fold])
        for reading in readings[fold::FOLDS]:
            general, personal = reading.scores(tdnn), reading.scores(network)
            before += reading.errors(general)
            after += reading.errors(personal)
            old, new = (log_likelihoods(s, [reading.phonemes])[0] for s in (general, personal))
            # Both are -inf for a text that cannot fit its clip.
            gain += float(new - old) if new != old else 0.0
    return Trial(sum(len(reading.phonemes) for reading in readings), before, after, gain)
