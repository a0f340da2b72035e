"""Writing zip and tar archives."""

import os
import stat
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, BinaryIO, cast

from dinx.files.plan.overlay import Node
from dinx.files.plan.steps import Pack
from dinx.files.printable import quoted
from dinx.problems import Failure, Question
from dinx.wording import attach, tr

_FORMATS = {
    ".zip": "zip",
    ".tar": "tar",
    **dict.fromkeys((".gz", ".tgz"), "gz"),
    **dict.fromkeys((".bz2", ".tbz2", ".tbz"), "bz2"),
    **dict.fromkeys((".xz", ".txz"), "xz"),
}
_COMPRESSIONS = (".gz", ".bz2", ".xz")
_CHUNK = 1 << 20
_ZIP_DATES = (1980, 1, 1, 0, 0, 0), (2107, 12, 31, 23, 59, 58)
_DOS_FOLDER = 0x10


def is_archive(name: str) -> bool:
    """Whether the name says so. A lone `.gz` is one compressed file, and holds no names."""
    stem, suffix = os.path.splitext(name.lower())
    return suffix in _FORMATS and (suffix not in _COMPRESSIONS or stem.endswith(".tar"))


def format_of(archive: str | os.PathLike[str]) -> str:
    """One of zip, tar, and gz, bz2 or xz for a compressed tar."""
    if found := _FORMATS.get(os.path.splitext(archive)[1].lower()):
        return found
    choices = "zip, tar, tar.gz, tar.bz2, tar.xz"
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


def contents_of(step: Pack, trees: Iterable[Node]) -> list[tuple[str, Node]]:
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


def require_packable(name: str, node: Node, archive_format: str) -> None:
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
    contents: Iterable[tuple[str, Node]],
    on_bytes: Callable[[int], None] = lambda count: None,
) -> None:
    """Pack the nodes under the names given, telling `on_bytes` of each piece that is read."""
    if archive_format == "zip":
        _write_zip(stream, contents, on_bytes)
    else:
        _write_tar(stream, archive_format, contents, on_bytes)


def _write_zip(
    stream: BinaryIO, contents: Iterable[tuple[str, Node]], on_bytes: Callable[[int], None]
) -> None:
    import zipfile

    with zipfile.ZipFile(stream, "w") as archive:
        for name, node in contents:
            date = min(max(time.localtime(node.status.st_mtime)[:6], _ZIP_DATES[0]), _ZIP_DATES[1])
            info = zipfile.ZipInfo(name + "/" * node.is_folder, date)
            info.external_attr = node.status.st_mode << 16 | _DOS_FOLDER * node.is_folder
            if not node.is_file:
                archive.writestr(info, os.fsencode(node.points_to or ""))
                continue
            info.compress_type, info.file_size = zipfile.ZIP_DEFLATED, node.status.st_size
            with node.open() as source, archive.open(info, "w") as target:
                while piece := source.read(_CHUNK):
                    target.write(piece)
                    on_bytes(len(piece))


def _write_tar(
    stream: BinaryIO,
    archive_format: str,
    contents: Iterable[tuple[str, Node]],
    on_bytes: Callable[[int], None],
) -> None:
    import tarfile

    # gzip's own default level: tarfile's 9 is several times slower for almost nothing.
    options = {"compresslevel": 6} if archive_format == "gz" else {}
    mode = cast(Any, f"w:{archive_format}")
    with tarfile.open("", mode, stream, **cast(Any, options)) as archive:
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


class _Counted:
    def __init__(self, source: BinaryIO, on_bytes: Callable[[int], None]) -> None:
        self._source, self._on_bytes = source, on_bytes

    def read(self, size: int = -1, /) -> bytes:
        piece = self._source.read(size)
        self._on_bytes(len(piece))
        return piece
