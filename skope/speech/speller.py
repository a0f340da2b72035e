"""`skope.decoding.speller`, under the name that it was first released with."""

from skope.decoding.speller import Speller

__all__ = ["Speller"]
