"""Put together the tests' side of a pair of processes."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from checkpy_base.streams import Streams
from checkpy_tests.access.remote.connection import StudentConnection
from checkpy_tests.access.remote.exactness import Exactness
from checkpy_tests.access.remote.files import GuardedFiles
from checkpy_tests.access.remote.hidden.guard import HiddenFiles
from checkpy_tests.access.remote.programs import Programs
from checkpy_tests.access.remote.student import RemoteStudent
from checkpy_tests.channel import Channel
from checkpy_wire.frames import Pipes

if TYPE_CHECKING:
    from checkpy_base.protocol import Job


def connect(
    job: Job,
    channel: Channel,
    streams: Streams,
    descriptors: tuple[int, int],
    await_end: Callable[[], int | None],
    confine: Callable[[], None] | None,
) -> tuple[RemoteStudent, GuardedFiles]:
    """`confine` gives the calling thread, and all that it starts, the student's confinement."""
    exactness = Exactness(channel)
    on_refusal = partial(exactness.note_limit, "hiddenPath")
    hidden = HiddenFiles(streams.layout, job["compiled"], on_refusal)
    files = GuardedFiles(streams.layout, channel, job["programs"], hidden)
    Programs(streams.layout, files, confine)
    connection = StudentConnection(
        Pipes(*descriptors), channel, streams, files, exactness, await_end
    )
    connection.records_diverted_output = streams.records_diverted_output
    if job["measuresTime"]:
        connection.overhead.hide_from_tests(streams.layout)
    return RemoteStudent(connection), files
