# The older style, which sets the check and the description on the test.
import checkpy.assertlib as assertlib
import checkpy.lib as lib
import checkpy.tests as t


@t.test(0)
def startsAtThree(test):
    output = lambda: lib.outputOf(test.fileName, stdinArgs=[3])
    test.test = lambda: assertlib.numberOnLine(3, lib.getLine(output(), 0))
    test.description = lambda: "starts counting at the number that was typed"


@t.passed(startsAtThree)
@t.test(1)
def liftsOff(test):
    test.test = lambda: assertlib.contains(lib.outputOf(test.fileName, stdinArgs=[3]), "Liftoff!")
    test.description = lambda: "ends with Liftoff!"
