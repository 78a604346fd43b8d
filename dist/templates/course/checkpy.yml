version: 1

# Seconds for each test that sets no timeout of its own.
timeout: 10

# Megabytes of memory for the tests of one file.
memory: 2048

# In a notebook, a cell that fails costs only the tests that need it.
failing-cells: skip

# With pytest, a function that is not written yet costs only the tests that need it.
missing-names: skip

# A file's total is the sum of its tests' points, unless it is set here:
# files:
#   hello.py:
#     points: 10
