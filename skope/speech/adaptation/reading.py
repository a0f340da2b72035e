"""`skope.acoustic.adaptation.reading`, under the name that it was first released with."""

from skope.acoustic.adaptation.reading import Reading

__all__ = ["Reading"]
