"""CheckPy's format, as `interface.Format` describes it."""

from __future__ import annotations

import ast
from typing import TYPE_CHECKING, NoReturn

from checkpy_base.layout import ImportPlan
from checkpy_tests.analysis.syntax import SourceFile, Use
from checkpy_tests.context import Context
from checkpy_tests.formats.checkpy import session

if TYPE_CHECKING:
    from checkpy_base.protocol import InspectRequest, Job


class CheckpyFormat:
    preloads: tuple[str, ...] = ()
    prints_prompts = False
    records_diverted_output = False

    def test_files(self, request: InspectRequest | Job) -> list[str]:
        return [request["test"]]

    def coursework(self, request: InspectRequest | Job) -> list[str]:
        return []

    def import_plan(self, request: InspectRequest | Job) -> ImportPlan:
        return ImportPlan()

    def can_share_helpers(self, files: list[SourceFile]) -> bool:
        return True

    def sharing_reason(self, file: SourceFile, use: Use) -> tuple[str, str] | None:
        return None

    def rewrite(self, tree: ast.Module, source: str, lines: list[bytes]) -> None:
        pass

    def run(self, context: Context) -> NoReturn:
        session.run(context)
