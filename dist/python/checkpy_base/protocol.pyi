# The messages between the grader and Python.
# Written by `npm run bundle` from src/runner/protocol.ts and src/runner/requests.ts.

from typing import Literal, TypedDict

from typing_extensions import NotRequired, TypeAlias

Place: TypeAlias = tuple[str, int]
"""A path inside the job's folder or the tests, and a line."""

class Flaw(TypedDict):
    """Something in a test file that keeps a test from ever failing."""

    kind: Literal["inLoop", "sameName", "unnamed", "returns", "returnedTrue", "assertsTuple", "alwaysTrue", "unasserted", "raisesAlone", "neverStarts", "matchesNothing", "notCompared", "starsBuiltIn", "importsSeveral"]
    at: Place
    name: str
    """Of the test, or the pattern."""
    otherLine: NotRequired[int]

class ListedTest(TypedDict):
    name: str
    description: str
    priority: float
    weight: float
    isHint: bool
    isBonus: NotRequired[bool]
    """Whether its points are left out of the maximum."""
    names: int
    """How many names the test file has for it. With none, it runs only as a precondition."""
    secretDescription: NotRequired[str]
    """Set for a secret test: all that the student may read of it."""
    secretName: NotRequired[str]
    """For a secret test whose name gives something away: the student's name for it."""
    secretMessage: NotRequired[str]
    """For a secret test: the teacher's words for any failure."""
    needs: NotRequired[list[int]]
    """The tests that must pass before this one runs."""
    flaw: NotRequired[Flaw]
    """Set for a test that was made and then lost, and never runs."""

class Value(TypedDict):
    repr: str
    type: str
    text: NotRequired[str]
    """For a string: a part of it, which starts after `skipped` characters. `more` says whether it goes on."""
    skipped: NotRequired[int]
    skippedLines: NotRequired[int]
    more: NotRequired[bool]
    grid: NotRequired[str | None]
    """For a frame or a two-dimensional array: its rows and columns."""

class Call(TypedDict):
    text: str
    returned: Value

class LookAlike(TypedDict):
    """Why two values that are shown the same are not equal."""

    reason: Literal["digits", "nan", "type", "equality"]
    detail: str

class Element(TypedDict):
    path: str
    """Where two collections first differ, such as `[1]['a']` or `column 'a', row 1`."""
    aspect: NotRequired[str]
    """Where a table differs as a whole: shape, columns or index."""
    expected: NotRequired[Value]
    actual: NotRequired[Value]
    lookAlike: NotRequired[LookAlike | None]
    """Why two values that are shown the same are not equal."""

class Check(TypedDict):
    op: Literal["==", "!=", "<", "<=", ">", ">=", "is", "is not", "in", "not in", "true", "false"]
    actualIsLeft: bool
    isSure: bool
    """Whether it is known which operand came from the student."""
    isDirect: bool
    """Whether `actual` is the very result of the step."""
    actual: Value
    actualText: str
    expected: NotRequired[Value]
    expectedText: NotRequired[str]
    calls: list[Call]
    element: NotRequired[Element | None]
    lookAlike: NotRequired[LookAlike | None]
    """Why two values that are shown the same are not equal."""
    definedAt: NotRequired[Place | None]
    """The student's function that gave `actual`."""
    explanation: NotRequired[str]
    """From an explainer of the teacher's."""
    construct: NotRequired[str]
    """The class in `ast` that was looked for in the student's code."""
    searched: NotRequired[Literal["definitions", "source"]]
    """What of the student's code a name was looked for in."""
    names: NotRequired[list[str]]
    """The functions that the student defined, if those were searched."""

class HiddenPathCause(TypedDict):
    kind: Literal["hiddenPath"]

class RaisesCause(TypedDict):
    kind: Literal["raises"]
    names: list[str]
    match: str | None
    """Set if the kind of exception was right, and its text lacks this."""

class NotAnExceptionCause(TypedDict):
    kind: Literal["notAnException"]
    name: str

class NotWrittenCause(TypedDict):
    kind: Literal["notWritten"]
    name: str
    written: list[str]
    wasThere: bool

class NoPlotCause(TypedDict):
    kind: Literal["noPlot"]

class KilledCause(TypedDict):
    kind: Literal["killed"]
    signal: int
    dump: str

class Table(TypedDict):
    columns: list[str]
    rowCount: int
    start: int
    """The position of the first of `rows`."""
    rows: list[list[str]]

class TableCause(TypedDict):
    kind: Literal["table"]
    problem: Literal["type", "columns", "rows", "order", "cell", "missingRow"]
    expected: Table
    actual: Table
    row: NotRequired[int]
    column: NotRequired[str]
    wanted: NotRequired[str]
    found: NotRequired[str]

class InputCause(TypedDict):
    kind: Literal["input"]
    given: list[str]

class MissingCallCause(TypedDict):
    kind: Literal["missingCall"]
    name: str

class MissingLineCause(TypedDict):
    kind: Literal["missingLine"]
    line: float

class MissingNameCause(TypedDict):
    kind: Literal["missingName"]
    what: str
    name: str
    names: list[str]
    owner: NotRequired[str | None]
    at: NotRequired[Place | None]
    """A path inside the job's folder or the tests, and a line."""

class ParametersCause(TypedDict):
    kind: Literal["parameters"]
    name: str
    expected: list[str]
    found: list[str]
    at: NotRequired[Place | None]
    """A path inside the job's folder or the tests, and a line."""

Cause: TypeAlias = HiddenPathCause | RaisesCause | NotAnExceptionCause | NotWrittenCause | NoPlotCause | KilledCause | TableCause | InputCause | MissingCallCause | MissingLineCause | MissingNameCause | ParametersCause

class RaisedUnset(TypedDict):
    name: str
    at: Place

class Obstacle(TypedDict):
    """What stood where the tests wanted another file or folder. The path is from the working folder."""

    path: str
    isFolder: bool

class RaisedFrames(TypedDict):
    at: Place
    function: str
    source: str | None

class RaisedSyntax(TypedDict):
    at: Place
    column: float
    source: str

class Missing(TypedDict):
    """What was not found. An "expectedPackage" is a module that the tests prepare for, as patchNumpy() does."""

    kind: Literal["module", "expectedPackage", "program", "download", "file"]
    name: str
    isNeededByTests: NotRequired[bool]
    """Whether the tests chose the name, and it really is not there."""

class Raised(TypedDict):
    type: str
    text: str
    isAssertion: bool
    origin: Literal["student", "test"]
    """Whether it came out of the student's code."""
    isMistake: NotRequired[bool]
    """Whether the tests' own line is wrong, whatever values reach it. See facts/origins/."""
    usesWork: NotRequired[bool]
    """Whether the tests' line takes a value from the submission."""
    afterSubmission: bool
    """Whether the tests had read or run the submission by then, or may have."""
    afterFailure: NotRequired[bool]
    """Whether an earlier test did not pass."""
    unset: NotRequired[RaisedUnset]
    """A variable of the tests that has no value, and the line that would have set it."""
    required: NotRequired[list[str]]
    """The files that the tests looked for in vain in the working folder."""
    obstacle: NotRequired[Obstacle]
    """What stood where the tests wanted another file or folder. The path is from the working folder."""
    frames: list[RaisedFrames]
    """The student's lines in the traceback, outermost first."""
    testAt: Place | None
    """A path inside the job's folder or the tests, and a line."""
    traceback: list[str]
    names: list[str]
    """The names that are defined."""
    syntax: NotRequired[RaisedSyntax]
    missing: NotRequired[Missing]
    """What was not found. An "expectedPackage" is a module that the tests prepare for, as patchNumpy() does."""
    library: NotRequired[str]
    """The package that raised it, under a call of the student's."""
    errorOutput: NotRequired[str]
    """For an exit: the end of standard error."""

class Step(TypedDict):
    kind: Literal["run", "call"]
    """A step is one run of the student's file, or one call of their function."""
    stdin: list[str]
    file: NotRequired[str]
    argv: NotRequired[list[str]]
    isMain: NotRequired[bool]
    text: NotRequired[str]
    finished: NotRequired[bool]
    count: NotRequired[int]
    """How many runs and calls the test made."""
    isClass: NotRequired[bool]
    isOnlyCalled: NotRequired[bool]
    """Whether the test called no other function."""
    output: NotRequired[Value]
    returned: NotRequired[Value | None]
    at: NotRequired[Place | None]
    """A path inside the job's folder or the tests, and a line."""

class Printed(TypedDict):
    """The line that printed the first difference in the output."""

    at: Place
    word: str
    """The word that is misspelt there, if that is all that is wrong."""
    isInPlace: bool
    """Whether the output has as many lines as expected."""

class Part(TypedDict):
    kind: Literal["returned", "item", "length", "output", "line", "excerpt", "number"]
    line: NotRequired[int]

class Compared(TypedDict):
    """A failed check of assertlib's. What it expected is never shown."""

    check: Literal["exact", "between", "contains", "containsOnly", "sameType", "match", "sameLength", "number"]
    part: NotRequired[Part]
    """Which of the student's results it looked at, if that is known."""
    actual: NotRequired[Value]
    expectedText: NotRequired[str]
    expectedType: NotRequired[str | None]
    differsIn: NotRequired[Literal["case", "spaces", "order", "tooMany", "tooFew"]]
    index: NotRequired[int]
    """Of the first item that differs."""
    holdsOnLine: NotRequired[int]
    """Another line of the output, which would have passed."""

class Failure(TypedDict):
    checks: list[Check]
    cause: NotRequired[Cause | None]
    exception: NotRequired[Raised]
    step: NotRequired[Step]
    at: NotRequired[Place | None]
    """A path inside the job's folder or the tests, and a line."""
    printed: NotRequired[Printed | None]
    """The line that printed the first difference in the output."""
    preface: NotRequired[str]
    """The test's own message for an error of the student's that it caught."""
    subtest: NotRequired[str]
    """The message and the parameters of the subtest that failed."""
    compared: NotRequired[Compared]
    """A failed check of assertlib's. What it expected is never shown."""
    otherSteps: NotRequired[list[Step]]
    """The other recent steps, if no check tells which result was wrong."""
    swallowed: NotRequired[Raised | None]
    """An error of the student's that the test caught or ignored."""
    started: NotRequired[list[str]]
    """What the student's code started: thread, process."""
    printedLate: NotRequired[bool]
    """Whether there was output after the last step had ended."""
    skippedCells: NotRequired[list[tuple[int, str]]]
    """The line and the error of each cell that failed."""
    transcript: list[str]
    """The statements that a @literal test ran."""
    wantedFunction: str | None
    """The function that the test last asked getFunction() for."""
    usedModule: bool
    readSource: bool
    shadowing: list[str]
    """Python's own modules that a file of the student's hides."""
    constructs: dict[str, Place]
    """For each class in `ast` that the test looked for and found, its line."""

class ResultEvent(TypedDict):
    type: Literal["result"]
    test: int
    passed: bool | None
    share: NotRequired[float]
    """For a test that did not fail and yet is no pass: what `credit()` gave it."""
    description: str
    message: str
    output: str
    failure: NotRequired[Failure]
    figures: list[str]
    notes: list[str]
    needsRestart: bool
    """Whether the next test needs a new process, as after a MemoryError."""
    flaws: NotRequired[list[Flaw]]

class SkippedEvent(TypedDict):
    type: Literal["skipped"]
    test: int
    waitsFor: list[int]
    """The preconditions that are not met."""
    needsPass: bool
    """True for @passed, false for @failed."""
    hidden: bool

class Limit(TypedDict):
    """Something that works in one process, and could not be done across two."""

    kind: Literal["refused", "slow", "value", "hiddenPath"]
    detail: str
    """What was refused, as in "read x of the test's Y"."""

class Question(TypedDict):
    """A use of an operator of the student's on a value of the test's. See questions.py."""

    number: int
    """Within its test, from 1."""
    maker: int | None
    """The number of the call that made one of two objects for this question."""
    backing: Literal["sameData", "holdsValue"] | None
    """How the object's own data bears out that it is equal, if it does."""
    operator: str
    type: str
    """The name of the object's class."""

class QuestionsEvent(TypedDict):
    type: Literal["questions"]
    of: int
    """The test's index, or -1 for what ran before the first test."""
    asked: int
    yes: list[Question]

class Control(TypedDict):
    """What a control changes in its replay of a run."""

    seed: int
    isOpposite: bool
    """Whether to change values the other way than the first control does."""
    questions: dict[str, list[Question]]
    """By `of`: those that get a wrong value."""

class PhaseEvent(TypedDict):
    type: Literal["phase"]
    phase: Literal["load", "sandbox", "before", "after"]
    seconds: float

class StartEvent(TypedDict):
    type: Literal["start"]
    test: int
    seconds: float

class LoadedEvent(TypedDict):
    type: Literal["loaded"]
    tests: list[ListedTest]
    failure: Failure | None

class HookFailedEvent(TypedDict):
    type: Literal["hookFailed"]
    failure: Failure

class ClockEvent(TypedDict):
    type: Literal["clock"]
    seconds: float
    """Restart the clock with this limit."""

class HoldEvent(TypedDict):
    type: Literal["hold"]
    seconds: float
    """Put off the timeout, until the next credit."""

class CreditEvent(TypedDict):
    type: Literal["credit"]
    seconds: float
    """Time that was not the student's."""

class DescriptionEvent(TypedDict):
    type: Literal["description"]
    text: str

class EncodingEvent(TypedDict):
    type: Literal["encoding"]
    file: str
    encoding: str

class DownloadEvent(TypedDict):
    type: Literal["download"]
    url: str
    """Answered by a reply."""

class PauseEvent(TypedDict):
    type: Literal["pause"]
    """Stop the student's process. Answered by a reply."""

class ResumeEvent(TypedDict):
    type: Literal["resume"]

class StudentEvent(TypedDict):
    type: Literal["student"]
    """The student's code is about to run."""

class RestartEvent(TypedDict):
    type: Literal["restart"]
    """This process is unfit for more tests: start another."""

class DoneEvent(TypedDict):
    type: Literal["done"]

class InexactEvent(TypedDict):
    type: Literal["inexact"]
    """From here on, one process might behave differently."""

class LimitEvent(TypedDict):
    type: Literal["limit"]
    limit: Limit

class ControlEvent(TypedDict):
    type: Literal["control"]
    """Answered by a reply, with a file that has one or null."""

Event: TypeAlias = PhaseEvent | LoadedEvent | HookFailedEvent | StartEvent | ClockEvent | HoldEvent | CreditEvent | DescriptionEvent | EncodingEvent | DownloadEvent | PauseEvent | ResumeEvent | StudentEvent | RestartEvent | DoneEvent | InexactEvent | LimitEvent | ControlEvent | QuestionsEvent | ResultEvent | SkippedEvent
"""One line of JSON on the channel."""

class TraceNote(TypedDict):
    """One line of JSON in a trace file, which is read only if no result follows."""

    step: NotRequired[Step | None]
    """What the test is trying, or null once that is over."""
    scriptDump: NotRequired[str]
    """The stack of a script that the test is waiting for."""
    printing: NotRequired[bool]
    askingForInput: NotRequired[bool]
    waitingForThread: NotRequired[bool]
    outOfMemory: NotRequired[bool]
    wasCrossing: NotRequired[bool]
    """Whether the memory ran out while a value was crossing."""
    outputLimit: NotRequired[float]
    """More bytes than this were printed."""
    valueLimit: NotRequired[float]
    """A value took more bytes than this to cross."""
    studentExit: NotRequired[float]
    """The exit status of the student's process, or minus its signal."""
    garbled: NotRequired[str]
    """What was wrong with a message from the student's process."""
    harnessError: NotRequired[str]

class Limits(TypedDict):
    memoryBytes: int
    processes: int
    threads: int
    fileBytes: int
    diskBytes: int
    files: int

class Confinement(TypedDict):
    landlock: int
    """The ABI to use, or 0."""
    seccomp: bool
    broker: bool
    """Whether seccomp hands some calls to the worker to decide."""
    readable: list[str]
    """The teacher's folders that may be read."""
    secret: list[str]
    """Folders that may not be read, even if they lie among system files."""

class SharingReason(TypedDict):
    """A line of the tests that works only in the same process as the student's code."""

    kind: Literal["evaluates", "runsCode", "doctest", "unpickles", "concurrent", "inspectsProcess", "sharedSetting", "helperState", "library"]
    name: str
    """What the line uses."""
    at: Place

class PytestPlan(TypedDict):
    """What it takes to run tests with pytest."""

    files: list[str]
    """The test files, in order."""
    rootFolder: str
    """The folder from which the names of tests start."""
    settings: str | None
    """The file with pytest's settings."""
    helperPath: list[str]
    """The teacher's folders in which imports look."""
    searchPath: list[str]
    """The student's folders in which imports look, from the job's `root`."""
    ownModules: list[str]
    """Modules that are the student's, even if a library has that name."""
    coursework: list[str]
    """Modules that are the student's to write, even if the teacher's own lie beside the tests."""
    loadsPlugins: bool
    """Whether the installed plugins are those that the suite asked for."""

class InspectRequest(TypedDict):
    type: Literal["inspect"]
    test: str
    testsRoot: str
    hidden: list[str]
    """The real paths of the teacher's files that the student's process may not read."""
    compiled: str
    """A file with the tests, compiled. It may not exist."""
    format: Literal["checkpy", "pytest"]
    """Chooses the driver that runs the tests."""
    pytest: NotRequired[PytestPlan]
    """Absent for CheckPy's format."""

class Inspection(TypedDict):
    names: list[str]
    """Names in the tests for which a package is worth preloading."""
    sharingReasons: list[SharingReason]
    imports: list[str]
    """All that the tests import, by full name."""
    commonHelpers: list[str]
    """Helpers that both the tests and the student's code may import."""
    measuresTime: bool
    """Whether the tests time the student's code themselves."""

class NotebookCell(TypedDict):
    first: int
    """How many lines of the program come before this cell."""
    length: int
    magic: Literal["capture", "timeit"] | None

class NotebookPlan(TypedDict):
    cells: list[NotebookCell]
    skipsFailingCells: bool

class JobSettled(TypedDict):
    passed: bool | None
    replay: bool

class Job(TypedDict):
    """Run one test file against one submission."""

    type: Literal["job"]
    test: str
    testsRoot: str
    """The folder that holds all test files and helpers."""
    data: str
    """The suite's folder of data, which need not exist."""
    format: Literal["checkpy", "pytest"]
    """Chooses the driver that runs the tests."""
    pytest: NotRequired[PytestPlan]
    """Absent for CheckPy's format."""
    packages: str | None
    """A folder to put on the search path."""
    compiled: str
    """A file with the tests, compiled. It may not exist."""
    hidden: list[str]
    """The real paths of the teacher's files that the student's process may not read."""
    commonHelpers: list[str]
    """Helpers that both the tests and the student's code may import."""
    measuresTime: bool
    """Whether the tests time the student's code themselves."""
    isolation: Literal["separate", "shared"]
    """Whether the student's code gets a process of its own."""
    runsCodeItself: bool
    """Whether the tests may run the student's code without our knowing when."""
    isSecondOpinion: bool
    """Whether this job repeats in a shared process what ran in two, with the same random numbers."""
    isDryRun: bool
    """A dry run: only list the tests, with a stub for the student's code."""
    triesHooks: bool
    """Whether a dry run also calls the hooks that come before the tests."""
    file: str
    """The name of the student's file, ending in .py."""
    folder: str
    """The folder that holds it."""
    root: str
    """The student's folder that stands for the top of the teacher's repository."""
    workingFolder: str
    programs: list[str]
    """The student's Python files."""
    notebook: NotebookPlan | None
    skipsMissingNames: bool
    """Whether a name that the tests import and the student lacks lets them load."""
    preload: list[str]
    """Names in the tests and the student's code that `PRELOADS` may list."""
    seconds: float
    """For each test that sets no timeout of its own."""
    loadSeconds: float
    """For loading the test file, and for each hook."""
    seed: int
    """For the random numbers that have no seed of their own."""
    keepFigures: bool
    keptOutput: int
    """How many characters of a test's output to send."""
    settled: dict[str, JobSettled]
    """After a restart: by the index of each test that has a verdict, that verdict and whether to run it again."""
    scratch: str
    """The only folder that can be written to."""
    inbox: str
    """Where downloads arrive. Only the tests' process may read it."""
    sharedMemory: str
    """The folder that the job gets in place of /dev/shm."""
    trace: str
    """The trace file of the tests' process."""
    studentTrace: str
    dumpSignal: int | None
    """The signal that makes a process dump its stack. Without one, the process sets a timer."""
    limits: Limits | None
    confine: Confinement | None

class Reply(TypedDict):
    """Passed on to the tests' process. For a download, it has the path of a copy, or an error."""

    type: Literal["reply"]
    path: NotRequired[str]
    error: NotRequired[str]

class DiscardWorkerRequest(TypedDict):
    type: Literal["discard"]
    path: str

class PlainWorkerRequest(TypedDict):
    type: Literal["kill", "usage", "dump", "pause", "resume"]

WorkerRequest: TypeAlias = InspectRequest | Job | Reply | DiscardWorkerRequest | PlainWorkerRequest
"""One line of JSON on the worker's standard input."""

class ReadyReport(TypedDict):
    type: Literal["ready"]
    version: str
    executable: str
    searchPath: list[str]
    landlock: int
    """The Landlock ABI, or 0."""
    seccomp: bool
    readsCalls: bool
    """Whether it may read its children's memory, and so the arguments of their calls."""
    measuresWaiting: bool
    """Whether it can tell how long a job waits for a core."""

class UsageReport(TypedDict):
    type: Literal["usage"]
    running: float
    """The least that the job's work so far would take on an idle machine, in seconds."""
    waiting: float
    """The seconds that its threads have waited for a core or for the worker, added up."""
    isAnswer: NotRequired[bool]
    """Whether this answers a `usage` request."""

class EndedReportRefusal(TypedDict):
    call: str
    code: str

class EndedReport(TypedDict):
    type: Literal["ended"]
    code: NotRequired[int]
    signal: NotRequired[int | str]
    exceeded: NotRequired[Literal["processes", "threads", "memory", "disk"]]
    setupError: NotRequired[str]
    """The confinement could not be put in force, so nothing ran."""
    refusal: NotRequired[EndedReportRefusal]
    """The system call that caused that, and the name of its error."""

class InspectedWorkerReport(TypedDict):
    type: Literal["inspected"]
    inspection: Inspection | None
    """Null if the inspection crashed."""

class StartedWorkerReport(TypedDict):
    type: Literal["started"]
    pid: int

WorkerReport: TypeAlias = ReadyReport | InspectedWorkerReport | StartedWorkerReport | UsageReport | EndedReport
"""A frame of kind W on the worker's standard output. Frames of kind C hold events."""
