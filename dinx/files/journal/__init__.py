"""Carrying out a plan, with each change written down first so that it can be taken back."""
