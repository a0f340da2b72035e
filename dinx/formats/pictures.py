"""When a picture was taken, by its EXIF data or by its name."""

import re
import struct
import warnings
from contextlib import suppress
from datetime import datetime
from typing import BinaryIO

# JPEG, HEIC, PNG and WebP each wrap the same TIFF structure, and a raw file is one.
_EXIF_START = re.compile(rb"(?:\A|Exif\0\0|eXIf|EXIF....)(?=II\*\0|MM\0\*)", re.DOTALL)
_SEARCHED_BYTES = 128 << 10
_CAMERA_TAGS, _TAKEN, _DIGITISED = 0x8769, 0x9003, 0x9004
_DATE_IN_NAME = re.compile(
    r"(?<!\d)((?:19|20)\d\d)(?:(\d\d)(\d\d)|[-_.년] ?(\d\d?)[-_.월] ?(\d\d?)(?!\d))"
    r"(?:[-_ T]?([01]\d|2[0-3])[-_.]?([0-5]\d)[-_.]?([0-5]\d)\d{0,3})?(?!\d)"
)


def exif_date(stream: BinaryIO) -> datetime | None:
    """None if the picture has none, or if its EXIF data is damaged."""
    start = stream.read(_SEARCHED_BYTES)
    if not (found := _EXIF_START.search(start)):
        return None
    from PIL.Image import Exif

    damage = (SyntaxError, ValueError, TypeError, OSError, OverflowError, struct.error)
    with suppress(*damage), warnings.catch_warnings(action="ignore"):
        exif = Exif()
        exif.load(start[found.end() :])
        tags = exif.get_ifd(_CAMERA_TAGS)
        return date_in(str(tags.get(_TAKEN) or tags.get(_DIGITISED)).replace(":", "-"))
    return None


def date_in(name: str) -> datetime | None:
    """
    >>> print(date_in("KakaoTalk_20261102_093015123.jpg"), date_in("스크린샷 2026. 9. 3.png"))
    2026-11-02 09:30:15 2026-09-03 00:00:00
    >>> print(date_in("IMG_20261399.jpg"))
    None
    """
    for found in _DATE_IN_NAME.finditer(name):
        year, month, day, hour, minute, second, *_ = (
            *map(int, filter(None, found.groups())),
            0,
            0,
            0,
        )
        with suppress(ValueError):
            return datetime(year, month, day, hour, minute, second)
    return None
