"""Note each yes that an operator of the student's gives, and ask again with a wrong value.

In ``result == 9``, only the student's code can say whether its object equals 9, and it could say
yes to everything. Each such use of an operator is a *question*, numbered within its test.

- The graded run asks each question once, as Python would, and reports those that got a yes.
- A *control* replays that run in new processes. It puts a wrong value in the questions that the
  grader chose, and reports in the same way. The test itself is told yes, so that it goes on.

Nothing else differs for the student's process. In ``result == Point(4, 6)`` the wrong value
therefore goes to the call that makes the second point, the question's *maker*.
src/grading/confirmation/control.ts draws the conclusions.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from checkpy_tests.access.remote import answers
from checkpy_wire import proxies, same_data
from checkpy_wire.classes import ancestry, namespace
from checkpy_wire.connection import Connection
from checkpy_wire.registry import Entry

if TYPE_CHECKING:
    from checkpy_base.protocol import Question
    from checkpy_tests.access.remote.wrong_values import WrongValues
    from checkpy_tests.channel import Channel

Ask = Callable[[Any, Any], Any]

_OUTSIDE_TESTS = -1
# Of a test with more questions, this many of the first and of the last are reported.
_KEPT_AT_EACH_END = 500


class Questions:
    def __init__(self, connection: Connection, channel: Channel) -> None:
        self._connection, self._channel = connection, channel
        self._control: Any = None
        self._has_asked_for_control = False
        self._wrong_values: WrongValues | None = None
        self._watched_classes: set[type] = set()
        self._begin(_OUTSIDE_TESTS)

    def _begin(self, test: int) -> None:
        self._test, self._asked, self._made = test, 0, 0
        self._first: list[tuple[Question, bool]] = []
        """The questions that got a yes, and whether that was a plain True."""
        self._last: deque[tuple[Question, bool]] = deque(maxlen=_KEPT_AT_EACH_END)
        self._makers: dict[Entry, int] = {}
        """For each object that the test has made, the number of that call."""
        self._changed_makers: set[int] = set()
        self._open: dict[Entry, Question] = {}
        """The questions that were answered with an object, which the test may yet evaluate."""
        self._unread: dict[int, Question] = {}
        """By number, the comparisons among those. Each is a yes if the test passes on it."""
        self._chosen: dict[int, int | None] | None = None

    def begin_test(self) -> None:
        if self._channel.test is not None:
            self.finish_test(has_passed=True)  # those of the test file's top level, and its hooks
            self._begin(self._channel.test)

    def finish_test(self, has_passed: bool) -> None:
        if self._asked:
            for question in self._unread.values():
                self._note_yes(question, is_true=False)
            # A text or a number may be no verdict at all, unless the test passed on it.
            yes = [each for each, is_true in (*self._first, *self._last) if is_true or has_passed]
            self._channel.queue(
                {"type": "questions", "of": self._test, "asked": self._asked, "yes": yes}
            )
        self._begin(_OUTSIDE_TESTS)

    def _chosen_questions(self) -> dict[int, int | None]:
        """By number, the questions of this test that get a wrong value, and their makers."""
        if not self._has_asked_for_control:
            self._has_asked_for_control = True
            self._control = self._channel.ask_for_control()
        if self._chosen is None:
            questions = self._control["questions"].get(str(self._test), []) if self._control else []
            self._chosen = {each["number"]: each["maker"] for each in questions}
        return self._chosen

    @property
    def _wrong(self) -> WrongValues:
        if self._wrong_values is None:
            from checkpy_tests.access.remote.wrong_values import WrongValues

            self._wrong_values = WrongValues(self._control["seed"], self._control["isOpposite"])
        return self._wrong_values

    def make(self, call: Callable[..., Any], count: int, *arguments: Any) -> Any:
        """Call a class of the student's, with arguments from `proxies.flat_arguments`."""
        self._made += 1
        number = self._made
        if number in self._chosen_questions().values():
            changed = list(arguments)
            for at in (*range(count), *range(count + 1, len(changed), 2)):
                if answers.is_data(changed[at]):
                    changed[at] = self._wrong.near(changed[at])
            try:
                made = call(count, *changed)
                self._changed_makers.add(number)
                return made
            except Exception:
                pass  # the class refuses those values, so its question gets an altered copy
        made = call(count, *arguments)
        entry = self._entry(made)
        if entry and any(map(answers.is_data, arguments[:count] + arguments[count + 1 :: 2])):
            self._makers.setdefault(entry, number)
        return made

    def _entry(self, obj: Any) -> Entry | None:
        return self._connection.registry.by_identity.get(id(obj))

    def _maker(self, *operands: Any) -> int | None:
        """Once an object has been used, another value for it could change more than this answer."""
        entries = filter(None, map(self._entry, operands))
        unused = (entry for entry in entries if not entry.was_sent_back)
        return next(filter(None, map(self._makers.get, unused)), None)

    def ask(self, subject: Any, method: str, other: Any, ask: Ask) -> Any:
        """Returns ``ask(subject, other)``, the student's answer."""
        if self._connection.is_decoding or not answers.is_question(subject, method, other):
            return ask(subject, other)
        self._asked += 1
        number, chosen = self._asked, self._chosen_questions()
        is_equality = method in answers.EQUALITY
        maker = self._maker(other, subject) if is_equality and proxies.is_proxy(other) else None
        if number in chosen and self._open:
            self._note_bound(subject, other)  # the real bound got a yes, and is not asked now
        if number in chosen and chosen[number] not in self._changed_makers:
            other = self._wrong.for_question(method, other)
        question: Question = {
            "number": number,
            "maker": maker,
            "backing": self._backing(subject, other) if is_equality else None,
            "operator": method,
            "type": type(subject).__name__[:200],
        }
        if number in chosen:
            return self._ask_in_control(question, subject, other, ask)
        answer = ask(subject, other)
        if self._open and answers.is_yes(method, answer):
            self._note_bound(subject, other)
        # Two objects with the same data are equal whatever the operator does, unless the student's
        # process lies about that. Only a maker can show it.
        is_settled = question["backing"] == "sameData" and maker is None
        if not is_settled and not answers.plain_value_agrees(subject, method, other):
            self._note_answer(question, answer)
        return answer

    def _ask_in_control(self, question: Question, subject: Any, wrong: Any, ask: Ask) -> Any:
        try:
            answer = ask(subject, wrong)
        except Exception:
            answer = NotImplemented
        may_be_yes = self._note_answer(question, answer)
        return answer if may_be_yes else answers.yes_to(question["operator"])

    def _backing(self, subject: Any, other: Any) -> same_data.Backing:
        """Asked before the operator runs, which could copy the other's data."""
        if not proxies.is_proxy(subject):
            return same_data.backing(subject, other)
        # The student's process may lie, so it gets no say in which of the two this can be.
        possible: same_data.Backing = "sameData" if type(subject) is type(other) else "holdsValue"
        found = self._connection.request("backing", subject, other)
        return possible if type(found) is str and found == possible else None

    def _note_answer(self, question: Question, answer: Any) -> bool:
        """Returns whether it is a yes, or may still turn out to be one."""
        if answers.is_yes(question["operator"], answer):
            self._note_yes(question, is_true=type(answer) is bool)
            return True
        if not proxies.is_proxy(answer):
            return False
        if entry := self._entry(answer):
            self._open[entry] = question
        # We do not see each use of it: a class or a list is true without a request.
        if question["operator"] not in answers.ARITHMETIC:
            self._unread[question["number"]] = question
        return True

    def _note_yes(self, question: Question, is_true: bool) -> None:
        is_early = len(self._first) < _KEPT_AT_EACH_END
        (self._first if is_early else self._last).append((question, is_true))

    def note_use(self, proxy: Any, result: Any) -> None:
        """`result` is the truth, size, number or square of `proxy`, which may be an answer."""
        if self._open and (entry := self._entry(proxy)) in self._open:
            question = self._open.pop(entry)
            self._unread.pop(question["number"], None)
            self._note_answer(question, result)

    def _note_bound(self, proxy: Any, bound: Any) -> None:
        """In ``result - 3 == 0``, a yes from the difference stands for the difference itself."""
        question = self._open.get(entry) if (entry := self._entry(proxy)) else None
        if question and question["operator"] in answers.DIFFERENCE and answers.is_number(bound):
            self.note_use(proxy, bound)

    def watch_record(self, record: Any) -> None:
        """The student's code has made an instance of a helper's class, which may be a matcher."""
        cls = type(record)
        owner = next(each for each in ancestry(cls) if "__eq__" in namespace(each))
        plain = namespace(owner)["__eq__"]
        if owner in self._watched_classes or not hasattr(plain, "__code__"):
            return

        def __eq__(subject: Any, other: Any) -> Any:
            entry = self._entry(subject)
            if entry is None or entry.number > 0:  # the tests made this one
                return plain(subject, other)
            return self.ask(subject, "__eq__", other, plain)

        self._watched_classes.add(owner)
        type.__setattr__(owner, "__eq__", __eq__)
