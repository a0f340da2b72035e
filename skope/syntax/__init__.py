"""Categorial grammar and its two parsers."""
