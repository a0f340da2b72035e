"""`skope.experiments.diphones.front_end`, under the name that it was first released with."""

from skope.experiments.diphones.front_end import DiphoneFrontEnd

__all__ = ["DiphoneFrontEnd"]
