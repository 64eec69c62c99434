"""What a nonlinear analysis shows: events, cracks, the failure and how far to trust it."""
