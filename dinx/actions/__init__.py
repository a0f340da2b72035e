"""What DINX can do: one module for each action."""
