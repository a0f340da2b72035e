"""`skope.acoustic.scores`, under the name that it was first released with."""

from skope.acoustic.scores import BLANK, UNITS, FrameScores, unit_ids

__all__ = ["BLANK", "UNITS", "FrameScores", "unit_ids"]
