"""The facts behind the errors that we raise ourselves."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from checkpy_base.layout import Place
from checkpy_tests.facts.tags import CAUSE

if TYPE_CHECKING:
    from checkpy_base.protocol import Cause

_MAX_NAMES = 500


def with_cause(error: Exception, cause: Cause) -> Exception:
    """Attach the facts behind an error that we raise, for the grader's causes.ts to word."""
    CAUSE.set(error, cause)
    return error


def missing_name_cause(
    what: str, name: str, names: Any, owner: str | None = None, at: Place | None = None
) -> Cause:
    defined = [each for each in names if type(each) is str and not each.startswith("__")][
        :_MAX_NAMES
    ]
    return {
        "kind": "missingName",
        "what": what,
        "name": name,
        "names": defined,
        "owner": owner,
        "at": at,
    }


def missing_name(
    what: str, name: str, names: Any, owner: str | None = None, at: Place | None = None
) -> Exception:
    error = AssertionError(f"there is no {what} named {name}")
    return with_cause(error, missing_name_cause(what, name, names, owner, at))
