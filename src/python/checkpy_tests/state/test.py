"""The running test, in any format."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from checkpy_tests.channel import Channel

Seconds = Any  # a number, or a callable that returns one


def _resolve(setting: Any) -> Any:
    return setting() if callable(setting) else setting


class Test:
    """What a test function receives when it takes an argument.

    Example::

        @test()
        def greets(test):
            test.description = "prints a greeting"
            test.test = lambda: "Hello" in outputOf()
            test.fail = "The output has no Hello in it."
    """

    def __init__(
        self, fileName: str, description: str | None, timeout: Seconds, channel: Channel
    ) -> None:
        self._channel = channel
        self.fileName = fileName
        self.test: Callable[[], object] = lambda: True
        self.success: Callable[[Any], object] | str = ""
        self.fail: Callable[[Any], object] | str = lambda info: info
        self.exception: Callable[[Any], object] | str = ""
        self.share: float = 1
        """The share of its points that it earns unless it fails. `credit` sets it."""
        self.share_message = ""
        self._description: object = description
        self._timeout = timeout
        self._outputs: list[str] = []

    @property
    def description(self) -> Any:
        """The line that names this test in reports: text, or a callable that returns it."""
        return "" if self._description is None else str(_resolve(self._description))

    @description.setter
    def description(self, description: Any) -> None:
        self._description = description
        try:
            text = self.description
        except Exception:
            return  # it may depend on names that the test has yet to set
        self._channel.send({"type": "description", "text": text[:2000]})

    @property
    def timeout(self) -> Any:
        """Seconds that this test may take. Setting it restarts the clock."""
        return _resolve(self._timeout)

    @timeout.setter
    def timeout(self, seconds: Seconds) -> None:
        self._timeout = seconds
        self._channel.restart_clock(self.timeout)

    @property
    def output(self) -> str:
        """What the student's code printed during this test, and what `addOutput` added."""
        return "\n".join(self._outputs)

    def addOutput(self, output: str) -> None:
        """Add text to `output`."""
        self._outputs.append(str(output))

    def shortened_output(self, length: int) -> str:
        """`output` without its middle. The whole can be huge, if it has one text many times."""
        outputs, half = self._outputs, length // 2
        if sum(map(len, outputs)) + len(outputs) - 1 <= length:
            return self.output
        start = "\n".join(_enough(outputs, half))
        end = "\n".join(reversed(_enough(reversed(outputs), half)))
        return f"{start[:half]}⟪…⟫{end[len(end) - half :]}"


def _enough(texts: Iterable[str], length: int) -> list[str]:
    """The first of `texts` that, as lines, have `length` characters."""
    taken = []
    for text in texts:
        taken.append(text)
        length -= len(text) + 1
        if length < 0:
            break
    return taken
