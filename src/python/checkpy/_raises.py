"""Expect an exception."""

from __future__ import annotations

import re
from types import TracebackType
from typing import TYPE_CHECKING, Any

from checkpy_base.errors import (
    CheckpyError,
    ExitError,
    SourceException,
    TestError,
    wrapped_by,
)
from checkpy_tests.access.wrappers import unwrap
from checkpy_tests.context import current
from checkpy_tests.facts import values
from checkpy_tests.facts.assertion import CHECKS
from checkpy_tests.facts.causes import with_cause
from checkpy_tests.facts.tags import CAUSE

if TYPE_CHECKING:
    from checkpy_base.protocol import Cause


class raises:
    """Fail unless the block raises one of `kinds`, with a text in which `match` is found.

    `match` is a regular expression. Afterwards, `value` is the exception.

    Example::

        with raises(ValueError, match="empty"):
            getFunction("mean")([])
    """

    value: Any = None

    def __init__(self, *kinds: Any, match: str | None = None) -> None:
        flat = [each for kind in kinds for each in (kind if type(kind) is tuple else [kind])]
        self._kinds = tuple(map(unwrap, flat))
        for given, kind in zip(flat or [None], self._kinds or [None]):
            if isinstance(kind, type) and issubclass(kind, BaseException):
                continue
            if kind is given:
                raise TestError(message="raises() takes kinds of exception, as in raises(KeyError)")
            raise with_cause(AssertionError(), {"kind": "notAnException", "name": given.name})
        self._match = match

    def __enter__(self) -> raises:
        current().activity.wanted_function = None
        return self

    def __exit__(
        self, kind: object, error: BaseException | None, traceback: TracebackType | None
    ) -> bool:
        if error is None:
            raise with_cause(AssertionError("nothing was raised"), self._cause())
        is_wrapped = isinstance(error, (SourceException, ExitError))
        raised = (wrapped_by(error) if is_wrapped else None) or error
        if self._is_unrelated(raised):
            return False
        if isinstance(raised, self._kinds) or isinstance(error, self._kinds):
            if self._match is None or re.search(self._match, values.safe_text(raised)):
                self.value = raised
                return True
            CAUSE.set(raised, self._cause(is_right_kind=True))
        elif not CAUSE.is_on(raised) and (is_wrapped or current().student.trace_error(raised)[0]):
            CAUSE.set(raised, self._cause())
        return False

    def _is_unrelated(self, error: BaseException) -> bool:
        """Whether this is a failed check, a missing function, or a crash while the file loaded."""
        if isinstance(error, CheckpyError) and type(error) in self._kinds:
            return False
        activity = current().activity
        last = activity.steps[-1] if activity.steps else None
        is_loading = last is not None and last.function is None and not last.finished
        is_ours = isinstance(error, CheckpyError) or CHECKS.is_on(error)
        cause = CAUSE.get(error)
        is_missing = cause is not None and cause["kind"] != "raises"
        return is_ours or is_missing or (is_loading and activity.wanted_function is not None)

    def _cause(self, is_right_kind: bool = False) -> Cause:
        return {
            "kind": "raises",
            "names": [str(kind.__name__) for kind in self._kinds[:10]],
            "match": self._match if is_right_kind else None,
        }
