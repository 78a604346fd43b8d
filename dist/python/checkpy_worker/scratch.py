"""Remove a job's folder, whatever the code under test has done to it."""

from __future__ import annotations

import os

_LONGEST_PATH = 2000


def remove(root: str) -> None:
    """Handles unreadable and very deep folders, and follows no link. The job must be over."""
    pending, emptied = [root], []
    while pending:
        folder = pending.pop()
        try:
            os.chmod(folder, 0o700)
            if len(folder) > len(root) + _LONGEST_PATH:
                # Move it up, before its paths get too long for the kernel.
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
