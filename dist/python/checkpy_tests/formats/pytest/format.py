"""pytest and unittest files, as `interface.Format` describes them."""

from __future__ import annotations

import ast
import os
from typing import TYPE_CHECKING, NoReturn

from checkpy_base.layout import ImportPlan
from checkpy_tests.analysis.helpers import folders_above
from checkpy_tests.analysis.syntax import SourceFile, Use
from checkpy_tests.context import Context
from checkpy_tests.formats.pytest import rewrite, sharing

if TYPE_CHECKING:
    from checkpy_base.protocol import InspectRequest, Job


class PytestFormat:
    preloads: tuple[str, ...] = ("pytest", "unittest", "checkpy_tests.formats.pytest.session")
    prints_prompts = True
    records_diverted_output = True

    def test_files(self, request: InspectRequest | Job) -> list[str]:
        files = request["pytest"]["files"]
        return [*files, *_conftests(files, request["testsRoot"])]

    def coursework(self, request: InspectRequest | Job) -> list[str]:
        return request["pytest"]["coursework"]

    def import_plan(self, request: InspectRequest | Job) -> ImportPlan:
        plan = request["pytest"]
        return ImportPlan(plan["helperPath"], plan["searchPath"], plan["ownModules"])

    def can_share_helpers(self, files: list[SourceFile]) -> bool:
        return not any(map(_imports_by_package, files))

    def sharing_reason(self, file: SourceFile, use: Use) -> tuple[str, str] | None:
        return sharing.reason(file, use)

    def rewrite(self, tree: ast.Module, source: str, lines: list[bytes]) -> None:
        rewrite.rewrite(tree, source, lines)

    def run(self, context: Context) -> NoReturn:
        import pytest  # noqa: F401 (first, since a preloaded `session` may not bring it back)

        from checkpy_tests.formats.pytest import session

        session.run(context, context.job["pytest"])


def _conftests(tests: list[str], root: str) -> list[str]:
    paths = (os.path.join(folder, "conftest.py") for folder in folders_above(tests, root))
    return list(filter(os.path.isfile, paths))


def _imports_by_package(file: SourceFile) -> bool:
    """Whether `file` uses a name like ``tests.helpers``, which the student's process lacks."""
    is_relative = any(getattr(use.node, "level", 0) for use in file.uses)
    return is_relative or file.is_imported("tests") or file.is_imported("test")
