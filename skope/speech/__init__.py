"""Audio, the acoustic model and its training."""
