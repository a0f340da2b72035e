"""Fits the acoustic model to one person's voice."""
