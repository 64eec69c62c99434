"""Results in, understanding out."""
