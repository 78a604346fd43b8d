// Build a student's record.json: the status, the code to show, and the reasons to look at the work.
import { formatList, shorten } from '../../common/text'
import type { Results } from '../../grading/results'
import { isProgram } from '../../submission/names'
import type { Program } from '../../submission/program'
import { checkLateness } from './lateness'
import type { StudentRecord } from '../store'
import type { Student } from '../class/students'
import type { LoadedSubmission } from './submission-loader'

const MAX_CODE_LENGTH = 200_000
const MAX_OTHER_PROGRAMS = 5
const MAX_CELLS = 2000

export function describeWork(
  student: Student,
  { work, notes, extras }: LoadedSubmission,
  { files }: Results,
): Partial<StudentRecord> {
  const lateness = checkLateness(student, work.time)
  const hasFiles = files.some(({ status }) => status !== 'missing')
  const unused = [...new Set(files.flatMap(({ unusedCopies = [] }) => unusedCopies))]
  const remarks = [
    hasFiles && work.texts?.length && 'Also typed a text, which the report shows.',
    hasFiles && student.noteIfGraded,
    files.some(({ doubtful }) => doubtful) &&
      'A test timed out, perhaps because the machine was busy. Grade again to be sure.',
    unused.length > 0 &&
      `Handed in a different ${formatList(unused)}, but the tests used yours. If students write that, list it under \`coursework\` in checkpy.yml.`,
  ].filter((remark) => typeof remark === 'string')
  return {
    ...lateness,
    extras,
    notes: [...student.notes, ...notes, ...remarks, ...lateness.notes, ...(work.notes ?? [])],
  }
}

/** A student who hands in one file again may think that the others still count. */
export function listDroppedFiles(
  { files }: Results,
  earlier?: Results,
  { droppedFiles = [] }: Partial<StudentRecord> = {},
): string[] | undefined {
  const had = (earlier?.files ?? []).filter(({ status }) => status !== 'missing').map(({ name }) => name)
  const dropped = files
    .filter(({ name, status }) => status === 'missing' && [...had, ...droppedFiles].includes(name))
    .map(({ name }) => name)
  return dropped.length > 0 ? dropped : undefined
}

export function describeMismatch(handedIn: string[], wanted: string[]): string {
  return `Handed in ${formatList(handedIn, 'and', 4)}, but no ${formatList(wanted, 'or', 4)}.`
}

export function decideStatus(
  { doubt }: Student,
  { work, refusal, submission, extras }: LoadedSubmission,
  { complete, files }: Results,
): Pick<StudentRecord, 'status' | 'refusal'> {
  if (!complete) return { status: 'error' }
  if (refusal) return { status: 'refused', refusal }
  if (files.some(({ status }) => status !== 'missing')) return { status: 'graded' }
  if (doubt) return { status: 'refused', refusal: doubt }
  if (!work.isUploaded) return { status: 'missing' }
  // A student who uploaded anything is not "missing": the teacher must look at it.
  const paths = (extras.length > 0 || work.texts?.length ? extras : submission.listing.files).map(
    ({ path }) => path,
  )
  const handedIn = [...new Set([...(work.texts ?? []).map(({ path }) => path), ...paths])]
  const wanted = files.map(({ name }) => name)
  return {
    status: 'refused',
    refusal: describeMismatch(handedIn.length > 0 ? handedIn : ['an empty submission'], wanted),
  }
}

/** A notebook's cells, in order. The limit on length is for all their text together. */
function listCells({ cells = [], prose }: Program): StudentRecord['code'][number]['cells'] {
  if (!prose) return undefined
  let room = MAX_CODE_LENGTH
  const texts = prose.map((cell) => {
    const text = shorten(cell.text, room)
    room = Math.max(0, room - text.length)
    return { ...cell, text }
  })
  return [...texts, ...cells.map(({ first }) => ({ first }))]
    .sort((one, other) => one.first - other.first)
    .slice(0, MAX_CELLS)
}

/**
 * The code for the report: the graded files, the files that failures point to, and likely stand-ins for
 * missing files. Work that `isMarkedByHand` also shows programs that no test covers.
 */
export async function collectCode(
  { submission, extras, work }: LoadedSubmission,
  { files }: Results,
  isMarkedByHand: boolean,
): Promise<StudentRecord['code']> {
  const graded = files.flatMap(({ path }) => path ?? [])
  const blamed = files.flatMap(({ tests, problem }) =>
    [problem, ...tests].flatMap((each) => each?.location?.file ?? []),
  )
  const isShort = files.some(({ status }) => status === 'missing')
  const missing = new Set(files.filter(({ status }) => status === 'missing').map(({ name }) => name))
  const candidates = submission.listing.files
    .map(({ path }) => path)
    .filter((path) => missing.has(path.split('/').pop() ?? ''))
  const others =
    isShort || isMarkedByHand ? [...candidates, ...extras.map(({ path }) => path)].filter(isProgram) : []
  const paths = new Set([
    ...graded,
    ...[...new Set([...blamed, ...others])]
      .filter((path) => !graded.includes(path))
      .slice(0, MAX_OTHER_PROGRAMS),
  ])
  const found = [...paths].flatMap(
    (path) => submission.listing.files.find((file) => file.path === path) ?? [],
  )
  const programs = await Promise.all(found.map((file) => submission.program(file)))
  return [
    ...programs.map((program) => ({
      path: program.path,
      text: shorten(program.text, MAX_CODE_LENGTH),
      fileLines: program.origins?.slice(0, 5000).map(({ fileLine }) => fileLine),
      cells: listCells(program),
    })),
    ...(work.texts ?? []),
  ]
}
