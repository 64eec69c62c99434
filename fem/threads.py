"""Running kernels side by side. Work is only ever split so that the result does not depend on the split."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache, partial
from itertools import pairwise
from typing import TypeVar

_Result = TypeVar("_Result")
Span = tuple[int, int]

# More would only wait for memory.
_MOST_THREADS = 8
# Fewer are done about as soon as another thread has woken.
_LEAST_CELLS_PER_THREAD = 3000
LEAST_CELLS_FOR_THREADS = 2 * _LEAST_CELLS_PER_THREAD


def threads_for(cells: int) -> int:
    """OMP_NUM_THREADS limits them, as it does numpy's."""
    if cells < LEAST_CELLS_FOR_THREADS:
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    limit = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    allowed = max(1, int(limit)) if limit.isdecimal() else _MOST_THREADS
    return min(cores, allowed, _MOST_THREADS, cells // _LEAST_CELLS_PER_THREAD)


def even_spans(count: int, pieces: int) -> list[Span]:
    return list(pairwise(count * piece // pieces for piece in range(pieces + 1)))


def side_by_side(job: Callable[[int, int], _Result], spans: Sequence[Span]) -> list[_Result]:
    """Calls `job` with the start and the end of each span, each in a thread of its own."""
    others = [in_background(partial(job, *span)) for span in spans[1:]]
    return [job(*spans[0]), *(other.result() for other in others)]


def in_background(job: Callable[[], _Result]) -> Future[_Result]:
    return _pool(os.getpid()).submit(job)


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One for each process, since a forked one has none of its parent's threads."""
    return ThreadPoolExecutor(_MOST_THREADS - 1)
