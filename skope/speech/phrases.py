"""`skope.decoding.phrases`, under the name that it was first released with."""

from skope.decoding.phrases import Choice, choose_phrase

__all__ = ["Choice", "choose_phrase"]
