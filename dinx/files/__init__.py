"""Plans, and everything that touches the file system.

The modules for callers:

    steps, draft, plan    say what is to happen, check it, and freeze it for review
    journal               execute a plan, list the history, undo
    entries, access       what is in a folder, and what may be done to it
    text, archives        read lines; list an archive
    command, names        show a plan as a shell command, and any name as safe text
    errors                the problems worth telling apart, such as Collision

Import `journal` only to change files: it brings SQLite and all of the executor with it.
"""
