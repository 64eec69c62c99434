"""girderfem validate"""

from typing import Annotated

import typer

from girderfem.commands.options import NO_RESULT, AsJson, Out, require_writable
from girderfem.commands.terminal import complain, print_table, say
from girderfem.version import VERSION


def validate(
    suite: Annotated[
        str | None, typer.Argument(metavar="[SUITE]", help="elements, beam-theory or diagonal-cracking; default: all.")
    ] = None,
    out: Out = None,
    as_json: AsJson = False,
    details: Annotated[bool, typer.Option("--details", help="Print every single comparison.")] = False,
) -> None:
    """Recompute the published benchmarks and compare. Exits with 3 if a value misses its bar."""
    from girderfem.benchmarks.comparisons import comparison_table, overview_table
    from girderfem.benchmarks.suites import suites_named
    from girderfem.output import result_object, to_json, write_files

    chosen = suites_named(suite)
    require_writable(out)
    results = {}
    for name, run in chosen.items():
        complain("running", [name])
        results[name] = run()
    every = [comparison for outcome in results.values() for comparison in outcome.comparisons]
    missed = [comparison for comparison in every if comparison.passed is False]
    checked = sum(comparison.passed is not None for comparison in every)
    verdict = f"{checked - len(missed)} of {checked} values lie within their bars."
    warnings = [f"{c.group}, {c.case}: {c.computed:.4g} is outside {c.lowest:.4g} to {c.highest:.4g}" for c in missed]
    suites = {name: outcome.to_dict() for name, outcome in results.items()}
    result = to_json(result_object("validate", warnings, {"girder": None, "passed": not missed, "suites": suites}))

    if as_json:
        print(result, end="")
    else:
        say(verdict)
        for name, outcome in results.items():
            print_table((comparison_table if details else overview_table)(name, outcome))
            say("".join(f"\n{note}" for note in outcome.notes))
    complain("missed", warnings)
    if out is not None:
        from girderfem.postprocess.report.page import Chapter, Report, report_files

        chapters = [
            Chapter(name, " ".join(outcome.notes), [overview_table(name, outcome), comparison_table(name, outcome)])
            for name, outcome in results.items()
        ]
        report = Report("Validation", f"girderfem {VERSION}", [verdict], warnings, chapters)
        write_files(out, report_files(report) | {"result.json": result.encode()})
    if missed:
        raise typer.Exit(NO_RESULT)
