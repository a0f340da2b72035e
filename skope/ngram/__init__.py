"""Back-off n-grams over any tokens: the model, Katz's estimate of it, and its ARPA file."""
