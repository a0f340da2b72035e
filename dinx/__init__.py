"""DINX, a UNIX shell that you speak or type Korean to."""
