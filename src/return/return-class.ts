// Send a class its results, or show what would be sent. For each student:
//
// 1. published.ts reads the result that the teacher published, and message.ts words it.
// 2. sender.ts reads the repository, decide.ts compares the two, and sender.ts writes the difference.
//
// Nothing depends on how far an earlier run came, so the same command continues after any interruption.
import { groupBy } from '../common/collections'
import { SetupError } from '../common/errors'
import { didYouMean } from '../common/nearest'
import { say } from '../common/say'
import { count, oneLine } from '../common/text'
import type { Access } from '../github/access'
import { describeAssignment, type Assignment } from './assignment'
import { writeMessage, type Message } from './message'
import { readPublishedClass, type Recipient } from './published'
import { Sender, type Outcome, type SendSettings } from './sender'
import { ReturnState } from './state'
import { printOutcomes, type Delivery } from './summary'

export interface ReturnRequest extends SendSettings {
  folder: string
  /** The students that --student names. Empty for the whole class. */
  only: string[]
  isFinal: boolean
}

interface Progress {
  advance(wasQuick: boolean): void
  clear(): void
}

function findStudent(written: string, students: Recipient[]): Recipient {
  const wanted = written.trim().normalize().toLowerCase()
  const isCalled = (name?: string): boolean => name?.normalize().toLowerCase() === wanted
  const exact = students.filter(({ name }) => isCalled(name))
  const loose = students.filter(({ repo, aliases = [] }) => [repo, ...aliases].some(isCalled))
  const [student, other] = exact.length > 0 ? exact : loose
  if (student && !other) return student
  const names = students.map(({ name }) => name)
  const advice = (!student && didYouMean(written, names)) || ' Write the name as in grades.csv.'
  throw new SetupError(
    `--student "${oneLine(written)}" names ${student ? 'several' : 'no'} students.${advice}`,
  )
}

/** `team` is everyone whose work is in one repository. They can all read what is posted there. */
function prepare(team: Recipient[], assignment: Assignment, isFinal: boolean): Message | Outcome {
  const messages = team.map((student) => {
    const { points, ...result } = student.readResult(isFinal)
    return points === null ? undefined : writeMessage({ ...result, points }, assignment, isFinal)
  })
  const [first] = messages
  if (messages.some((message) => message?.body !== first?.body))
    return { kind: 'skipped', detail: 'Those who share this repository have different results.' }
  return first ?? { kind: 'skipped', detail: 'There is no grade yet.' }
}

/** Returns the exit status. */
export async function returnClass(
  request: ReturnRequest,
  access: Access,
  startProgress: (total: number) => Progress,
): Promise<number> {
  const { folder, only, isFinal, sends } = request
  const { students, ...published } = readPublishedClass(folder)
  const chosen = new Set(only.map((name) => findStudent(name, students)))
  const teams = [...groupBy(students, ({ repo, slug }) => repo ?? slug).values()].filter(
    (team) => chosen.size === 0 || team.some((student) => chosen.has(student)),
  )
  const assignment = describeAssignment(published)
  const state = new ReturnState(folder, assignment)
  let progress: Progress | undefined
  const warn = (message: string): void => {
    progress?.clear()
    access.warn(message)
  }
  const repos = new Set(students.map(({ repo }) => repo))
  const sender = new Sender(assignment, repos, request, state, { ...access, warn })
  const deliveries: Delivery[] = []

  if (sends) state.claim()
  try {
    const [what, login] = [isFinal ? 'Grades' : 'Feedback', await sender.signIn()]
    say(access.host, `${what} for ${assignment.name}, from ${login} to ${count(teams.length, 'student')}.`)
    progress = startProgress(teams.length)
    let hasExample = false
    for (const team of teams) {
      const repo = team[0]?.repo
      const name = team.map((student) => student.name).join(', ')
      const prepared: Message | Outcome = repo
        ? prepare(team, assignment, isFinal)
        : { kind: 'skipped', detail: 'No repository is known.' }
      const message = 'body' in prepared ? prepared : undefined
      const names = team.flatMap((student) => [student.name, ...(student.aliases ?? [])])
      const outcome =
        repo && message ? await sender.send({ repo, students: names }, message) : (prepared as Outcome)
      const isShown: boolean = !sends && (chosen.size > 0 || (!hasExample && Boolean(outcome.writes)))
      hasExample ||= isShown
      deliveries.push({ ...outcome, name, repo, score: message?.score, shown: isShown ? message : undefined })
      progress.advance(sends && !outcome.writes)
    }
  } catch (error) {
    progress?.clear()
    if (deliveries.length > 0 && sends) printOutcomes(deliveries, sends, access.host)
    throw error
  } finally {
    if (sends) state.release()
  }
  return printOutcomes(deliveries, sends, access.host)
}
