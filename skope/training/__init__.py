"""The recipes that rebuild the trained models."""
