"""The command line and the interactive shell: the only layer that prints."""
