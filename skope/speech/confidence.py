"""`skope.acoustic.confidence`, under the name that it was first released with."""

from skope.acoustic.confidence import THRESHOLD, confidence

__all__ = ["THRESHOLD", "confidence"]
