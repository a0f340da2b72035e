"""From samples to a score for every phoneme in every frame, and how far to trust it."""
