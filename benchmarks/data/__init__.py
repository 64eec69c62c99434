"""Published tables; README.md gives their sources."""
