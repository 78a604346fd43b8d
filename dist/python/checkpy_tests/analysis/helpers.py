"""Find and parse the helpers that test files import."""

from __future__ import annotations

import os
from collections.abc import Sequence

from checkpy_base import decoding
from checkpy_tests.analysis.syntax import SourceFile
from checkpy_tests.compile import rewrite


def read_with_helpers(
    tests: list[str], root: str, coursework: list[str], helper_path: Sequence[str] = ()
) -> list[SourceFile]:
    files, paths, places = [], [*tests], [*helper_path, *folders_above(tests, root)]
    for path in paths:  # grows as it goes
        try:
            file = SourceFile(path, rewrite.parse(decoding.read_source(path)[0], path))
        except (SyntaxError, ValueError, OSError):
            continue  # the tests' process meets the same error, and reports it
        files.append(file)
        if "sys.path" in file.names:
            places += [folder for folder, _, _ in os.walk(root) if folder not in places]
        for module in sorted(file.imports):
            if set(module.split(".")[:2]) & set(coursework):
                continue  # a model solution beside the tests does not run
            found = _find(
                module.removeprefix("tests.") if coursework else module,
                [os.path.dirname(path), *places],
            )
            paths += [each for each in found if each not in paths]
    return files


def _find(module: str, places: list[str]) -> list[str]:
    """Returns the files that importing `module` runs, or none if it is no helper."""
    parts = module.split(".")
    for place in places:
        stems = [os.path.join(place, *parts[: depth + 1]) for depth in range(len(parts))]
        candidates = [
            path for stem in stems for path in (f"{stem}.py", os.path.join(stem, "__init__.py"))
        ]
        if found := [path for path in candidates if os.path.isfile(path)]:
            return found
    return []


def folders_above(tests: list[str], root: str) -> list[str]:
    folders = [*map(os.path.dirname, tests)]
    for folder in folders:  # grows as it goes
        folders += [os.path.dirname(folder)] if folder.startswith(root + os.sep) else []
    return list(dict.fromkeys(folders))
