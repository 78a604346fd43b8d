"""Compile the teacher's files, with their asserts rewritten."""
