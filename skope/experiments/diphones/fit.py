"""Trains the group network and its sub-networks on one speaker's segmented clips."""

from collections.abc import Callable, Sequence

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy

from skope.experiments.diphones.networks import NO_GROUP, DiphoneNetworks
from skope.experiments.diphones.segments import NO_DIPHONE, Segments
from skope.experiments.diphones.units import GROUPS
from skope.experiments.diphones.windows import BANDS, STEP_FRAMES, filter_bank, windows
from skope.speech.audio import Samples

_EPOCHS = 60
_BATCH = 128
_LEAST_STEPS = 40
_PEAK_RATE = 4e-3
_WEIGHT_DECAY = 0.2
_SMOOTHING = 0.1
# A word is never said twice alike. These stand in for the repetitions that a corpus lacks.
_TEMPO_SPREAD = 0.2
_LOUDNESS_SPREAD = 0.03
_BAND_SPREAD = 0.015


def fit(
    clips: Sequence[tuple[Samples, Segments]], report: Callable[[str], None], epochs: int = _EPOCHS
) -> DiphoneNetworks:
    torch.manual_seed(0)
    networks = DiphoneNetworks([diphone for _, found in clips for diphone in found.diphones])
    banks = [filter_bank(samples) for samples, _ in clips]
    answers = []
    for bank, (_, found) in zip(banks, clips, strict=True):
        places = [
            (group := GROUPS.index(d.group), networks.members[group].index(d))
            for d in found.diphones
        ]
        owners = found.owners(np.arange(len(bank)))
        answers += [(NO_GROUP, 0) if owner == NO_DIPHONE else places[owner] for owner in owners]
    bank, (groups, members) = torch.cat(banks), torch.tensor(answers).T

    loss = _fit_one(networks.group, bank, torch.arange(len(bank)), groups, epochs)
    report(f"Group network: {len(bank)} windows, loss {loss:.2f}")
    for group, (known, sub) in enumerate(zip(networks.members, networks.subs, strict=True)):
        if len(known) > 1 and len(frames := (groups == group).nonzero()[:, 0]):
            loss = _fit_one(sub, bank, frames, members, epochs)
            report(f"Group {GROUPS[group]}: {len(known)} diphones, loss {loss:.2f}")
    return networks.eval()


def _fit_one(
    network: nn.Module, bank: Tensor, frames: Tensor, answers: Tensor, epochs: int
) -> float:
    """Fit to windows around the frames. An epoch draws as many as there are 30 ms steps."""
    steps = max(_LEAST_STEPS, epochs * len(frames) // STEP_FRAMES // _BATCH)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=_WEIGHT_DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, _PEAK_RATE, total_steps=steps)
    for _ in range(steps):
        middles = frames[torch.randint(len(frames), (_BATCH,))]
        heard = windows(bank, middles, torch.exp(_TEMPO_SPREAD * torch.randn(_BATCH)))
        heard = heard + _LOUDNESS_SPREAD * torch.randn(_BATCH, 1, 1)
        heard = heard + _BAND_SPREAD * torch.randn(_BATCH, BANDS, 1)
        loss = cross_entropy(
            network(heard.clamp(min=0)), answers[middles], label_smoothing=_SMOOTHING
        )
        optimiser.zero_grad()
        loss.backward()  # type: ignore[no-untyped-call]
        optimiser.step()
        schedule.step()
    return loss.item()
