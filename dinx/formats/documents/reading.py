"""Choose a document's reader by how the file starts, since names often give the wrong format."""

import os
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from dinx.files.errors import explained
from dinx.formats.documents.document import LARGEST_FILE, Document
from dinx.formats.text import Files, composed, is_text
from dinx.formats.unreadable import Unreadable, too_big

WORKBOOKS = frozenset({".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"})
DOCUMENTS = WORKBOOKS | {
    *(".hwp", ".hwpx", ".hwt", ".docx", ".docm", ".doc", ".odt", ".rtf"),
    *(".pptx", ".pptm", ".ppsx", ".ppt", ".odp", ".pdf"),
}
_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_NOT_READ = (b"HWP Document File V", b"{\\rtf")


def read_document(files: Files, path: Path) -> Document | None:
    """None if the file is no document, and so is to be read as text. Raises Unreadable."""
    if path.suffix.lower() not in DOCUMENTS:
        return None
    from dinx.formats.documents import cache

    with explained(path), files.open(path) as stream:
        if known := cache.look_up(stream):
            return known
        start = stream.read(1024)
        if start.startswith(_NOT_READ):
            raise Unreadable(path, "old")
        if not (start.startswith((_ZIP, _COMPOUND_FILE)) or b"%PDF-" in start):
            if is_text(files, path):
                return None
            raise Unreadable(path, "damaged")
        if stream.seek(0, os.SEEK_END) > LARGEST_FILE:
            raise too_big(path, LARGEST_FILE)
        stream.seek(0)
        version = cache.version_of(stream)
        document = _tidied(_guarded(stream, start, path))
        cache.keep(version, document)
    return document


def _guarded(stream: BinaryIO, start: bytes, path: Path) -> Document:
    try:
        return _extracted(stream, start, path)
    except (Unreadable, ImportError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        # Each library fails on a damaged file in its own ways. A panic in calamine, which is
        # written in Rust, is not even an Exception.
        raise Unreadable(path, "damaged") from error


def _extracted(stream: BinaryIO, start: bytes, path: Path) -> Document:
    if start.startswith(_ZIP):
        from dinx.formats.documents.packages import read_package

        return read_package(stream, path)
    if start.startswith(_COMPOUND_FILE):
        return _from_compound_file(stream, path)
    from dinx.formats.documents.pdf import read_pdf

    return read_pdf(stream, path)


def _from_compound_file(stream: BinaryIO, path: Path) -> Document:
    """Microsoft's container holds hwp and xls, and also any docx or xlsx with a password."""
    from olefile import OleFileIO

    from dinx.formats.documents.hwp import read_hwp
    from dinx.formats.documents.workbook import read_workbook

    container = OleFileIO(stream)
    if container.exists("FileHeader"):
        return read_hwp(container, path)
    if container.exists("EncryptedPackage"):
        raise Unreadable(path, "locked")
    if container.exists("Workbook") or container.exists("Book"):
        return read_workbook(stream, path)
    is_office = container.exists("WordDocument") or container.exists("PowerPoint Document")
    raise Unreadable(path, "old" if is_office else "damaged")


def _tidied(document: Document) -> Document:
    """A space that does not break a line is a space to whoever searches for the words."""
    parts = [
        replace(part, lines=[composed(line).replace("\xa0", " ") for line in part.lines])
        for part in document.parts
    ]
    return replace(document, parts=parts)
