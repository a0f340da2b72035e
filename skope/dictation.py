"""`skope.decoding.dictation`, under the name that it was first released with."""

from skope.decoding.dictation import Dictation, Transcript

__all__ = ["Dictation", "Transcript"]
