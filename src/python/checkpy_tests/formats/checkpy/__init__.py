"""Run a test file in CheckPy's format."""
