"""Writing out the contents of an archive."""

import os
import stat
from collections.abc import Callable, Mapping

from dinx.files.disk import archives
from dinx.files.disk.system import set_modified, write_all
from dinx.files.errors import Stale
from dinx.files.plan.overlay import open_without_waiting
from dinx.files.plan.steps import Unpack

_CHUNK = 1 << 20


def unpack(
    archive: str, step: Unpack, places: Mapping[str, str], on_bytes: Callable[[int], None]
) -> None:
    """Make each top-level entry at the new path that `places` gives for its name."""

    def place(name: str) -> str:
        top, slash, rest = name.partition("/")
        return places[top] + slash + rest

    with (
        open_without_waiting(archive) as stream,
        archives.opened(stream, archive, step.trusted) as members,
    ):
        layout = archives.layout(members, archive, step.members, step.trusted)
        if {name for name in layout if "/" not in name} != places.keys():
            raise Stale(archive)
        for name, member in layout.items():
            if member is None:
                os.mkdir(place(name))
            elif member.is_folder:
                os.mkdir(place(name), stat.S_IMODE(member.safe_mode))
            elif member.same_as:
                os.link(place(member.same_as), place(name))
            elif member.points_to:
                os.symlink(member.points_to, place(name))
            else:
                _write(member, place(name), on_bytes)
    for name, member in layout.items():
        if member:
            set_modified(place(name), member.modified_ns)


def _write(member: archives.Member, path: str, on_bytes: Callable[[int], None]) -> None:
    flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL
    descriptor = os.open(path, flags, stat.S_IMODE(member.safe_mode))
    try:
        # No member gives more than its size, which the limits have counted.
        with member.open() as content:
            while piece := content.read(_CHUNK):
                write_all(descriptor, piece)
                on_bytes(len(piece))
    finally:
        os.close(descriptor)
