"""A person's voice profile: what they read, and the acoustic model fitted to it."""
