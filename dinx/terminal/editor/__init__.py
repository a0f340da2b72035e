"""How a request gets in: the line being typed, its aids, and the microphone."""
