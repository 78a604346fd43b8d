"""List a test file's tests, with a test for each case of a table."""

from __future__ import annotations

from types import ModuleType
from typing import TYPE_CHECKING

from checkpy_tests.context import Context
from checkpy_tests.facts import values
from checkpy_tests.formats.checkpy.flaws import Flaws
from checkpy_tests.formats.checkpy.model import TestFunction
from checkpy_tests.formats.listing import new_entry

if TYPE_CHECKING:
    from checkpy_base.protocol import Flaw, ListedTest


def collect(context: Context, module: ModuleType) -> tuple[list[TestFunction], list[ListedTest]]:
    """Returns the tests in running order, and the listing for the grader.

    After the module's own tests come the preconditions that it has no name for. The listing has an
    entry for each of those, and then one for each test that was declared but can never run.
    """
    namespace = vars(module)
    name_counts: dict[TestFunction, int] = {}
    for value in namespace.values():
        for case in value.cases if type(value) is TestFunction else ():
            name_counts[case] = name_counts.get(case, 0) + 1
    tests = _with_preconditions(list(name_counts))
    listing = [_entry(test, name_counts.get(test, 0)) for test in tests]
    indexes = {test: index for index, test in enumerate(tests)}
    for test, entry in zip(tests, listing):
        needed = (each for gate in test.gates if gate.needs_pass for each in gate.preconditions)
        entry["needs"] = [indexes[each] for each in needed]
    return tests, [*listing, *map(_lost_entry, context.part(Flaws).lost_tests(tests, namespace))]


def _with_preconditions(tests: list[TestFunction]) -> list[TestFunction]:
    seen = set(tests)
    for test in tests:  # grows as it goes
        for precondition in (each for gate in test.gates for each in gate.preconditions):
            if precondition not in seen:
                seen.add(precondition)
                tests.append(precondition)
    return tests


def _entry(test: TestFunction, name_count: int) -> ListedTest:
    name, description = str(test.__name__)[:200], values.safe_text(test.__doc__ or "")
    entry = new_entry(name, description, test.priority, test.weight, test.is_hint, name_count)
    entry["isBonus"] = test.is_bonus
    if test.is_secret:
        entry["secretDescription"] = test.secret_description[:2000]
    return entry


def _lost_entry(flaw: Flaw) -> ListedTest:
    entry = new_entry(flaw["name"], "", priority=0, weight=0, names=0)
    entry["flaw"] = flaw
    return entry
