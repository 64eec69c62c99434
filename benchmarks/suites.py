"""The validation suites, by name."""

from collections.abc import Callable
from importlib import import_module

from girderfem.benchmarks.comparisons import Outcome
from girderfem.models.errors import InputError

SUITES = ("elements", "beam-theory", "diagonal-cracking")


def suites_named(name: str | None) -> dict[str, Callable[[], Outcome]]:
    """One suite, or all of them for None."""
    if name not in (None, "all", *SUITES):
        raise InputError(f'there is no suite "{name}"; choose from {", ".join(SUITES)}')
    names = [suite for suite in SUITES if name in (None, "all", suite)]
    return {suite: import_module(f"girderfem.benchmarks.{suite.replace('-', '_')}").run for suite in names}
