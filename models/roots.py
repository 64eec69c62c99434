"""Root search that also works across jumps, without the start-up cost of scipy.optimize."""

from collections.abc import Callable


def first_true(reached: Callable[[float], bool], low: float, high: float, halvings: int = 40) -> float:
    """Where `reached` turns true between `low`, where it is false, and `high`, where it is true."""
    for _ in range(halvings):
        middle = (low + high) / 2
        if reached(middle):
            high = middle
        else:
            low = middle
    return high
