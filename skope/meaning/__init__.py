"""Meaning frames, composed along a parse tree."""
