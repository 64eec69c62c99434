"""Concrete with smeared cracks, in terms of total strain."""
