"""The kinds of object that tests meet: errors, wrapped functions and paths."""
