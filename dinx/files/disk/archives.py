"""Reading zip and tar archives, without trusting anything in them."""

import io
import os
import stat
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, BinaryIO

from dinx.files.errors import explained
from dinx.files.printable import printable, quoted
from dinx.formats.encoding import narrow_codec
from dinx.problems import Failure, Refusal
from dinx.wording import attach, tr

if TYPE_CHECKING:
    import tarfile
    import zipfile

    from dinx.files.plan.draft import Draft

MOST_BYTES = 16 << 30
MOST_MEMBERS = 200_000
MOST_DEPTH = 100
# Past this size, an archive may also grow no more than this many times.
ALWAYS_ALLOWED_BYTES, MOST_GROWTH = 256 << 20, 200

_ZIP_ENCRYPTED, _ZIP_UTF8 = 0x1, 0x800
_ZIP_FROM_UNIX = 3
_LONGEST_LINK = 4096


@dataclass(frozen=True)
class Member:
    """One entry of an archive. `name` is its path there, and `modified` is in epoch seconds."""

    name: str
    mode: int
    """With the file type, as in `st_mode`."""
    size: int
    modified: float
    points_to: str | None
    """Where a symbolic link leads or, for a regular file, the member it is a hard link to."""
    open: Callable[[], IO[bytes]] = field(repr=False, compare=False)
    """Works only while the archive is open."""

    @property
    def is_folder(self) -> bool:
        return stat.S_ISDIR(self.mode)

    @property
    def is_link(self) -> bool:
        return stat.S_ISLNK(self.mode)

    @property
    def safe_mode(self) -> int:
        """Without set-id bits, and with enough for the owner to use and remove it."""
        return self.mode & ~0o7000 | (0o700 if self.is_folder else 0o400)

    @property
    def modified_ns(self) -> int:
        return int(min(max(0, self.modified), 2**32) * 10**9)


def list_archive(draft: "Draft", path: Path) -> list[Member]:
    """The entries of a zip or tar archive, in its own order."""
    with explained(path), draft.open(path) as stream, opened(stream, str(path)) as members:
        return list(members)


@contextmanager
def opened(stream: BinaryIO, path: str) -> Iterator[Iterator[Member]]:
    """The members, within the limits. Damage found while they are read becomes a Failure."""
    import lzma
    import tarfile
    import zipfile
    import zlib

    size = stream.seek(0, os.SEEK_END)
    stream.seek(0)
    # Not `is_zipfile`, which also says yes to a tar that ends with a zip.
    is_zip = stream.read(4) in (b"PK\3\4", b"PK\5\6", b"PK\7\10")
    stream.seek(0)
    damage = (tarfile.TarError, zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError)
    try:
        if is_zip:
            with zipfile.ZipFile(stream) as zip_file:
                yield _limited(_zip_members(zip_file, path), size, path)
        else:
            with tarfile.open(fileobj=stream, encoding="utf-8") as tar:
                yield _limited((_tar_member(tar, info) for info in tar), size, path)
    except (*damage, ValueError, OverflowError, NotImplementedError, MemoryError, OSError) as error:
        # gzip and bz2 report bad data as an OSError that has no number.
        if isinstance(error, OSError) and error.errno:
            raise
        raise Failure(
            tr(
                f"{attach(quoted(path), '은')} 손상되었거나 zip, tar 형식이 아닙니다.",
                f"{quoted(path)} is damaged, or is not a zip or tar archive that DINX can read.",
            )
        ) from error


def layout(members: Iterator[Member], path: str) -> dict[str, Member | None]:
    """What unpacking makes, by relative path, parents first. None is a folder that is implied.

    Raises Refusal unless all of it stays inside the target folder and no entry hides another.
    """
    made: dict[str, Member | None] = {}
    for member in members:
        parts = _parts(member.name)
        is_known_kind = member.is_folder or member.is_link or stat.S_ISREG(member.mode)
        if parts is None or not is_known_kind or not _link_stays_inside(member, parts, made):
            raise _unsafe(path, member)
        if not parts:
            if member.is_folder:
                continue
            raise _unsafe(path, member)
        for depth in range(1, len(parts)):
            above = made.setdefault("/".join(parts[:depth]), None)
            if above and not above.is_folder:
                raise _unsafe(path, member)
        name = "/".join(parts)
        if name in made:
            earlier = made[name]
            if not member.is_folder or (earlier and not earlier.is_folder):
                raise _unsafe(path, member)
        made[name] = member
        if len(made) > MOST_MEMBERS:
            raise _too_many(path)
    return made


def hard_link_source(member: Member) -> str | None:
    """The key in the layout of the file that this member is another name for."""
    if member.is_link or member.points_to is None:
        return None
    return "/".join(_parts(member.points_to) or ())


def _parts(name: str) -> list[str] | None:
    parts = [part for part in name.split("/") if part not in ("", ".")]
    escapes = name.startswith("/") or ".." in parts
    return None if escapes or "\0" in name or len(parts) > MOST_DEPTH else parts


def _link_stays_inside(member: Member, parts: list[str], made: dict[str, Member | None]) -> bool:
    if member.points_to is None:
        return True
    if (source := hard_link_source(member)) is not None:
        original = made.get(source)
        return original is not None and stat.S_ISREG(original.mode)
    steps = [step for step in member.points_to.split("/") if step not in ("", ".")]
    climbs = steps.count("..")
    # A ".." after a name could climb out of another link, to anywhere.
    only_climbs_first = ".." not in steps[climbs:]
    is_relative = member.points_to[:1] not in ("", "/") and "\0" not in member.points_to
    return is_relative and only_climbs_first and climbs < len(parts)


def _limited(members: Iterator[Member], packed_size: int, path: str) -> Iterator[Member]:
    allowed = min(MOST_BYTES, max(ALWAYS_ALLOWED_BYTES, MOST_GROWTH * packed_size))
    total = 0
    for count, member in enumerate(members, 1):
        total += member.size
        if count > MOST_MEMBERS:
            raise _too_many(path)
        if total > allowed:
            raise Refusal(
                tr(
                    f"{attach(quoted(path), '은')} 풀면 한도인 {allowed >> 20:,} MiB를 넘습니다.",
                    f"{quoted(path)} would unpack to more than the limit of {allowed >> 20:,} MiB.",
                )
            )
        yield member


def _zip_members(archive: "zipfile.ZipFile", path: str) -> Iterator[Member]:
    infos = archive.infolist()
    # zipfile reads an unflagged name as CP437, which loses no byte. Korean Windows writes CP949.
    unflagged = [info.filename.encode("cp437") for info in infos if not info.flag_bits & _ZIP_UTF8]
    codec = narrow_codec(b"\n".join(unflagged))
    for info in infos:
        if info.flag_bits & _ZIP_ENCRYPTED:
            raise Failure(
                tr(
                    f"{quoted(path)}에는 암호가 걸려 있어 열 수 없습니다.",
                    f"{quoted(path)} is protected by a password, so DINX cannot open it.",
                )
            )
        name = info.filename
        if not info.flag_bits & _ZIP_UTF8:
            name = name.encode("cp437").decode(codec, "surrogateescape")
        mode = info.external_attr >> 16
        if info.create_system != _ZIP_FROM_UNIX:
            name, mode = name.replace("\\", "/"), 0
        points_to = None
        if name.endswith("/"):
            mode = stat.S_IFDIR | (stat.S_IMODE(mode) or 0o777)
        elif stat.S_ISLNK(mode):
            with archive.open(info) as link:
                points_to = os.fsdecode(link.read(_LONGEST_LINK))
        else:
            mode = stat.S_IFREG | (stat.S_IMODE(mode) or 0o666)
        modified = time.mktime((*info.date_time, 0, 0, -1))
        reader = partial(archive.open, info)
        yield Member(name.rstrip("/") or name, mode, info.file_size, modified, points_to, reader)


def _tar_member(archive: "tarfile.TarFile", info: "tarfile.TarInfo") -> Member:
    if info.isdir():
        kind = stat.S_IFDIR
    elif info.issym():
        kind = stat.S_IFLNK
    else:
        kind = stat.S_IFREG if info.isreg() or info.islnk() else stat.S_IFIFO
    points_to = _tar_name(info.linkname) if info.issym() or info.islnk() else None
    mode = kind | stat.S_IMODE(info.mode)

    def reader() -> IO[bytes]:
        return archive.extractfile(info) or io.BytesIO()

    return Member(_tar_name(info.name), mode, max(info.size, 0), info.mtime, points_to, reader)


def _tar_name(name: str) -> str:
    raw = os.fsencode(name)
    if raw.decode("utf-8", "replace") == name:
        return name
    return raw.decode(narrow_codec(raw), "surrogateescape")


def _too_many(path: str) -> Refusal:
    return Refusal(
        tr(
            f"{quoted(path)}의 항목이 한도인 {MOST_MEMBERS:,}개를 넘습니다.",
            f"{quoted(path)} has more than the limit of {MOST_MEMBERS:,} entries.",
        )
    )


def _unsafe(path: str, member: Member) -> Refusal:
    name = printable(member.name[:200])
    return Refusal(
        tr(
            f"{quoted(path)}의 '{name}' 항목은 폴더 밖을 가리키거나, 다른 항목과 겹치거나, "
            "특수 파일이라서 풀지 않습니다.",
            f"{quoted(path)} is not unpacked: its entry '{name}' leads outside the folder, "
            "overlaps another entry or is a special file.",
        )
    )
