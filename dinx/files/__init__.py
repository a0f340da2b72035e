"""Plans, and everything that touches the file system.

    disk/       what is there now: folders, permissions, the trash, system calls
    plan/       what is to happen: say it as steps, check it, and freeze it for review
    journal/    make it happen: execute a plan, list the history, undo
    errors      the problems worth telling apart, such as Collision
    printable   any name as text that is safe to show

Of the three rooms, each imports only from those listed before it. Import `journal` only to change
files: it brings SQLite and all of the executor with it.
"""
