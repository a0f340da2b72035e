"""The primitive steps of a plan. Every path is absolute, and no step overwrites anything.

To replace a file, trash it first: `draft.add(Trash(old), Copy(new, old))`.
"""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, slots=True)
class MakeFolder:
    """Make one folder, in a folder that exists."""

    path: Path


@dataclass(frozen=True, slots=True)
class WriteFile:
    path: Path
    content: bytes = b""


@dataclass(frozen=True, slots=True)
class AppendText:
    """Add text in the file's own encoding and line ends, or make the file if there is none.

    Text that ends with a newline is whole lines, and so starts on a line of its own.
    """

    path: Path
    text: str


@dataclass(frozen=True, slots=True)
class Copy:
    """Copy as `cp -a` does. The target is the full new path."""

    source: Path
    target: Path


@dataclass(frozen=True, slots=True)
class Move:
    """Move or rename. The target is the full new path."""

    source: Path
    target: Path


@dataclass(frozen=True, slots=True)
class Trash:
    path: Path


@dataclass(frozen=True, slots=True)
class ChangeMode:
    """Set the permission bits of one file or folder. Like chmod, it follows a link."""

    path: Path
    mode: int


@dataclass(frozen=True, slots=True)
class MakeLink:
    """A relative `points_to` starts from the folder of the link."""

    path: Path
    points_to: Path
    hard: bool = False


@dataclass(frozen=True, slots=True)
class Pack:
    """Names in the archive are relative to `base`. The archive's suffix gives its format."""

    sources: tuple[Path, ...]
    base: Path
    archive: Path


@dataclass(frozen=True, slots=True)
class Unpack:
    archive: Path
    folder: Path


@dataclass(frozen=True, slots=True)
class StopProcess:
    """Send SIGTERM, or SIGKILL with `force`. This alone cannot be undone."""

    pid: int
    name: str
    force: bool = False


Step = (
    MakeFolder
    | WriteFile
    | AppendText
    | Copy
    | Move
    | Trash
    | ChangeMode
    | MakeLink
    | Pack
    | Unpack
    | StopProcess
)
