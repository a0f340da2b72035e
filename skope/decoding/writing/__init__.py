"""Writes down a clip that holds words which the search has not got."""
