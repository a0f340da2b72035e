"""How replies, reviews and explanations look on the screen."""
