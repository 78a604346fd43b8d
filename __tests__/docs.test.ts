// Runs the manual: a block with a title is a file, and a console block is a command with its output.
import { cpSync, existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { codeBlocks } from './support/manual'
import {
  checkpy,
  COURSE,
  exec,
  folder,
  freshHome,
  gradeCases,
  read,
  ROOT,
  startCommand,
  write,
} from './support/world'

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
]

/** What the reader of a page has before its first command. */
const PREPARATIONS = {
  'docs/students.md': (options) => checkpy(['-r', COURSE], options),
  'docs/regrading.md': ({ cwd }) =>
    cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true }),
}

test.concurrent.each(PAGES.filter((page) => read(ROOT, page).includes('```console')))(
  'the commands in %s print what it shows',
  async (page) => {
    const options = { cwd: folder(), env: { XDG_CONFIG_HOME: freshHome().XDG_CONFIG_HOME } }
    await PREPARATIONS[page]?.(options)
    expect(codeBlocks(page).map(({ language }) => language)).toContain('console')
    for (const { language, title, text } of codeBlocks(page)) {
      if (title) write(options.cwd, { [title]: text })
      if (language !== 'console') continue
      const [, command, args, shown] = /^\$ (\S+) (.*)\n([^]*)/.exec(text)
      const { stdout } = await startCommand(command, args.split(' '), options).done
      expect(stdout.replaceAll(options.cwd, '…')).toBe(shown)
    }
  },
)

test("the README's first command prints what the README shows", async () => {
  const [command, shown] = codeBlocks('README.md')
  const [program, ...args] = command.text.trim().split(' ')
  expect(await exec(program, args, { cwd: ROOT })).toMatchObject({ status: 0, stdout: shown.text })
})

test('the example of checkpy.yml is valid', async () => {
  const { text } = codeBlocks('docs/test-repo.md').find(({ title }) => title === 'checkpy.yml')
  const hello = { test: '@test()\ndef runs(): outputOf()' }
  const run = await gradeCases({ hello }, { suiteFiles: { 'checkpy.yml': text } })
  expect(run.file('hello')).toMatchObject({ points: 10, maxPoints: 10 })
})

test("the common messages on the students' page are the grader's", async () => {
  const check = (assertion, options = '') => `@test(${options})\ndef works(): assert ${assertion}`
  const prints = check('outputOf(stdinArgs=[3]) == "6\\n"')
  const returns = check('getFunction("double")(3) == 6')
  const mistakes = {
    misspelt: { test: returns, code: 'def dubble(x): pass' },
    unreadable: { test: returns, code: 'def double(x)' },
    printer: { test: returns, code: 'def double(x): print(2 * x)' },
    asker: { test: returns, code: 'def double(x): pass\ninput()' },
    spaced: { test: prints, code: 'print("6 ")' },
    greedy: { test: prints, code: 'input()\ninput()' },
    endless: { test: check('outputOf()', 'timeout=0.2'), code: 'while True: pass' },
    leaver: { test: prints, code: 'exit()' },
    opener: { test: prints, code: 'open("C:/data.txt")' },
    importer: { test: prints, code: 'import nothing_like_it' },
    merged: { test: prints, code: '<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> main' },
    hidden: { test: check('outputOf()', 'secret=True'), code: '' },
  }
  const untouched = `from checkpy import *\n${prints}`
  const { stdout } = await gradeCases(mistakes, {
    args: ['-m', 'tests'],
    suiteFiles: { 'tests/absentTest.py': untouched, 'tests/twiceTest.py': untouched },
    files: { 'a/twice.py': '1', 'b/twice.py': '2' },
  })
  const [, table] = /## Common messages([^]*?)\n## /.exec(read(ROOT, 'docs/students.md'))
  const phrases = [...table.matchAll(/^\| `(.+?)` \|/gm)].flatMap(([, message]) => message.split('…'))
  expect(phrases.length).toBeGreaterThan(10)
  expect(phrases.filter((phrase) => !stdout.includes(phrase))).toEqual([])
})

// GitHub does not show the title of a block.
test.each(PAGES)('%s tells the reader the name of each file that it shows', (page) => {
  const visible = read(ROOT, page).replace(/^```.*/gm, '')
  expect(codeBlocks(page).filter(({ title }) => title && !visible.includes(title))).toEqual([])
})

const prose = (path) => read(path).replace(/^ *```[^]*?^ *```/gm, '')

const anchors = (path) =>
  [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

const links = (page) =>
  [...prose(join(ROOT, page)).matchAll(/(?:\]\(|<img src=")(?!https:)([^)"#]*)(?:#(.*?))?[)"]/g)].map(
    ([, target, anchor]) => ({ path: target ? join(ROOT, dirname(page), target) : join(ROOT, page), anchor }),
  )

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const broken = links(page).filter(
    ({ path, anchor }) => !existsSync(path) || (anchor && !anchors(path).includes(anchor)),
  )
  expect(broken).toEqual([])
})

test('the README links to every page', () => {
  const linked = links('README.md').map(({ path }) => path)
  expect(PAGES.slice(1).filter((page) => !linked.includes(join(ROOT, page)))).toEqual([])
})
