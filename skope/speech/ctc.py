"""`skope.acoustic.ctc`, under the name that it was first released with."""

from skope.acoustic.ctc import align, log_likelihoods

__all__ = ["align", "log_likelihoods"]
