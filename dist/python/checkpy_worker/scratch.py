"""Remove a folder that code under test has had its way with."""

from __future__ import annotations

import os

_LONGEST_PATH = 2000


def remove(root: str) -> None:
    """Copes with closed and endlessly deep folders, and follows no link. Nothing may be running."""
    pending, emptied = [root], []
    while pending:
        folder = pending.pop()
        try:
            os.chmod(folder, 0o700)
            if len(folder) > len(root) + _LONGEST_PATH:
                shallow = os.path.join(root, os.urandom(8).hex())
                os.rename(folder, shallow)
                folder = shallow
            emptied.append(folder)
            with os.scandir(folder) as entries:
                for entry in entries:
                    if entry.is_dir(follow_symlinks=False):
                        pending.append(entry.path)
                    else:
                        os.unlink(entry.path)
        except FileNotFoundError:
            continue
    for folder in reversed(emptied):
        os.rmdir(folder)
