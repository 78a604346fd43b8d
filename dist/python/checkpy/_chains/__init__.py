"""The chains behind `checkpy.lib.declarative`."""
