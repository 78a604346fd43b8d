version: 1
files:
  stack.py:
    points: 10
