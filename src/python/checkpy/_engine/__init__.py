"""Runs one test file against one student file, and reports facts. Not for use in tests."""
