"""One package for each test format, and what they share.

A new format gets a package that implements `interface.Format`, and a row in `table`.
"""
