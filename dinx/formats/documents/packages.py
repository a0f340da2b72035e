"""Documents that are zip files of XML: which members hold the text, and in what order."""

import posixpath
import re
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO

from dinx.formats.documents.document import DEEPEST_NESTING, MOST_UNPACKED, Document, Part
from dinx.formats.documents.markup import TooDeep, attributes_of, read_markup
from dinx.formats.documents.paragraphs import Paragraphs
from dinx.formats.documents.percentages import Cells, cells_in_styles, percent_styles
from dinx.formats.documents.workbook import read_workbook, require_few_cells
from dinx.formats.unreadable import Unreadable, oversized
from dinx.wording import tr

_HWPX_SECTIONS = r"Contents/(section|masterpage)\d+\.xml"
_DOCX_BODY = r"word/document\d*\.xml"
_DOCX_MARGINS = r"word/((foot|end)notes|comments|(header|footer)\d*|diagrams/data\d*)\.xml"
_SHOWN_WITH_A_SLIDE = ("/notesSlide", "/diagramData")
_PICTURES = r"(BinData|Pictures|word/media|ppt/media)/.+"
_MANIFEST = "META-INF/manifest.xml"
_SLIDE_SHOW = "ppt/presentation.xml"
_WORKBOOK, _STYLES = "xl/workbook.xml", "xl/styles.xml"


def read_package(stream: BinaryIO, path: Path) -> Document:
    with zipfile.ZipFile(stream) as archive:
        package = _Package(archive, path)
        if package.is_workbook():
            return read_workbook(stream, path, package.percentages())
        try:
            parts = package.parts()
        except TooDeep as error:
            why = tr(
                f"요소가 한도인 {DEEPEST_NESTING}겹보다 깊이 겹침",
                f"elements are nested more than {DEEPEST_NESTING} deep",
            )
            raise Unreadable(path, "oversized", why) from error
    if package.members(_PICTURES) and not any(part.lines for part in parts):
        raise Unreadable(path, "scanned")
    return Document(parts)


class _Package:
    def __init__(self, archive: zipfile.ZipFile, path: Path) -> None:
        self._archive, self._path = archive, path
        self._names = archive.namelist()
        self._room = MOST_UNPACKED
        is_encrypted = _MANIFEST in self._names and b"encryption-data" in self._read(_MANIFEST)
        if is_encrypted or any(member.flag_bits & 1 for member in archive.infolist()):
            raise Unreadable(path, "locked")

    def members(self, pattern: str) -> list[str]:
        """In the order of their numbers, so that section10 follows section9."""
        found = filter(re.compile(pattern).fullmatch, self._names)
        return sorted(found, key=lambda name: (len(name), name))

    def is_workbook(self) -> bool:
        """A workbook is checked against the limits here, since calamine keeps to none."""
        if "mimetype" in self._names and b"spreadsheet" in self._read("mimetype"):
            self._read("content.xml")
            return True
        if not self.members(r"xl/workbook\.(xml|bin)"):
            return False
        for name in self.members(r"xl/(worksheets/[^/]+|sharedStrings|styles)\.(xml|bin)"):
            require_few_cells(self._read(name), self._path)
        return True

    def percentages(self) -> dict[str, Cells]:
        if _WORKBOOK not in self._names or _STYLES not in self._names:
            return {}
        # These members have all been counted against the limit once.
        self._room = MOST_UNPACKED
        if not (styles := percent_styles(self._read(_STYLES))):
            return {}
        return {
            sheet["name"]: cells_in_styles(self._read(member), styles)
            for sheet, member in self._listed(_WORKBOOK, "sheet")
        }

    def parts(self) -> list[Part]:
        if sections := self.members(_HWPX_SECTIONS):
            return [Part("body", "", self._lines(sections))]
        if body := self.members(_DOCX_BODY):
            return [Part("body", "", self._lines(body + self.members(_DOCX_MARGINS)))]
        if _SLIDE_SHOW in self._names:
            return self._slides()
        if "content.xml" in self._names:
            return [Part("body", "", self._lines(["content.xml"], is_bare=True))]
        raise Unreadable(self._path, "damaged")

    def _slides(self) -> list[Part]:
        """The numbers in the members' names are not the order in which slides are shown."""
        parts = []
        for number, (_, slide) in enumerate(self._listed(_SLIDE_SHOW, "sldId"), 1):
            more = [
                to for _, kind, to in self._relations(slide) if kind.endswith(_SHOWN_WITH_A_SLIDE)
            ]
            parts.append(Part("slide", str(number), self._lines([slide, *more])))
        return parts

    def _listed(self, member: str, element: str) -> list[tuple[dict[str, str], str]]:
        """The attributes of each such element, with the member that it stands for."""
        targets = {name: target for name, _, target in self._relations(member)}
        return [
            (attributes, targets[relation])
            for attributes in attributes_of(self._read(member), element)
            for key, relation in attributes.items()
            # A list of sections names the slides once more, without a relation.
            if key.endswith(":id") and relation
        ]

    def _relations(self, member: str) -> list[tuple[str, str, str]]:
        """The name, type and target of each of a member's links."""
        folder, name = posixpath.split(member)
        if (listing := f"{folder}/_rels/{name}.rels") not in self._names:
            return []
        return [
            (link["Id"], link["Type"], posixpath.normpath(posixpath.join(folder, link["Target"])))
            for link in attributes_of(self._read(listing), "Relationship")
        ]

    def _lines(self, members: Iterable[str], is_bare: bool = False) -> list[str]:
        paragraphs = Paragraphs()
        for member in members:
            read_markup(self._read(member), paragraphs, is_bare)
        return paragraphs.lines

    def _read(self, member: str) -> bytes:
        # zipfile never unpacks more than the size that the member declares.
        entry = self._archive.getinfo(member.lstrip("/"))
        self._room -= entry.file_size
        if self._room < 0:
            raise oversized(self._path, MOST_UNPACKED)
        with self._archive.open(entry) as content:
            return content.read(entry.file_size + 1)
