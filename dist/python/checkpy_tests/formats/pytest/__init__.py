"""Runs pytest and unittest files with the real pytest, and sends the same events as `session`.

Only this package imports pytest, and only a job with such files imports this package.
"""
