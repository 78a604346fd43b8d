"""Run the student's file in a Python of its own, as ``python file.py`` does."""
