"""The smallest documents that each format allows, for tests and benchmarks."""

import io
import struct
import zipfile
from fractions import Fraction
from xml.sax.saxutils import escape

_OFFICE = "http://schemas.openxmlformats.org"
_RELATED = f"{_OFFICE}/officeDocument/2006/relationships"
_SHEETS = f"{_OFFICE}/spreadsheetml/2006/main"
_SECTOR = 512
_FREE, _END, _TABLE_SECTOR = 0xFFFFFFFF, 0xFFFFFFFE, 0xFFFFFFFD


# Two layouts of one home must have the same bytes.
_SOME_DAY = (2025, 1, 1, 12, 0, 0)


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name, _SOME_DAY), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _paragraphs(lines, prefix):
    """Each is cut into two runs, as editors do where a style changes."""
    halves = ((line[: len(line) // 2], line[len(line) // 2 :]) for line in lines)
    run = f"<{prefix}:r><{prefix}:t>{{}}</{prefix}:t></{prefix}:r>"
    return "".join(
        f"<{prefix}:p>{run.format(escape(a))}{run.format(escape(b))}</{prefix}:p>"
        for a, b in halves
    )


def _relations(kind, targets):
    links = "".join(
        f'<Relationship Id="r{n}" Type="{_RELATED}/{kind}" Target="{target}"/>'
        for n, target in enumerate(targets)
    )
    return f'<Relationships xmlns="{_OFFICE}/package/2006/relationships">{links}</Relationships>'


def docx(*lines):
    return zipped({"word/document.xml": f"<w:document>{_paragraphs(lines, 'w')}</w:document>"})


def hwpx(*lines):
    return zipped({"Contents/section0.xml": f"<hs:sec>{_paragraphs(lines, 'hp')}</hs:sec>"})


def pptx(*slides):
    """The members are numbered against the order in which the slides are shown."""
    names = [f"slides/slide{len(slides) - n}.xml" for n in range(len(slides))]
    order = "".join(f'<p:sldId id="{n}" r:id="r{n}"/>' for n in range(len(slides)))
    return zipped(
        {
            "ppt/presentation.xml": f"<p:presentation>{order}</p:presentation>",
            "ppt/_rels/presentation.xml.rels": _relations("slide", names),
            **{
                f"ppt/{name}": f"<p:sld>{_paragraphs([text], 'a')}</p:sld>"
                for name, text in zip(names, slides, strict=True)
            },
        }
    )


def xlsx(merged=(), **sheets):
    """A Fraction is shown as a percentage. `merged` has ranges such as A2:A3."""

    def cell(value, place):
        if isinstance(value, Fraction):
            return f'<c r="{place}" s="1"><v>{float(value)}</v></c>'
        if isinstance(value, str):
            text = f'<t xml:space="preserve">{escape(value)}</t>'
            return f'<c r="{place}" t="inlineStr"><is>{text}</is></c>' * bool(value)
        return f'<c r="{place}"><v>{value}</v></c>'

    def sheet(rows):
        cells = (
            "".join(cell(value, f"{chr(65 + c)}{r}") for c, value in enumerate(row))
            for r, row in enumerate(rows, 1)
        )
        data = "".join(f'<row r="{r}">{row}</row>' for r, row in enumerate(cells, 1))
        ranges = "".join(f'<mergeCell ref="{cells}"/>' for cells in merged)
        body = f"<sheetData>{data}</sheetData>" + f"<mergeCells>{ranges}</mergeCells>" * bool(
            merged
        )
        return f'<worksheet xmlns="{_SHEETS}">{body}</worksheet>'

    names = [f"worksheets/sheet{n}.xml" for n in range(len(sheets))]
    listed = "".join(
        f'<sheet name="{name}" sheetId="{n + 1}" r:id="r{n}"/>' for n, name in enumerate(sheets)
    )
    spaces = f'xmlns="{_SHEETS}" xmlns:r="{_RELATED}"'
    has_shares = any(Fraction in map(type, row) for rows in sheets.values() for row in rows)
    styles = '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/></cellXfs></styleSheet>'
    return zipped(
        {
            **({"xl/styles.xml": styles} if has_shares else {}),
            "_rels/.rels": _relations("officeDocument", ["xl/workbook.xml"]),
            "xl/workbook.xml": f"<workbook {spaces}><sheets>{listed}</sheets></workbook>",
            "xl/_rels/workbook.xml.rels": _relations("worksheet", names),
            **{f"xl/{n}": sheet(rows) for n, rows in zip(names, sheets.values(), strict=True)},
        }
    )


def pdf(*pages):
    """A page that is None holds just a picture. A character's code is its number in Unicode."""
    picture = b"q 9 0 0 9 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 ID \x80 EI Q"
    kids = " ".join(f"{4 + 2 * n} 0 R" for n in range(len(pages)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>".encode(),
        b"<</Type/Font/Subtype/Type0/BaseFont/Any/Encoding/UniKS-UCS2-H/DescendantFonts[<</Type/Font"
        b"/Subtype/CIDFontType0/BaseFont/Any/CIDSystemInfo<</Registry(Adobe)/Ordering(Korea1)"
        b"/Supplement 1>>>>]>>",
    ]
    for n, text in enumerate(pages):
        lines = (f"<{line.encode('utf-16-be').hex()}> Tj" for line in (text or "").split("\n"))
        shown = " 0 -12 Td ".join(lines)
        drawn = picture if text is None else f"BT /F 9 Tf 9 99 Td {shown} ET".encode()
        page = "<</Type/Page/Parent 2 0 R/MediaBox[0 0 900 200]/Resources<</Font<</F 3 0 R>>>>"
        objects.append(f"{page}/Contents {5 + 2 * n} 0 R>>".encode())
        objects.append(b"<</Length %d>>stream\n%s\nendstream" % (len(drawn), drawn))
    body, offsets = b"%PDF-1.4\n", b""
    for number, content in enumerate(objects, 1):
        offsets += b"%010d 00000 n \n" % len(body)
        body += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    size = len(objects) + 1
    table = b"xref\n0 %d\n0000000000 65535 f \n%s" % (size, offsets)
    return (
        body + table + b"trailer<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF" % (size, len(body))
    )


def hwp_record(body, tag=67, level=1):
    if len(body) < 0xFFF:
        return struct.pack("<I", tag | level << 10 | len(body) << 20) + body
    return struct.pack("<II", tag | level << 10 | 0xFFF << 20, len(body)) + body


def hwp_section(lines):
    """Bytes among the lines are whole records."""
    return b"".join(
        line if isinstance(line, bytes) else hwp_record(f"{line}\r".encode("utf-16-le"))
        for line in lines
    )


def hwp_ornaments():
    """The records of a noted word, an overlaid one and word art, with a table between them."""

    def strings(*texts):
        return b"".join(struct.pack("<H", len(text)) + text.encode("utf-16-le") for text in texts)

    place = "\x17\0\0\0\0\0\0\x17"
    return [
        f"앞 {place} 뒤 {place}",
        hwp_record(b" lbt", 71),
        hwp_record(bytes(18), 77, 2),
        hwp_record(bytes(34), 72, 2),
        hwp_record(f"칸 {place}\r".encode("utf-16-le"), level=3),
        hwp_record(b"spct" + strings("주"), 71, 3),
        hwp_record(b"tudt" + strings("본말", "덧말"), 71),
        hwp_record(b"spct" + strings("인"), 71),
        hwp_record(bytes(32) + strings("큰\r\n제목", "바탕"), 90, 3),
    ]


def hwp(*lines, flags=0):
    """A compound file whose two streams are long enough to need no table of small ones."""
    header = (b"HWP Document File".ljust(36, b"\0") + struct.pack("<I", flags)).ljust(4096, b"\0")
    section = hwp_section(lines) + bytes(4096)
    table, starts, data = [_TABLE_SECTOR, _END], [], b""
    for stream in (header, section):
        count = -(-len(stream) // _SECTOR)
        starts.append(len(table))
        table += [*range(len(table) + 1, len(table) + count), _END]
        data += stream.ljust(count * _SECTOR, b"\0")

    def entry(name, kind, right=_FREE, child=_FREE, start=_END, size=0):
        spelled = f"{name}\0".encode("utf-16-le")
        links = struct.pack("<HBBIII", len(spelled), kind, 1, _FREE, right, child)
        return spelled.ljust(64, b"\0") + links + bytes(36) + struct.pack("<IQ", start, size)

    directory = (
        entry("Root Entry", 5, child=1)
        + entry("BodyText", 1, right=2, child=3, start=0)
        + entry("FileHeader", 2, start=starts[0], size=len(header))
        + entry("Section0", 2, start=starts[1], size=len(section))
    )
    fields = struct.pack("<5H6x9I", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, _END, 0, _END, 0)
    start = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(16) + fields + struct.pack("<I", 0)
    sectors = struct.pack(f"<{len(table)}I", *table)
    return start.ljust(_SECTOR, b"\xff") + sectors.ljust(_SECTOR, b"\xff") + directory + data
