"""`skope.experiments.lvq_network`, under the name that it was first released with."""

from skope.experiments.lvq_network import LvqNetwork

__all__ = ["LvqNetwork"]
