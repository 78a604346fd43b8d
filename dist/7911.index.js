"use strict";exports.id=7911,exports.ids=[7911],exports.modules={7911:((o,e,t)=>{t.r(e),t.d(e,{HELP:()=>s});const s=`Usage: checkpy [files...] [options]

Tests your Python files with your course's tests.

Examples:
  checkpy                       In an assignment repo: grade as the next push will
  checkpy -d owner/repo         Download a course's tests (once)
  checkpy hello                 Test hello.py or hello.ipynb
  checkpy hello --watch         Test it again on every save
  checkpy -m week1              Test every file of the module week1
  checkpy --tests ../course     Use the tests in a folder

What to test:
  files...                      The extension is optional. Default: every file with a test
  -m, --module NAME             A folder of tests, by name or path
  --tests TESTS                 owner/repo[@ref], a GitHub URL or a folder, for this run only
  --watch                       Test again whenever a file is saved

Your courses' tests:
  -d, --download REPO           Download owner/repo[@ref], and keep it up to date
  -r, --register FOLDER         Use the tests in a folder from now on
  -u, --update                  Get the newest tests now
  -l, --list                    List the known tests
  -c, --clean                   Remove the downloaded tests
  --gh-auth USER:TOKEN          For a private repo; or set GITHUB_TOKEN or GH_TOKEN

Output:
  --dev                         Add full tracebacks
  --silent                      Print no results
  --json                        Print the results in CheckPy's JSON
  --output-limit N              Characters of output kept for each test (1000; 0 for all)
  --report FILE                 Write the results file
  --junit FILE                  Write JUnit XML
  --classroom50                 Write Classroom 50's result.json and release-body.md
  --min-score PERCENT           Exit with 1 below this score (default 0)

Running:
  --python PATH                 The interpreter (default python3; on Windows, python or py -3)
  --sandbox required|auto|off   Default auto; with --classroom50, required
  --version, -h, --help

Exit status: 0 graded, 1 below --min-score, 2 could not grade.
`})};
