"""Reading zip and tar archives and single compressed files, without trusting anything in them."""

import io
import os
import stat
import struct
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import IO, TYPE_CHECKING, BinaryIO, Protocol, cast

from dinx.files.errors import explained
from dinx.files.printable import is_within, printable, quoted
from dinx.formats.encoding import narrow_codec
from dinx.problems import Failure, Question, Refusal
from dinx.wording import attach, tr

if TYPE_CHECKING:
    import tarfile
    import zipfile

MOST_BYTES = 16 << 30
MOST_MEMBERS = 200_000
MOST_DEPTH = 100
# Past this size, an archive may also grow no more than this many times.
ALWAYS_ALLOWED_BYTES, MOST_GROWTH = 256 << 20, 200

COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}
"""The suffixes of single compressed files, and the modules that read and write them."""

_ZIP_ENCRYPTED, _ZIP_UTF8 = 0x1, 0x800
_ZIP_FROM_UNIX = 3
_ZIP_UNICODE_PATH = 0x7075
_ZIP_READABLE_METHODS = (0, 8, 12, 14)
_ZIP_OTHER_METHODS = {9: "Deflate64", 93: "Zstandard", 95: "XZ", 98: "PPMd"}
_OTHER_FORMATS = {
    b"Rar!": "RAR",
    b"7z\xbc\xaf": "7z",
    b"ALZ\1": "ALZ",
    b"EGGA": "EGG",
    b"\x28\xb5\x2f\xfd": "Zstandard",
}
_TAR_MAGIC = slice(257, 262)
_LONGEST_LINK = 4096
_CHUNK = 1 << 20


class Unreadable(Failure):
    """The archive is sound, but encrypted or in a form that DINX does not read."""

    reason = "unsupported"


class Opener(Protocol):
    def open(self, path: Path) -> BinaryIO: ...


@dataclass(frozen=True)
class Member:
    """One entry of an archive. `name` is its path there, and `modified` is in epoch seconds."""

    name: str
    mode: int
    """With the file type, as in `st_mode`."""
    size: int
    modified: float
    points_to: str | None
    """Where a symbolic link leads."""
    open: Callable[[], IO[bytes]] = field(repr=False, compare=False)
    """Works only while the archive is open."""
    same_as: str | None = None
    """The member that it is a hard link to."""
    unreadable: str = ""
    """Why its contents cannot be read, as a sentence, if they cannot."""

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


def list_archive(files: Opener, path: Path) -> list[Member]:
    """The entries of an archive, in its own order. `files` is a Draft."""
    with explained(path), files.open(path) as stream, opened(stream, str(path), True) as members:
        return list(members)


def is_one_file(name: str) -> bool:
    """Whether the name is that of a single compressed file, such as `dump.sql.gz`."""
    stem, suffix = os.path.splitext(name.lower())
    return suffix in COMPRESSORS and not stem.endswith(".tar")


def is_zip(stream: BinaryIO) -> bool:
    # Not `is_zipfile`, which also says yes to a tar that ends with a zip.
    return _start(stream) in (b"PK\3\4", b"PK\5\6", b"PK\7\10")


@contextmanager
def opened(stream: BinaryIO, path: str, trusted: bool = False) -> Iterator[Iterator[Member]]:
    """The members, within the limits on size unless the archive is trusted."""
    import tarfile
    import zipfile

    allowed = min(MOST_BYTES, max(ALWAYS_ALLOWED_BYTES, MOST_GROWTH * stream.seek(0, os.SEEK_END)))

    def limited(members: Iterator[Member]) -> Iterator[Member]:
        return members if trusted else _limited(members, allowed, path)

    with damage_named(stream, path):
        if is_zip(stream):
            with zipfile.ZipFile(stream) as zip_file:
                # A Mac adds a folder of resource forks, which mean nothing anywhere else.
                members = zip_members(zip_file, path)
                yield limited(each for each in members if not is_within(each.name, "__MACOSX"))
        elif is_one_file(path) and (one := _one_file(stream, path, None if trusted else allowed)):
            yield limited(iter([one]))
        else:
            with tarfile.open(fileobj=stream, encoding="utf-8") as tar:
                yield limited(tar_member(tar, info) for info in tar)


@contextmanager
def damage_named(stream: BinaryIO, path: str) -> Iterator[None]:
    """Turn whatever the libraries raise for a bad archive into a Failure."""
    import lzma
    import tarfile
    import zipfile
    import zlib

    if other := _OTHER_FORMATS.get(_start(stream)):
        raise Unreadable(
            tr(
                f"{attach(quoted(path), '은')} {other} 형식이라 DINX가 열 수 없습니다.",
                f"{quoted(path)} is in the {other} format, which DINX cannot open.",
            )
        )
    damage = (tarfile.TarError, zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError)
    try:
        yield
    except (*damage, ValueError, OverflowError, NotImplementedError, MemoryError, OSError) as error:
        # gzip and bz2 report bad data as an OSError that has no number.
        if isinstance(error, OSError) and error.errno:
            raise
        if os.path.exists(f"{os.path.splitext(path)[0]}.z01"):
            raise Unreadable(
                tr(
                    f"{attach(quoted(path), '은')} 여러 파일로 나뉜 zip이라 DINX가 풀 수 없습니다.",
                    f"{quoted(path)} is a zip in several parts, which DINX cannot unpack.",
                )
            ) from error
        raise Failure(
            tr(
                f"{attach(quoted(path), '은')} 손상되었거나 zip, tar, gz 형식이 아닙니다.",
                f"{quoted(path)} is damaged, or is not a zip, tar or gz file that DINX can read.",
            )
        ) from error


def layout(
    members: Iterable[Member], path: str, only: Sequence[str] = (), trusted: bool = False
) -> dict[str, Member | None]:
    """What unpacking makes, by relative path, parents first. None is a folder that is implied.

    Raises Refusal unless all of it stays inside the target folder and no entry hides another.
    Nothing is ever written through a link, so a trusted archive's links may lead anywhere.
    """
    made: dict[str, Member | None] = {}
    for name, member in _chosen(members, only, path):
        if member.unreadable:
            raise Unreadable(member.unreadable)
        parts = _parts(name)
        is_known_kind = member.is_folder or member.is_link or stat.S_ISREG(member.mode)
        if parts is None or not is_known_kind or not _is_safe_link(member, parts, made, trusted):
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
        if len(made) > MOST_MEMBERS and not trusted:
            raise _too_many(path)
    return made


def plain_name(name: str) -> str:
    """A member's name without the `./` that tar may put before it."""
    return "/".join(part for part in name.split("/") if part not in ("", "."))


def _chosen(
    members: Iterable[Member], only: Sequence[str], path: str
) -> Iterator[tuple[str, Member]]:
    """Each wanted member with the name that it gets: a chosen one sheds the folders above it."""
    if not only:
        yield from ((member.name, member) for member in members)
        return
    tops: dict[str, str] = {}
    for wanted in only:
        if tops.setdefault(last := wanted.rpartition("/")[2], wanted) != wanted:
            raise Question(
                tr(
                    f"{quoted(path)} 안에 {attach(quoted(last), '이')} 둘입니다. 어느 쪽인가요?",
                    f"{quoted(path)} holds two called {quoted(last)}. Which one do you mean?",
                )
            )
    sizes = {}
    for member in members:
        name = plain_name(member.name)
        sizes[name] = member.size
        if top := next((wanted for wanted in only if is_within(name, wanted)), None):
            # The file that a hard link shares may be left behind, so it gets its own bytes.
            alone = replace(member, same_as=None, size=sizes.get(member.same_as or name, 0))
            yield name[top.rfind("/") + 1 :], alone


def _parts(name: str) -> list[str] | None:
    parts = [part for part in name.split("/") if part not in ("", ".")]
    escapes = name.startswith("/") or ".." in parts
    return None if escapes or "\0" in name or len(parts) > MOST_DEPTH else parts


def _is_safe_link(
    member: Member, parts: list[str], made: dict[str, Member | None], trusted: bool
) -> bool:
    if member.same_as is not None:
        original = made.get(member.same_as)
        return original is not None and stat.S_ISREG(original.mode)
    if member.points_to is None or trusted:
        return True
    steps = [step for step in member.points_to.split("/") if step not in ("", ".")]
    climbs = steps.count("..")
    # A ".." after a name could climb out of another link, to anywhere.
    only_climbs_first = ".." not in steps[climbs:]
    is_relative = member.points_to[:1] not in ("", "/") and "\0" not in member.points_to
    return is_relative and only_climbs_first and climbs < len(parts)


def _start(stream: BinaryIO) -> bytes:
    stream.seek(0)
    start = stream.read(4)
    stream.seek(0)
    return start


def _one_file(stream: BinaryIO, path: str, most_bytes: int | None) -> Member | None:
    """The file inside a `.gz` and the like, or None if that is a tar. It is read for its size."""
    name, suffix = os.path.splitext(os.path.basename(path))

    def reader() -> IO[bytes]:
        stream.seek(0)
        return cast(IO[bytes], import_module(COMPRESSORS[suffix.lower()]).open(stream))

    with reader() as content:
        start = content.read(_CHUNK)
        if start[_TAR_MAGIC] == b"ustar":
            stream.seek(0)
            return None
        size = len(start)
        while (most_bytes is None or size <= most_bytes) and (piece := content.read(_CHUNK)):
            size += len(piece)
    # As with gunzip, the file is as private and as old as the compressed one.
    status = os.stat(path) if os.path.exists(path) else None
    mode, modified = (status.st_mode & 0o777, status.st_mtime) if status else (0o666, time.time())
    return Member(name, stat.S_IFREG | mode, size, modified, None, reader)


def _limited(members: Iterator[Member], allowed: int, path: str) -> Iterator[Member]:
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


def zip_members(archive: "zipfile.ZipFile", path: str) -> Iterator[Member]:
    """One for each entry of `archive.infolist()`."""
    infos = archive.infolist()
    # zipfile reads an unflagged name as CP437, which loses no byte. Korean Windows writes CP949.
    unflagged = {
        info: info.orig_filename.encode("cp437") for info in infos if not info.flag_bits & _ZIP_UTF8
    }
    stated = {info: name for info, raw in unflagged.items() if (name := _unicode_path(info, raw))}
    codec = narrow_codec(b"\n".join(raw for info, raw in unflagged.items() if info not in stated))
    for info in infos:
        name, unreadable = info.filename, _why_unreadable(info, path)
        if info in unflagged:
            name = stated.get(info) or unflagged[info].decode(codec, "surrogateescape")
        mode = info.external_attr >> 16
        if info.create_system != _ZIP_FROM_UNIX:
            name, mode = name.replace("\\", "/"), 0
        points_to = None
        if name.endswith("/"):
            mode = stat.S_IFDIR | (stat.S_IMODE(mode) or 0o777)
        elif stat.S_ISLNK(mode) and not unreadable:
            with archive.open(info) as link:
                points_to = os.fsdecode(link.read(_LONGEST_LINK))
        else:
            mode = stat.S_IFREG | (stat.S_IMODE(mode) or 0o666)
        modified = time.mktime((*info.date_time, 0, 0, -1))
        reader = partial(archive.open, info)
        name = name.rstrip("/") or name
        yield Member(name, mode, info.file_size, modified, points_to, reader, None, unreadable)


def _unicode_path(info: "zipfile.ZipInfo", raw_name: bytes) -> str | None:
    """The UTF-8 name in Info-ZIP's extra field, if that was written for this very name."""
    import zlib

    extra, start = info.extra, struct.pack("<BL", 1, zlib.crc32(raw_name))
    while len(extra) >= 4:
        kind, length = struct.unpack_from("<HH", extra)
        body, extra = extra[4 : 4 + length], extra[4 + length :]
        if kind == _ZIP_UNICODE_PATH and body.startswith(start):
            return body[len(start) :].decode("utf-8", "surrogateescape")
    return None


def _why_unreadable(info: "zipfile.ZipInfo", path: str) -> str:
    if info.flag_bits & _ZIP_ENCRYPTED:
        return tr(
            f"{quoted(path)}에는 암호가 걸려 있어 풀 수 없습니다.",
            f"{quoted(path)} is protected by a password, so DINX cannot unpack it.",
        )
    if info.compress_type in _ZIP_READABLE_METHODS:
        return ""
    method = _ZIP_OTHER_METHODS.get(info.compress_type, str(info.compress_type))
    return tr(
        f"{attach(quoted(path), '은')} {method} 방식으로 압축되어 DINX가 풀 수 없습니다.",
        f"{quoted(path)} is compressed by the method {method}, which DINX cannot unpack.",
    )


def tar_member(archive: "tarfile.TarFile", info: "tarfile.TarInfo") -> Member:
    if info.isdir():
        kind = stat.S_IFDIR
    elif info.issym():
        kind = stat.S_IFLNK
    else:
        kind = stat.S_IFREG if info.isreg() or info.islnk() else stat.S_IFIFO
    points_to = _tar_name(info.linkname) if info.issym() else None
    same_as = "/".join(_parts(_tar_name(info.linkname)) or ()) if info.islnk() else None
    mode = kind | stat.S_IMODE(info.mode)

    def reader() -> IO[bytes]:
        try:
            return archive.extractfile(info) or io.BytesIO()
        except KeyError as error:
            raise ValueError("a hard link to a member that is not there") from error

    name = _tar_name(info.name)
    return Member(name, mode, max(info.size, 0), info.mtime, points_to, reader, same_as)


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
