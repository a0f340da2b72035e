"""`skope.acoustic.model`, under the name that it was first released with."""

from skope.acoustic.model import AcousticModel, NoSpeech

__all__ = ["AcousticModel", "NoSpeech"]
