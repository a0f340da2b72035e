"""What a home's build.py imports as `homekit`, so that the tests can lay it out."""

import io
import os
from datetime import date, datetime, time, timedelta
from urllib.parse import quote

from PIL import Image

from tests.dinx.contents import documents
from tests.dinx.contents.documents import zipped  # noqa: F401

_EXIF_BLOCK, _TAKEN = 0x8769, 0x9003


def moment(when):
    """A date in ISO form, or so many days ago. A whole number of days means noon of that day."""
    if isinstance(when, str):
        return datetime.fromisoformat(when)
    if when < 1:
        return datetime.now() - timedelta(when)
    return datetime.combine(date.today() - timedelta(when), time(12))


class Home:
    def __init__(self, root):
        self.root = root

    def folder(self, name):
        (self.root / name).mkdir(parents=True, exist_ok=True)

    def put(self, name, data="", when=30, size=0):
        path = self.root / name
        self.folder(path.parent)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        os.truncate(path, max(size, path.stat().st_size))
        os.utime(path, (moment(when).timestamp(),) * 2)
        return path

    def standard_folders(self, **names):
        for name in names.values():
            self.folder(name)
        settings = (f'XDG_{key}_DIR="$HOME/{name}"' for key, name in names.items())
        self.put(".config/user-dirs.dirs", "\n".join([*settings, ""]))

    def trashed(self, name, data, deleted):
        leaf, at = os.path.basename(name), moment(deleted).isoformat(timespec="seconds")
        record = ["[Trash Info]", f"Path={quote(str(self.root / name))}", f"DeletionDate={at}", ""]
        self.put(f".local/share/Trash/info/{leaf}.trashinfo", "\n".join(record))
        self.put(f".local/share/Trash/files/{leaf}", data)


def docx(text):
    return documents.docx(*text.splitlines())


def hwpx(text):
    return documents.hwpx(*text.splitlines())


def pptx(text):
    return documents.pptx(*text.splitlines())


def pdf(text):
    return documents.pdf(*text.splitlines())


def xlsx(rows):
    return documents.xlsx(Sheet1=rows)


def _picture(kind, label, **options):
    stream = io.BytesIO()
    Image.new("L", (1, 1)).save(stream, kind, **options)
    return stream.getvalue() + label.encode()


def jpg(label, taken=None):
    exif = Image.Exif()
    if taken is not None:
        exif.get_ifd(_EXIF_BLOCK)[_TAKEN] = f"{moment(taken):%Y:%m:%d %H:%M:%S}"
    return _picture("JPEG", label, exif=exif)


def png(label):
    return _picture("PNG", label)


def opaque(label):
    return b"\0\xff" + label.encode("utf-32")
