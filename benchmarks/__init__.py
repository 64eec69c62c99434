"""Validation against published results, and timing beside peers."""
