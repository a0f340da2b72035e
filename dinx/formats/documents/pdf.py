"""PDF, through PDFium. A line is a line as printed, so a sentence may run over several."""

from pathlib import Path
from typing import BinaryIO

import pypdfium2
from pypdfium2.raw import FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY, FPDF_PAGEOBJ_IMAGE

from dinx.formats.documents.document import MOST_UNPACKED, Document, Part
from dinx.formats.unreadable import Unreadable, oversized

# PDFium puts this in place of a hyphen at which a word was broken over two lines.
_BREAK_IN_A_WORD = "\ufffe"


def read_pdf(stream: BinaryIO, path: Path) -> Document:
    try:
        pdf = pypdfium2.PdfDocument(stream)
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY)
        raise Unreadable(path, "locked" if is_locked else "damaged") from error
    pages, scanned, room = [], 0, MOST_UNPACKED
    try:
        for number, page in enumerate(pdf, 1):
            text = page.get_textpage().get_text_range(errors="replace")
            if (room := room - len(text)) < 0:
                raise oversized(path, MOST_UNPACKED)
            lines = [
                line for line in text.replace(_BREAK_IN_A_WORD, "").splitlines() if line.strip()
            ]
            scanned += not lines and any(True for _ in page.get_objects([FPDF_PAGEOBJ_IMAGE]))
            pages.append(Part("page", str(number), lines))
            page.close()
    finally:
        pdf.close()
    if scanned and not any(page.lines for page in pages):
        raise Unreadable(path, "scanned")
    return Document(pages, scanned)
