"""Keeps the import paths of the first release working."""
