"""When files were taken: by EXIF, else by a date in the name, else by when they were modified."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple

from dinx.filenames import nfc
from dinx.files.disk.entries import Entry
from dinx.files.plan.overlay import open_without_waiting
from dinx.formats.pictures import date_in, exif_date
from dinx.query.kinds import is_picture, is_shot
from dinx.wording import tr

Source = Literal["exif", "name", "modified"]

_SOURCES: dict[Source, tuple[str, str]] = {
    "exif": ("사진의 촬영 정보(EXIF)", "EXIF"),
    "name": ("이름에 든 날짜", "a date in the name"),
    "modified": ("수정한 때", "the modification time"),
}


class Taken(NamedTuple):
    """`at` is in seconds since the epoch."""

    at: float
    source: Source


def taken(entry: Entry) -> Taken:
    """The date in a document's name may be any date at all, so it counts only for shots."""
    if entry.is_file and is_shot(entry.name):
        path = entry.on_disk if is_picture(entry.name) else None
        at = _by_exif(path, entry.status.st_ino, entry.status.st_ctime_ns) if path else None
        if at is not None:
            return Taken(at, "exif")
        if date := date_in(nfc(entry.name)):
            return Taken(date.timestamp(), "name")
    return Taken(entry.modified, "modified")


@lru_cache(maxsize=1 << 16)
def _by_exif(path: str, inode: int, changed_ns: int) -> float | None:
    """The inode and the time are only there to keep the cache true."""
    with suppress(OSError), open_without_waiting(path) as stream:
        return date.timestamp() if (date := exif_date(stream)) else None
    return None


def source_name(source: Source) -> str:
    return tr(*_SOURCES[source])


def how_dated(entries: Iterable[Entry]) -> list[str]:
    """The note that says where their dates came from, if there are any."""
    counts = Counter(taken(entry).source for entry in entries)
    parts = ", ".join(
        tr(f"{source_name(source)} {count:,}개", f"{source_name(source)} for {count:,}")
        for source in _SOURCES
        if (count := counts[source])
    )
    return [tr(f"날짜의 근거: {parts}.", f"Dated by {parts}.")] if parts else []
