"""Reach the student's code: runs, imports, folders, scripts, and the other process."""
