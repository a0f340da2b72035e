"""Samples to frame scores, and how sure it is that they say a given string."""

import os

# By default torch's threads spin while they wait for each other. Once another program takes a core
# from one of them, the rest burn their own share waiting. OpenMP reads this when torch is loaded.
os.environ.setdefault("OMP_WAIT_POLICY", "PASSIVE")
