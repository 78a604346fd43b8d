"""Give the tests and the student's code each their own series of seeds.

The student's process knows the job, and all else that was in the worker's memory. It does not know
the text of the tests. So that text is the key to the tests' seeds, and is read after the fork.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from checkpy_base import decoding
from checkpy_base.layout import Layout
from checkpy_base.seeding import Seeds, Series
from checkpy_tests.formats.table import FORMATS

try:
    from _blake2 import blake2b  # `hashlib` would load OpenSSL, which takes milliseconds
except ImportError:
    from hashlib import blake2b

if TYPE_CHECKING:
    from checkpy_base.protocol import Job


def start_student(job: Job) -> None:
    Seeds(_students_series(job))


def start_tests(job: Job) -> None:
    if job["isSecondOpinion"]:
        from checkpy_worker.two_sided_seeds import TwoSidedSeeds

        TwoSidedSeeds(_tests_series(job), _students_series(job), Layout(job))
    else:
        Seeds(_tests_series(job))


def _students_series(job: Job) -> Series:
    return Series(f"{job['seed']}/student")


def _tests_series(job: Job) -> Series:
    """Each seed is a hash, so a program that is given one learns nothing about the others."""
    words = [word for path in FORMATS[job["format"]].test_files(job) for word in _words(path)]
    key = blake2b(_as_bytes(" ".join(words))).digest()
    return Series(f"{job['seed']}/tests", lambda it: blake2b(_as_bytes(it), key=key).hexdigest())


def _words(path: str) -> list[str]:
    """The text without its white space, which depends on how the file was saved."""
    try:
        return decoding.read_source(path)[0].split()
    except (OSError, ValueError):
        return []  # loading the file meets the same error, and reports it


def _as_bytes(text: str) -> bytes:
    return text.encode("utf-8", "replace")
