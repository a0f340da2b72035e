"""SKOPE, a spoken-Korean engine: phoneme lattice, morphemes, categorial parse, meaning."""
