import { guardingLog } from '../cli/flags'
import { EXIT, explainFatal, SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { didYouMean } from '../common/nearest'
import { oneLine, printable } from '../common/text'
import { VERSION } from '../common/version'

const HELP = `Usage: checkpy-teach COMMAND [options]

Examples:
  checkpy-teach init my-tests --action OWNER/checkpy-action@v1 --tests OWNER/my-tests
  checkpy-teach verify my-tests
  checkpy-teach grade submissions --tests OWNER/my-tests@v1 -m week1 --out grades
  checkpy-teach grade --org my-course --prefix hw1- --tests my-tests --out grades
  checkpy-teach merge shard-1 shard-2 --out grades

init [FOLDER]                   Write a test repo and the students' workflow. Never overwrites
  --action OWNER/REPO@REF       Where this action is published
  --tests OWNER/REPO[@REF]      Where the test repo will be published
  -m, --module, --files         What students are graded on
  --classroom50                 Also write classroom50/autograder.py, with the tests inside

verify [FOLDER]                 Check a test repo against its model solutions
  --solutions FOLDER            Default: solutions in the test repo
  --repeat N                    Runs that must agree (default 3)
  -m, --module, --files         Check only these

grade [FOLDER]                  Grade each subfolder as one student's submission
  --tests TESTS                 owner/repo[@ref], a GitHub URL or a folder
  --out DIR                     For grades.csv, report.html and each student's feedback
  -m, --module NAME             The assignment. Default: the tested files that anyone handed in
  --files NAME...               The assignment, as a list of files
  --org ORG --prefix TEXT       Take the repos from GitHub instead of FOLDER
  --shard K/N                   Grade only the Kth of N parts

merge DIR... --out DIR          Join the shards of one regrade

resolve --tests TESTS           Print owner/repo@SHA, to give every shard the same tests

For verify and grade:
  --jobs N                      Files graded at once (default: all cores)
  --python PATH                 The interpreter (default python3)
  --sandbox required|auto|off   Default required
  --gh-auth USER:TOKEN          For private repos; or set GITHUB_TOKEN or GH_TOKEN

Exit status: 0 done, 1 verify found a problem, 2 could not grade (everyone).
`

type Command = (host: Host, args: string[]) => Promise<number> | number

const COMMANDS = new Map<string, () => Promise<Command>>([
  ['init', async () => (await import('./init')).init],
  ['verify', async () => (await import('./verify')).verify],
  ['grade', async () => (await import('./grade')).grade],
  ['merge', async () => (await import('./merge')).merge],
  ['resolve', async () => (await import('./resolve')).resolve],
])

export async function run(given: Host, args: string[]): Promise<number> {
  const host = guardingLog(given)
  const [name, ...rest] = args
  try {
    if (name === undefined || args.some((arg) => /^(-h|--?help|--?version)$/.test(arg))) {
      host.stdout.write(name?.endsWith('version') ? `${VERSION}\n` : HELP)
      return name === undefined ? EXIT.couldNotGrade : EXIT.graded
    }
    const load = COMMANDS.get(name)
    if (load) return await (await load())(host, rest)
    throw new SetupError(
      `There is no command "${oneLine(name)}".${didYouMean(name, COMMANDS.keys()) || ' See checkpy-teach --help.'}`,
    )
  } catch (error) {
    host.stderr.write(`Error: ${printable(explainFatal(error))}\n`)
    return EXIT.couldNotGrade
  }
}
