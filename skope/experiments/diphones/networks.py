"""A TDNN that names the group of the diphone in a window, over one TDNN for each group."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Self

import torch
from safetensors import SafetensorError, safe_open
from safetensors.torch import save
from torch import Tensor, nn

from skope.errors import SkopeError
from skope.experiments.diphones.units import GROUPS, Diphone
from skope.experiments.diphones.windows import BANDS, FRAMES

FORMAT_VERSION = 1
NO_GROUP = len(GROUPS)
"""The group network's answer for a window with no diphone in its middle."""

_GROUP_CHANNELS = 64
_SUB_CHANNELS = 32
_FIRST_DELAYS, _SECOND_DELAYS = 3, 5
_DROPOUT = 0.2


def _tdnn(channels: int, classes: int) -> nn.Sequential:
    return nn.Sequential(
        nn.Conv1d(BANDS, channels, _FIRST_DELAYS),
        nn.BatchNorm1d(channels),
        nn.ReLU(),
        nn.Conv1d(channels, channels, _SECOND_DELAYS),
        nn.BatchNorm1d(channels),
        nn.ReLU(),
        nn.Flatten(),
        nn.Dropout(_DROPOUT),
        # A window holds two or three diphones. A plain sum over time could not tell the middle one.
        nn.Linear(channels * (FRAMES - _FIRST_DELAYS - _SECOND_DELAYS + 2), classes),
    )


class DiphoneNetworks(nn.Module):
    """Knows only the diphones that it is given. `members` lists them by group."""

    def __init__(self, diphones: Sequence[Diphone]) -> None:
        super().__init__()
        self.members = [[d for d in sorted(set(diphones)) if d.group == group] for group in GROUPS]
        self.group = _tdnn(_GROUP_CHANNELS, len(GROUPS) + 1)
        self.subs = nn.ModuleList(_tdnn(_SUB_CHANNELS, max(1, len(m))) for m in self.members)

    @torch.no_grad()
    def classify(self, windows: Tensor) -> list[Diphone | None]:
        """The diphone in the middle of each window, if there is one."""
        groups = self.group(windows).argmax(dim=1)
        found: list[Diphone | None] = [None] * len(windows)
        for group, (members, sub) in enumerate(zip(self.members, self.subs, strict=True)):
            if members and (indices := (groups == group).nonzero()[:, 0].tolist()):
                for index, member in zip(indices, sub(windows[indices]).argmax(dim=1), strict=True):
                    found[index] = members[member]
        return found

    def save(self, path: Path) -> None:
        diphones = json.dumps([d for members in self.members for d in members], ensure_ascii=False)
        about = {"version": str(FORMAT_VERSION), "diphones": diphones}
        draft = path.with_name(f"{path.name}.draft")
        draft.write_bytes(save(self.state_dict(), about))
        draft.replace(path)

    @classmethod
    def load(cls, path: Path) -> Self:
        advice = "`skope train diphones` makes one."
        if not path.is_file():
            raise SkopeError(f"There is no diphone model at {path}. {advice}")
        try:
            with safe_open(path, "pt") as file:
                about = file.metadata()
                listed = json.loads(about["diphones"])
                if int(about["version"]) > FORMAT_VERSION:
                    raise SkopeError(f"{path} was written by a newer SKOPE.")
                networks = cls([Diphone(type_, tuple(parts)) for type_, parts in listed])
                networks.load_state_dict({name: file.get_tensor(name) for name in file.keys()})  # noqa: SIM118
        except (SafetensorError, LookupError, TypeError, ValueError, RuntimeError) as error:
            raise SkopeError(f"{path} is damaged, or is no diphone model. {advice}") from error
        return networks.eval()
