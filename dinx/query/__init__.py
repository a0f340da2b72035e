"""Which files, and which of their text, a request is about.

A query is frozen data (`files`, `predicates`, `text`). `evaluate` runs it against a `World`,
`wording` says in Korean or English how the files were chosen, and `command` prints the shell
command that lists them.
"""
