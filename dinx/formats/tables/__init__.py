"""Tables as people save them.

records    lines to records and cells, and back
values     the numbers and dates that cells spell
layout     where the header is, what parts the cells, and which rows are not data
"""
