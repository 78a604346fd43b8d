// The warning that others can read a regrade's results.
import { warnIfGradesAreExposed } from '../../src/regrade/visibility-warning'
import { jobIn } from '../support/action'
import { hostWith } from '../support/host'
import { read } from '../support/world'

test.each([
  [{ private: false, visibility: 'public' }, /a public repository.*Anyone who is signed in/],
  [{ private: false }, /a public repository/],
  [{ private: true, visibility: 'internal' }, /an internal repository.*Everyone in your enterprise/],
  [{ private: true, visibility: 'private' }, /^$/],
  [undefined, /^$/],
])('in the repository %j, the log and the summary say %s', (repository, warning) => {
  const host = hostWith(jobIn(repository))
  warnIfGradesAreExposed(host)
  for (const text of [host.printed.join(''), read(host.env.GITHUB_STEP_SUMMARY)])
    expect(text).toMatch(warning)
})
