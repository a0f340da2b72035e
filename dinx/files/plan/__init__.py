"""A change as data: its steps, checked against an imagined file system. Nothing here writes."""
