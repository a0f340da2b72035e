"""What the changes in the journal did, for a person who asks about them or picks one to undo."""

import os
import stat
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from dinx.files.journal import effects
from dinx.files.journal.stamps import stamp
from dinx.files.journal.store import Change, Store
from dinx.files.printable import split

Deed = Literal["deleted", "moved", "renamed", "copied", "made", "edited", "permitted", "other"]


@dataclass(frozen=True)
class Past:
    change: Change
    deeds: tuple[tuple[Deed, str], ...]
    """What was done to which path. A move gives both of its paths. An undone change has none."""

    @property
    def stands(self) -> bool:
        """Whether there is anything of it left to undo."""
        return self.change.state not in ("undone", "rolled_back")


def recall(store: Store, change: Change) -> Past:
    done = (effect for wave in store.waves(change.token) for effect in wave.effects)
    return Past(change, tuple(deed for effect in done for deed in _deeds(effect)))


def has_made(store: Store, status: os.stat_result) -> bool:
    """Whether a change wrote this file anew. What was copied or unpacked does not count."""
    return any(
        isinstance(effect, effects.Created)
        and effect.original is None
        and tuple(effect.made[""]) == stamp(status)
        and stat.S_ISREG(status.st_mode)
        for change in store.changes(["done"])
        for wave in store.waves(change.token)
        for effect in wave.effects
    )


def _deeds(effect: effects.Effect) -> Iterator[tuple[Deed, str]]:
    match effect:
        case effects.Trashed():
            yield "deleted", effect.source
        case effects.Renamed() | effects.Carried():
            in_place = split(effect.source)[0] == split(effect.target)[0]
            for path in (effect.source, effect.target):
                yield "renamed" if in_place else "moved", path
        case effects.Created(original=str(original)) if original:
            yield "copied", original
            yield "copied", effect.path
        case effects.Created():
            yield "made", effect.path
        case effects.Appended() | effects.Rewritten() | effects.Replaced():
            yield "edited", effect.path
        case effects.ModeChanged():
            yield "permitted", effect.path
        case effects.Erased():
            yield "other", effect.path
