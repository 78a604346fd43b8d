from checkpy import *


@test()
def greetsAda():
    """greets Ada by name"""
    assert outputOf(stdinArgs=["Ada"]) == "Hello, Ada!\n"


@passed(greetsAda, hide=False, points=2)
def greetsAnyone():
    """greets Grace by name"""
    assert outputOf(stdinArgs=["Grace"]) == "Hello, Grace!\n"
