"""The modules that are worth loading before the tests' clock starts."""

_PLOTTING = ("matplotlib.pyplot", "matplotlib.backends.backend_agg")
_CHAINS = ("checkpy._chains.classes", "checkpy._chains.functions")
_STANDARD = """argparse bisect copy csv dataclasses datetime decimal fractions heapq inspect math
    random statistics string subprocess tempfile textwrap traceback unittest unittest.mock"""
MANY_JOBS = "<many jobs>"
"""Added from a worker's second job on, for modules that are not worth loading for just one job."""

# By a name that occurs in the tests or the student's file: the modules to preload for it.
PRELOADS: dict[str, tuple[str, ...]] = {
    **{name: (name,) for name in _STANDARD.split()},
    **dict.fromkeys(("numpy", "patchNumpy"), ("numpy.random", "checkpy_wire.arrays")),
    **dict.fromkeys(("matplotlib", "matplotlib.pyplot", "patchMatplotlib"), _PLOTTING),
    **dict.fromkeys(("pylab", "seaborn"), _PLOTTING),
    **dict.fromkeys(("declarative", "literal"), _CHAINS),
    **dict.fromkeys(("removeComments", "checkpy.assertlib", "assertlib"), ("tokenize",)),
    MANY_JOBS: ("copy", "difflib", "dis", "importlib.util"),
    "raises": ("checkpy._raises",),
    "runScript": ("checkpy._script",),
    "plotOf": ("checkpy._plots",),
    "assertFrame": ("checkpy._frames",),
    "pandas": ("pandas", "checkpy_wire.tables"),
}


def is_for_plotting(name: str) -> bool:
    return PRELOADS.get(name) is _PLOTTING
