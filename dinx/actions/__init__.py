"""What DINX can do: one registered action to a module. `action` says what one consists of."""
