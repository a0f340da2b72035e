"""Rebuilds the trained weights that ship in `skope.speech`."""
