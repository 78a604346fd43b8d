// Word what the tests did not find among the student's files, or found in their way.
import { count, formatList } from '../../../common/text'
import type { Exception, Failure } from '../../../runner/protocol'
import type { Locator } from '../../locate/locator'
import { hint, toStudent, withTopic, type Feedback } from '../../text/lines'
import { headline, relevantStep } from '../parts/steps'
import { whereInTests } from '../parts/traceback'

export function explainOtherFileMissing(files: string[]): Feedback {
  const line = toStudent`The tests need ${count(files.length, 'file')} that {you have not handed in}: ${formatList(files)}.`
  return { lines: [line], cause: `lacks ${formatList(files)}` }
}

/** A test opened a file in the working folder, which is not there. */
export function explainAbsentFile(error: Exception, failure: Failure, locator: Locator): Feedback {
  const [path = ''] = error.required ?? []
  const step = relevantStep(failure)
  const advice = locator.wasHandedIn(path)
    ? 'you handed it in, so check that your code does not remove or rename it.'
    : 'if your code should write it, check that it does, with exactly this name. If you should hand it in, add it.'
  const said = `The test needs ${path} (${whereInTests(error, locator)}), but there is no such file or folder.`
  return {
    lines: [...(step ? [headline(step, locator)] : []), withTopic('dataFile', said), hint(advice)],
    cause: `lacks ${path}`,
  }
}

export function explainObstacle(error: Exception, locator: Locator): Feedback {
  const { path = '', isFolder } = error.obstacle ?? {}
  const kind = isFolder ? 'folder' : 'file'
  const said = `The test needs the name ${path} (${whereInTests(error, locator)}), but a ${kind} with that name is in the way.`
  const advice = locator.wasHandedIn(path)
    ? `you handed in that ${kind}. Rename it, or remove it.`
    : `check whether your code makes a ${kind} named ${path}. If it does not, tell your teacher.`
  return { lines: [said, hint(advice)], cause: `has a ${kind} named ${path}` }
}
