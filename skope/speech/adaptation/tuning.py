"""`skope.acoustic.adaptation.tuning`, under the name that it was first released with."""

from skope.acoustic.adaptation.tuning import tuned

__all__ = ["tuned"]
