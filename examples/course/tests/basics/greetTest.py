from checkpy import *


@test()
def greetsByName():
    """greets Ada by name"""
    assert outputOf(stdinArgs=["Ada", 36]).splitlines()[0] == "Hello, Ada!"


@test(points=2)
def tellsNextAge():
    """says how old Ada will be next year"""
    assert outputOf(stdinArgs=["Ada", 36]) == "Hello, Ada!\nNext year you will be 37.\n"
