"""The diphone recogniser as a front end."""

from pathlib import Path
from typing import Self

import numpy as np
import torch

from skope.acoustic.model import NoSpeech
from skope.experiments.diphones.decoding import grouped, positions, pruned
from skope.experiments.diphones.networks import DiphoneNetworks
from skope.experiments.diphones.units import Diphone
from skope.experiments.diphones.windows import STEP_FRAMES, filter_bank, windows
from skope.lattice import PhonemeLattice
from skope.speech.audio import Samples, check_samples


class DiphoneFrontEnd:
    """Hears the one speaker whom its networks were trained on.

    DiphoneFrontEnd.load(Path("me.diphones")).lattice(read_audio("clip.wav"))
    """

    def __init__(self, networks: DiphoneNetworks) -> None:
        self.networks = networks

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(DiphoneNetworks.load(path))

    def diphones(self, samples: Samples) -> list[Diphone | None]:
        """What the networks name at each 30 ms step."""
        check_samples(samples)
        if not np.ptp(samples):
            raise NoSpeech("The clip is silent.")
        bank = filter_bank(samples)
        return self.networks.classify(windows(bank, torch.arange(0, len(bank), STEP_FRAMES)))

    def lattice(self, samples: Samples) -> PhonemeLattice:
        if not (spots := pruned(grouped(self.diphones(samples)))):
            raise NoSpeech("No speech was heard in the clip.")
        return PhonemeLattice.of_alternatives(positions(spots))
