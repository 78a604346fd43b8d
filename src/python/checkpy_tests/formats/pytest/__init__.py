"""Run pytest and unittest files with the real pytest.

Only this package imports pytest. Every worker loads `format`, `rewrite` and `sharing`, so those
three must not.
"""
