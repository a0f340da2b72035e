"""Typed command lines, such as `rm -r dist`, read into the same requests as Korean is."""
