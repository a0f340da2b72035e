"""The programs that only read, which DINX runs without a review. Two tables list them."""
