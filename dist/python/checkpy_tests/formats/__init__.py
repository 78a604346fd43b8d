"""One package for each test format."""
