"""The text of documents and workbooks. They are read, and never rewritten.

reading    which reader a file needs, and what its errors mean
document   what every reader gives: parts, such as pages, of lines
hwp        Hancom Office's binary format
packages   zipped XML: hwpx, docx, pptx and OpenDocument
pdf        through PDFium
workbook   xlsx, xls and ods, through calamine
cache      text that was extracted before
"""
