"""From phrases about the inside of files to text queries.

views      which requests to show, count or ask are about text, and how they arrange it
questions  which questions are, and what 몇 and 얼마 ask for
whole_files  checksums, encodings and comparisons
draft      the query while it is being read, and where its text comes from
lines      lines, rows and figures
columns    a column by its name, its number or what it holds
filters    what is said of a line or a row
slices     the first, the last and numbered lines
orders     how lines and rows are sorted
"""

from dinx.meaning.text.questions import question_about_text
from dinx.meaning.text.views import about_text

__all__ = ["about_text", "question_about_text"]
