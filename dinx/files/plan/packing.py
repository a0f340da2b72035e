"""Writing zip and tar archives, and single compressed files."""

import copy
import os
import stat
import time
from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, BinaryIO, cast

from dinx.files.disk import archives
from dinx.files.disk.archives import is_one_file
from dinx.files.errors import Collision
from dinx.files.plan.overlay import Node
from dinx.files.plan.steps import Pack, Repack
from dinx.files.printable import is_within, quoted
from dinx.problems import Failure, Question, Refusal
from dinx.wording import attach, tr

if TYPE_CHECKING:
    import tarfile
    import zipfile

Contents = Sequence[tuple[str, Node]]
"""Each name in an archive, with the node that supplies it."""
OnBytes = Callable[[int], None]

_FORMATS = {
    ".zip": "zip",
    ".tar": "tar",
    **dict.fromkeys((".gz", ".tgz"), "gz"),
    **dict.fromkeys((".bz2", ".tbz2", ".tbz"), "bz2"),
    **dict.fromkeys((".xz", ".txz"), "xz"),
}
_CHUNK = 1 << 20
_ZIP_DATES = (1980, 1, 1, 0, 0, 0), (2107, 12, 31, 23, 59, 58)
_DOS_FOLDER = 0x10
# gzip's own default level: Python's 9 is several times slower for almost nothing.
_GZIP_LEVEL = 6


def is_archive(name: str) -> bool:
    """Whether the name says so. A lone `.gz` is one compressed file, and holds no names."""
    return os.path.splitext(name.lower())[1] in _FORMATS and not is_one_file(name)


def format_of(archive: str | os.PathLike[str]) -> str:
    """One of zip and tar; gz, bz2 or xz for a compressed tar; .gz, .bz2 or .xz for one file."""
    suffix = os.path.splitext(archive)[1].lower()
    if is_one_file(os.fspath(archive)):
        return suffix
    if suffix in _FORMATS:
        return _FORMATS[suffix]
    choices = "zip, tar, tar.gz, tar.bz2, tar.xz, gz"
    raise Question(
        tr(
            f"{attach(quoted(archive), '을')} 어떤 형식으로 만들까요? ({choices})",
            f"Which format should {quoted(archive)} have? ({choices})",
        )
    )


def name_in_archive(source: Path, base: Path) -> str:
    """A source outside the base keeps just its name, so that no entry climbs out."""
    return str(source.relative_to(base)) if _is_below(source, base) else source.name


def _is_below(source: Path, base: Path) -> bool:
    return source.is_relative_to(base) and ".." not in source.relative_to(base).parts


def contents_of(step: Pack | Repack, trees: Iterable[Node]) -> list[tuple[str, Node]]:
    """Each name in the archive with its node, given the node of each source."""
    contents: dict[str, Node] = {}
    for source, tree in zip(step.sources, trees, strict=True):
        for name, node in tree.descend(name_in_archive(source, step.base)):
            name = name.removeprefix("./")
            # A file may be chosen twice, on its own and with its folder.
            if contents.setdefault(name, node).origin != node.origin:
                raise Question(
                    tr(
                        f"{attach(quoted(name), '이')} 둘입니다. 어느 쪽을 압축할까요?",
                        f"Two of the files to pack are called {quoted(name)}. Which one goes in?",
                    )
                )
    contents.pop(".", None)
    return list(contents.items())


def require_packable(contents: Contents, archive_format: str) -> None:
    if archive_format in archives.COMPRESSORS and [node.is_file for _, node in contents] != [True]:
        raise Question(
            tr(
                f"{archive_format}에는 파일 하나만 들어갑니다. tar{archive_format}로 묶어 주세요.",
                f"A {archive_format} holds just one file. Pack these as tar{archive_format}.",
            )
        )
    for name, node in contents:
        _require_storable(name, node, archive_format)


def require_repackable(old: BinaryIO, step: Repack, added: Contents) -> None:
    """Raises Collision, with a path inside the archive, if a member has a name that is added."""
    path = str(step.archive)
    if not is_archive(path):
        raise Refusal(
            tr(
                f"{attach(quoted(path), '은')} 파일을 넣고 뺄 수 있는 zip이나 tar가 아닙니다.",
                f"{quoted(path)} is not a zip or tar archive, so its members cannot be changed.",
            )
        )
    require_packable(added, "zip" if archives.is_zip(old) else "tar")
    new = dict(added)
    with archives.opened(old, path) as members:
        for member in members:
            name = archives.plain_name(member.name)
            if _is_dropped(name, step):
                continue
            if member.unreadable:
                raise archives.Unreadable(member.unreadable)
            if name in new and not (member.is_folder and new[name].is_folder):
                raise Collision(step.archive / name)


def _require_storable(name: str, node: Node, archive_format: str) -> None:
    if not (node.is_file or node.is_folder or node.points_to is not None):
        raise Failure(
            tr(
                f"{attach(quoted(name), '은')} 특수 파일이라 압축할 수 없습니다.",
                f"{quoted(name)} is a special file, which cannot be packed.",
            )
        )
    if archive_format == "zip" and os.fsencode(name).decode("utf-8", "replace") != name:
        raise Failure(
            tr(
                f"{quoted(name)}의 이름은 UTF-8이 아니라서 zip에 넣을 수 없습니다. tar는 됩니다.",
                f"The name {quoted(name)} is not UTF-8, so a zip cannot hold it. A tar can.",
            )
        )


def write_archive(
    stream: BinaryIO,
    archive_format: str,
    contents: Contents,
    on_bytes: OnBytes = lambda count: None,
) -> None:
    """Pack the nodes under the names given, telling `on_bytes` of each piece that is read."""
    import zipfile

    if archive_format == "zip":
        with zipfile.ZipFile(stream, "w") as zip_file:
            _add_to_zip(zip_file, contents, on_bytes)
    elif archive_format in archives.COMPRESSORS:
        with contents[0][1].open() as source, _compressor(stream, archive_format) as target:
            _pour(source, target, on_bytes)
    else:
        with _new_tar(stream, archive_format) as tar:
            _add_to_tar(tar, contents, on_bytes)


def rewrite_archive(
    old: BinaryIO,
    stream: BinaryIO,
    step: Repack,
    added: Contents,
    on_bytes: OnBytes = lambda count: None,
) -> None:
    """Write the members of `old` that stay, and then the added ones.

    Appending would be quicker for a zip, but zipfile would then garble the CP949 names in it.
    """
    import tarfile
    import zipfile

    with archives.damage_named(old, str(step.archive)):
        if archives.is_zip(old):
            with zipfile.ZipFile(old) as source, zipfile.ZipFile(stream, "w") as zip_file:
                kept = _carry_zip(source, zip_file, step, on_bytes)
                _add_to_zip(zip_file, [pair for pair in added if pair[0] not in kept], on_bytes)
        else:
            with (
                tarfile.open(fileobj=old, encoding="utf-8") as old_tar,
                _new_tar(stream, format_of(step.archive).replace("zip", "tar")) as tar,
            ):
                kept = _carry_tar(old_tar, tar, step, on_bytes)
                _add_to_tar(tar, [pair for pair in added if pair[0] not in kept], on_bytes)


def _is_dropped(name: str, step: Repack) -> bool:
    return any(is_within(name, unwanted) for unwanted in step.without)


def _carry_zip(
    source: "zipfile.ZipFile", target: "zipfile.ZipFile", step: Repack, on_bytes: OnBytes
) -> set[str]:
    import zipfile

    target.comment, kept = source.comment, set()
    members = archives.zip_members(source, str(step.archive))
    for old, member in zip(source.infolist(), members, strict=True):
        if _is_dropped(name := archives.plain_name(member.name), step):
            continue
        kept.add(name)
        info = zipfile.ZipInfo(member.name + "/" * member.is_folder, old.date_time)
        info.create_system, info.external_attr = old.create_system, old.external_attr
        info.compress_type, info.file_size = old.compress_type, old.file_size
        info.comment = old.comment
        with member.open() as content, target.open(info, "w") as copied:
            _pour(content, copied, on_bytes)
    return kept


def _carry_tar(
    source: "tarfile.TarFile", target: "tarfile.TarFile", step: Repack, on_bytes: OnBytes
) -> set[str]:
    import tarfile

    kept = set()
    for old in source:
        member, info = archives.tar_member(source, old), copy.copy(old)
        if _is_dropped(name := archives.plain_name(member.name), step):
            continue
        kept.add(name)
        # A hard link to a member that goes must now hold the bytes itself.
        if old.isreg() or (member.same_as and member.same_as not in kept):
            with member.open() as content:
                info.type, info.linkname = tarfile.REGTYPE, ""
                info.size = content.seek(0, os.SEEK_END) if old.islnk() else old.size
                info.pax_headers = {
                    key: value for key, value in old.pax_headers.items() if "sparse" not in key
                }
                content.seek(0)
                target.addfile(info, _Counted(content, on_bytes))
        else:
            target.addfile(info)
    return kept


def _compressor(stream: BinaryIO, suffix: str) -> IO[bytes]:
    if suffix == ".gz":
        import gzip

        # With no name in the header, which would be the temporary one.
        return cast(IO[bytes], gzip.GzipFile("", "wb", _GZIP_LEVEL, stream))
    return cast(IO[bytes], import_module(archives.COMPRESSORS[suffix]).open(stream, "wb"))


def _new_tar(stream: BinaryIO, archive_format: str) -> "tarfile.TarFile":
    import tarfile

    options = {"compresslevel": _GZIP_LEVEL} if archive_format == "gz" else {}
    mode = cast(Any, f"w:{archive_format}")
    return tarfile.open("", mode, stream, **cast(Any, options))


def _add_to_zip(archive: "zipfile.ZipFile", contents: Contents, on_bytes: OnBytes) -> None:
    import zipfile

    for name, node in contents:
        date = min(max(time.localtime(node.status.st_mtime)[:6], _ZIP_DATES[0]), _ZIP_DATES[1])
        info = zipfile.ZipInfo(name + "/" * node.is_folder, date)
        info.external_attr = node.status.st_mode << 16 | _DOS_FOLDER * node.is_folder
        if not node.is_file:
            archive.writestr(info, os.fsencode(node.points_to or ""))
            continue
        info.compress_type, info.file_size = zipfile.ZIP_DEFLATED, node.status.st_size
        with node.open() as source, archive.open(info, "w") as target:
            _pour(source, target, on_bytes)


def _add_to_tar(archive: "tarfile.TarFile", contents: Contents, on_bytes: OnBytes) -> None:
    import tarfile

    for name, node in contents:
        info, status = tarfile.TarInfo(name), node.status
        info.mode, info.mtime = stat.S_IMODE(status.st_mode), int(status.st_mtime)
        info.uid, info.gid = status.st_uid, status.st_gid
        if node.is_file:
            with node.open() as source:
                info.size = source.seek(0, os.SEEK_END)
                source.seek(0)
                archive.addfile(info, _Counted(source, on_bytes))
        else:
            info.type = tarfile.DIRTYPE if node.is_folder else tarfile.SYMTYPE
            info.linkname = node.points_to or ""
            archive.addfile(info)


def _pour(source: IO[bytes], target: IO[bytes], on_bytes: OnBytes) -> None:
    while piece := source.read(_CHUNK):
        target.write(piece)
        on_bytes(len(piece))


class _Counted:
    def __init__(self, source: IO[bytes], on_bytes: OnBytes) -> None:
        self._source, self._on_bytes = source, on_bytes

    def read(self, size: int = -1, /) -> bytes:
        piece = self._source.read(size)
        self._on_bytes(len(piece))
        return piece
