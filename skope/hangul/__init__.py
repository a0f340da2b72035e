"""Letters, sound rules and romanisations."""
