"""Hearing any Korean, with no grammar: sub-word units under a trigram.

Dictation.load().read(scores).text
"""

from skope.decoding.dictation.decoder import Dictation, Transcript

__all__ = ["Dictation", "Transcript"]
