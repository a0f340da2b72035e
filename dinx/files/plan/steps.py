"""The primitive steps of a plan. Every path is absolute, and no step takes a name that is in use.

To replace a file, trash it first: `draft.add(Trash(old), Copy(new, old))`.
"""

import stat
from dataclasses import dataclass, field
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
class Rewrite:
    """Give a file these bytes, through any link. It keeps its mode, owner and attributes.

    `command` is a shell command that makes the same edit, to be shown in place of the bytes.
    """

    path: Path
    content: bytes = field(repr=False)
    command: str = ""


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
    """`twin` is a file with the same contents. Then this one goes only while that one stays."""

    path: Path
    twin: Path | None = None


@dataclass(frozen=True, slots=True)
class Restore:
    """Take something out of the trash. `source` is where it lies there."""

    source: Path
    target: Path


@dataclass(frozen=True, slots=True)
class Erase:
    """Delete for good something that lies in the trash. This cannot be undone."""

    path: Path


@dataclass(frozen=True, slots=True)
class ChangeMode:
    """Set the permission bits of one file or folder.

    Like GNU's chmod, it follows a link, and never takes the set-id bits from a folder.
    """

    path: Path
    mode: int

    def mode_for(self, old_mode: int) -> int:
        """The bits that result, given the `st_mode` before."""
        return self.mode | (old_mode & 0o6000 if stat.S_ISDIR(old_mode) else 0)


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
class Repack:
    """Write an archive again, less the members in `without` and with the sources added."""

    sources: tuple[Path, ...]
    base: Path
    archive: Path
    without: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Unpack:
    """Unpack all of an archive, or put just the named members straight into the folder.

    `trusted` lifts the limits on size and on links that lead outside, for what DINX itself packed.
    """

    archive: Path
    folder: Path
    members: tuple[str, ...] = ()
    trusted: bool = False


@dataclass(frozen=True, slots=True)
class StopProcess:
    """Send SIGTERM, or SIGKILL with `force`. This cannot be undone."""

    pid: int
    name: str
    force: bool = False


@dataclass(frozen=True, slots=True)
class Open:
    """Show a file or folder in its desktop program. No undo closes the window again."""

    path: Path


@dataclass(frozen=True, slots=True)
class RunProgram:
    """Run a program in the terminal, with no shell between. This cannot be undone.

    The first argument is a name on the PATH, or a path from `folder`. `script` is a file that it
    is given to run, which must then still be as it was reviewed.
    """

    arguments: tuple[str, ...]
    folder: Path
    script: Path | None = None


Step = (
    MakeFolder
    | WriteFile
    | AppendText
    | Rewrite
    | Copy
    | Move
    | Trash
    | Restore
    | Erase
    | ChangeMode
    | MakeLink
    | Pack
    | Repack
    | Unpack
    | StopProcess
    | Open
    | RunProgram
)
