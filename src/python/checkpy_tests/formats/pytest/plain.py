"""Run pytest as it is, and write each verdict to a file. `verify` compares those with ours."""

from __future__ import annotations

import json
import sys
from typing import Any

import pytest

from checkpy_tests.formats.pytest import plugins


class _Recorder:
    def __init__(self) -> None:
        self.verdicts: list[dict[str, str]] = []
        self._by_item: dict[int, dict[str, str]] = {}

    @pytest.hookimpl(tryfirst=True)
    def pytest_cmdline_main(self, config: pytest.Config) -> None:
        """As they stand, `addopts` could stop the run early, or need a plugin that is not here."""
        plugins.apply_addopts(config)

    def pytest_collection_finish(self, session: pytest.Session) -> None:
        has_several_files = len(session.config.args) > 1
        for item in session.items:
            name = item.nodeid if has_several_files else item.nodeid.partition("::")[2]
            verdict = {"name": name, "file": str(item.path), "status": "passed"}
            self.verdicts.append(verdict)
            self._by_item[id(item)] = verdict

    @pytest.hookimpl(hookwrapper=True)
    def pytest_runtest_makereport(self, item: pytest.Item) -> Any:
        report = (yield).get_result()
        verdict = self._by_item[id(item)]
        if report.failed:
            verdict["status"] = "failed"
        elif (report.skipped or hasattr(report, "wasxfail")) and verdict["status"] != "failed":
            verdict["status"] = "skipped"


def main(report: str, arguments: list[str], search_path: list[str]) -> None:
    recorder = _Recorder()
    sys.path[:0] = search_path
    options = ["--override-ini=addopts=", "--override-ini=required_plugins=", "--capture=sys"]
    options += ["-pno:xdist", "-pno:pytest_cov", "--continue-on-collection-errors"]
    pytest.main([*options, *arguments], [recorder])
    with open(report, "w", encoding="utf-8") as file:
        json.dump(recorder.verdicts, file)
