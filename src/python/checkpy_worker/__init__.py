"""Starts, confines and watches the processes that run tests. It never runs their code."""
