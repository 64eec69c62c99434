import json
from collections import Counter

from girderfem.benchmarks import beam_theory
from girderfem.benchmarks.comparisons import Outcome, within, within_percent


def test_every_published_value_is_reproduced(command, tmp_path):
    run = command("validate", "--out", tmp_path)
    result = json.loads((tmp_path / "result.json").read_text())
    assert (run.status, result["passed"], result["warnings"]) == (0, True, [])
    checked = Counter(name for name, suite in result["suites"].items() for row in suite["comparisons"] if row["passed"])
    assert checked == {
        "elements": 12,
        "beam-theory": 53 + 52 + 14 + 6,
        "diagonal-cracking": 14 * 8 - 1 + 8 + 7,
        "crack-laws": 5,
    }


def test_a_missed_bar_fails_the_command(command, monkeypatch):
    rows = [within_percent("stress", "high", -1.06, -1, 5), within("stress", "lost", float("nan"), 1, 5)]
    monkeypatch.setattr(beam_theory, "run", lambda: Outcome([*rows, within("stress", "fine", 1.5, 1, 1)]))
    run = command("validate", "beam-theory", "--details")
    assert (run.status, run.out.count("MISSED")) == (3, 2)
    assert run.out.startswith("1 of 3 values")


def test_an_unknown_suite_lists_the_known_ones(command):
    run = command("validate", "roosen")
    assert run.status == 2
    assert "diagonal-cracking" in run.err
