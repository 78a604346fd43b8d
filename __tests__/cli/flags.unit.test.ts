// The flags of `checkpy`, and the errors that come before any Python is started.
import { OPTIONS } from '../../src/cli/options'
import { run } from '../../src/cli/run'
import { readFlags } from '../../src/settings/flags'
import { hostWith } from '../support/host'
import { COURSE } from '../support/world'

test.each(['-m objects', '-module objects', '--module=objects', '--mod objects', '-mobjects'])(
  '%s names the module',
  (args) => {
    expect(readFlags(args.split(' '), OPTIONS, 'checkpy').values).toEqual({ module: 'objects' })
  },
)

test.each([
  [['greet'], /No tests are known yet.*checkpy -d owner\/repo/],
  [['--tests', COURSE, '-m', 'basic'], /no module "basic". Did you mean basics/],
  [['--tests', './nowhere'], /neither a folder nor a repository/],
  [['--jsno'], /no option --jsno. Did you mean --json/],
  [['--tests', COURSE, '--sandbox', 'on'], /required, auto or off/],
  [['--tests', COURSE, '--min-score', '101'], /from 0 to 100/],
  [['-m'], /argument missing/],
])('%j says what to do', async (args, message) => {
  const host = hostWith()
  expect([await run(host, args), host.printed.join('')]).toEqual([2, expect.stringMatching(message)])
})

test('--help has every flag', async () => {
  const host = hostWith()
  expect(await run(host, ['--help'])).toBe(0)
  for (const name of Object.keys(OPTIONS)) expect(host.printed.join('')).toContain(`--${name}`)
})
