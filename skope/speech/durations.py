"""`skope.experiments.durations`, under the name that it was first released with."""

from skope.experiments.durations import DurationModel, timed_syllables

__all__ = ["DurationModel", "timed_syllables"]
