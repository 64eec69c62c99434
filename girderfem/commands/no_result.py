"""What is printed and written when an analysis reaches no result at all."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from girderfem.models.girder.girder import Girder


def record_no_result(
    analysis: str, girder: "Girder", reason: str, keys: Mapping[str, Any], file: Path, out: Path | None, as_json: bool
) -> None:
    """Also replaces the report, so that one from an earlier run is not taken for this one's."""
    from girderfem.output import result_object, to_json, write_files
    from girderfem.postprocess.girder_record import girder_record

    verdict = f"The analysis reached no result: {reason}."
    result = to_json(result_object(analysis, [verdict], {"complete": False, **keys, **girder_record(girder)}))
    if as_json:
        print(result, end="")
    if out is not None:
        from girderfem.postprocess.report.page import Report, girder_chapter, report_files

        subtitle = f"Incomplete {analysis} analysis"
        report = Report(girder.name or "Girder", subtitle, [verdict], (), [girder_chapter(girder)])
        write_files(out, report_files(report) | {"result.json": result.encode()}, protect=[file])
