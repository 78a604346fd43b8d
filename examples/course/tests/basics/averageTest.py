from checkpy import *

average = declarative.function("average").params("numbers")

isDefined = test()(average)


@passed(isDefined, hide=False, points=2)
def averagesWholeNumbers():
    """average([1, 2, 4]) is about 2.33"""
    assert getFunction("average")([1, 2, 4]) == approx(2.33, abs=0.01)


@passed(isDefined, hide=False, points=2)
def handlesEmptyList():
    """the average of an empty list is None"""
    assert getFunction("average")([]) is None
