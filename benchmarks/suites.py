"""The validation suites, by name."""

from importlib import import_module

from girderfem.benchmarks.campaign import Campaign
from girderfem.benchmarks.comparisons import Outcome
from girderfem.models.errors import InputError

SUITES = ("elements", "beam-theory", "diagonal-cracking", "crack-laws")
# These take minutes, and most of them need the test collections. Each is a module and its function.
CAMPAIGN = {
    "slender-beams": ("shear_tests", "slender_beams"),
    "deep-beams": ("shear_tests", "deep_beams"),
    "prestressed-girders": ("shear_tests", "prestressed_girders"),
    "fracture": ("fracture", "run"),
    "sensitivity": ("sensitivity", "run"),
}


def suites_named(name: str | None) -> list[str]:
    """One suite, the campaign's, or the quick ones for None and "all"."""
    groups = {None: SUITES, "all": SUITES, "campaign": tuple(CAMPAIGN)}
    if name not in (*groups, *SUITES, *CAMPAIGN):
        raise InputError(f'there is no suite "{name}"; choose from {", ".join((*SUITES, *CAMPAIGN))} or campaign')
    return list(groups.get(name, [str(name)]))


def run_suite(name: str, campaign: Campaign) -> Outcome:
    if name in SUITES:
        return import_module(f"girderfem.benchmarks.{name.replace('-', '_')}").run()
    module, function = CAMPAIGN[name]
    return getattr(import_module(f"girderfem.benchmarks.{module}"), function)(campaign)
