"""From phrases about the inside of files to text queries.

views      which requests to show, count or ask are about text, and how they arrange it
edits      which requests to delete or change are about text
draft      the query while it is being read, and where its text comes from
lines      lines, columns and figures
filters    what is said of a line or a row
slices     the first, the last and numbered lines
orders     how lines and rows are sorted
"""

from dinx.meaning.text.edits import edit_of_text
from dinx.meaning.text.views import about_text

__all__ = ["about_text", "edit_of_text"]
