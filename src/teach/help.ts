// The help of `checkpy-teach`, and of each of its commands.

const OVERVIEW = `Usage: checkpy-teach COMMAND [options]

Commands:
  init       Write a test repo and the students' workflow
  verify     Check a test repo against its model solutions
  grade      Grade a class, from a download, a folder or GitHub
  publish    Write the gradebooks again, with your overrides
  return     Send the grades to the students' repos on GitHub
  merge      Join the shards of one regrade
  resolve    Pin the tests to a commit

Examples:
  checkpy-teach init my-tests --action OWNER/checkpy-action@v1 --tests OWNER/my-tests
  checkpy-teach verify my-tests
  checkpy-teach grade submissions.zip --tests my-tests -m week1 --roster gradebook.csv --out grades

For a command's options: checkpy-teach COMMAND --help

Exit status: 0 done, 1 verify found a problem or return skipped someone, 2 could not grade (everyone).
`

const TOKEN = '  --gh-auth USER:TOKEN          For private repos; or set GITHUB_TOKEN or GH_TOKEN'

const RUNNING = `Running:
  --jobs N                      Files graded at once (default: all cores)
  --python PATH                 The interpreter (default python3; on Windows, python or py -3)
  --sandbox required|auto|off   Default required
${TOKEN}`

const COMMANDS: Record<string, string> = {
  init: `init [FOLDER] [options]

Writes a test repo and the students' workflow. It never overwrites a file.

Example:
  checkpy-teach init my-tests --action OWNER/checkpy-action@v1 --tests OWNER/my-tests

Options:
  --action OWNER/REPO@REF       Where this action is published
  --tests OWNER/REPO[@REF]      Where the test repo will be published
  -m, --module NAME             What students are graded on: a folder of tests
  --files NAME...               Or a list of files
  --classroom50                 Also write classroom50/autograder.py, with the tests inside
  --daily --org ORG --prefix TEXT
                                Also write daily.yml, which sends these repos feedback every day
  --enterprise-server           Write the workflows for GitHub Enterprise Server`,

  verify: `verify [FOLDER] [options]

Checks a test repo against its model solutions. It finds tests that cannot fail, and shows
the small mistakes in a solution that the tests would not notice.

Example:
  checkpy-teach verify my-tests

Options:
  --solutions FOLDER            Default: solutions in the test repo
  --repeat N                    Runs that must agree (default 3)
  --variants SECONDS            Time for wrong variants of the solutions (default 60; 0 for none)
  -m, --module NAME             Check only this folder of tests
  --files NAME...               Check only these files

${RUNNING}

Exit status: 0 no problem, 1 a problem, 2 could not check.`,

  grade: `grade [FOLDER | ZIP] --tests TESTS --out DIR [options]

Grades a class. It takes the download of Canvas, Moodle, Brightspace, Blackboard or
Classroom 50 as it is, or a folder for each student, or the repos of an organisation.

Examples:
  checkpy-teach grade submissions.zip --tests my-tests -m week1 --roster gradebook.csv --out grades
  checkpy-teach grade --org my-course --prefix hw1- --tests OWNER/my-tests@v1 -m week1 \\
    --due "2026-12-18 23:59 Europe/Amsterdam" --out grades

The assignment:
  --tests TESTS                 owner/repo[@ref], a GitHub URL or a folder
  -m, --module NAME             A folder of tests. Default: the tested files that anyone handed in
  --files NAME...               Or a list of files
  --due TIME                    The deadline, with its zone. A penalty needs \`late\` in checkpy.yml

The class:
  --org ORG                     Take the repos from GitHub, instead of FOLDER
  --prefix TEXT                 What the students' repos or folders start with
  --roster FILE                 A CSV class list or gradebook. Everyone on it gets a row,
                                and a column "extension" gives a student their own deadline
  --column NAME                 The roster's column for these grades, if it has several
  --shard K/N                   Grade only the Kth of N parts

The results:
  --out DIR                     For report.html, grades.csv, import.csv and feedback.zip.
                                Your own points and comments go in its overrides.csv

${RUNNING}

Exit status: 0 everyone has a grade or is still to be marked, 2 someone has none.`,

  publish: `publish DIR [options]

Writes the gradebooks, the report and the feedback in DIR again, with the marks, points and
comments in DIR/overrides.csv. It grades nothing, and needs no tests or submissions.

Examples:
  checkpy-teach publish grades
  checkpy-teach publish grades --add first-marker.csv second-marker.csv

Options:
  --add FILE...                 Join these markers' files with overrides.csv, and name conflicts
  --column NAME                 The roster's column for these grades, if it has several

Exit status: 0 everyone has a grade or is still to be marked, 2 someone has none.`,

  return: `return DIR [options]

Gives each student of a regrade with --org their published result: a status on the graded
commit, and a comment on the Feedback pull request, or else an issue. Without --yes it only
shows what it would send. Run it again to continue, or to edit the posts that have changed.

Examples:
  checkpy-teach return grades
  checkpy-teach return grades --yes

Options:
  --yes                         Send the results
  --student NAME                Only this student, whose post is shown in full. May be repeated
  --provisional                 Call it feedback, not a grade. It never replaces a grade
  --overwrite                   Also replace posts that were edited, or corrected from another DIR
  --gh-auth USER:TOKEN          Or set GITHUB_TOKEN or GH_TOKEN. It must be a personal access token
                                that can write issues and commit statuses, and read pull requests

Exit status: 0 done, 1 someone was skipped, 2 something could not be sent.`,

  merge: `merge DIR... --out DIR

Joins the shards of one regrade, and their overrides. A DIR is a shard, or a folder of them.

Example:
  checkpy-teach merge shard-1 shard-2 --out grades

Options:
  --out DIR                     For the results of the whole class

Exit status: 0 everyone has a grade or is still to be marked, 2 someone has none.`,

  resolve: `resolve --tests TESTS [options]

Prints owner/repo@SHA, to give every shard the same tests.

Example:
  checkpy-teach resolve --tests OWNER/my-tests@v1

Options:
  --tests TESTS                 owner/repo[@ref] or a GitHub URL
${TOKEN}`,
}

export function helpFor(command = ''): string {
  return Object.hasOwn(COMMANDS, command) ? `Usage: checkpy-teach ${COMMANDS[command]}\n` : OVERVIEW
}
