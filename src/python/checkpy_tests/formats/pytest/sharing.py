"""What else needs a shared process in a pytest suite, such as a fixture that watches it."""

from __future__ import annotations

import ast

from checkpy_tests.analysis.syntax import SourceFile, Use, last_name

_READING_THE_STACK = {"inspect.stack", "inspect.getouterframes", "traceback.extract_stack"}
_FIXTURES = {"caplog", "recwarn", "freezer", "time_machine", "requests_mock", "httpx_mock"}


def reason(file: SourceFile, use: Use) -> tuple[str, str] | None:
    node = use.node
    # A mock that looks at who calls it would not find the student's frames.
    for name in _READING_THE_STACK.intersection(file.full_names(node)):
        return "inspectsProcess", name
    if isinstance(node, ast.AsyncFunctionDef) and node.name.startswith("test"):
        return "concurrent", "async def"
    if isinstance(node, ast.arg) and node.arg in _FIXTURES:
        return "sharedSetting", node.arg
    # A filter that turns warnings into errors can change a verdict. Other filters cannot.
    is_filter = isinstance(node, ast.Call) and last_name(node.func) == "filterwarnings"
    if (
        isinstance(node, ast.Call)
        and is_filter
        and last_name(getattr(node.func, "value", node)) == "mark"
    ):
        actions = (str(getattr(each, "value", "")) for each in node.args)
        if any(action.startswith("error") for action in actions):
            return "sharedSetting", "pytest.mark.filterwarnings"
    return None
