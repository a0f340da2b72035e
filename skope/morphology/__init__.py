"""From a phoneme lattice to a morpheme lattice."""
