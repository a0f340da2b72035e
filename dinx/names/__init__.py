"""The home is the vocabulary: the terms in its names, and which files a phrase of them means.

`index` remembers the names, `wording` matches a phrase against one, and `stretches` finds the
phrases in a line of text.
"""
