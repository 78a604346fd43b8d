"""Confinement on Linux with Landlock and seccomp. It needs no privileges."""
