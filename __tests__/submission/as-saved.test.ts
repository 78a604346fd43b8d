import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { notebook as asSaved } from '../support/notebooks'
import { dedent, folder, grade, testFile, verdicts } from '../support/world'

const CODE = '# café\ndef f():\n    return """é\n"""\nprint("€")\n'
const TEST = `
  import subprocess, sys
  @test()
  def a(): assert outputOf() == "€\\n" and getFunction("f")() == "é\\n"
  @test()
  def b(): assert subprocess.check_output([sys.executable, file.name]).decode() == "€\\n"
  @test()
  def c(): assert "\\r" not in static.getSource() and open(file.name, "rb").read(1) == b"#"`
const cp1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')

/** How to save a text, and the notice that it earns. */
const SAVED = {
  clean: [(text) => text],
  marked: [(text) => `\ufeff${text}`],
  crlf: [(text) => text.replaceAll('\n', '\r\n')],
  cr: [(text) => text.replaceAll('\n', '\r')],
  powerShell: [(text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'), /UTF-16/],
  bigEndian: [(text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(), /UTF-16/],
  codingLine: [(text) => cp1252(`# -*- coding: cp1252 -*-\n${text}`)],
  undeclared: [cp1252, /Windows-1252/],
}
const entries = Object.entries(SAVED)

describe.each(['student', 'teacher'])("a %s's file", (owner) => {
  let run
  beforeAll(async () => {
    const save = (whose, how, text) => (whose === owner ? how(text) : text)
    run = await grade(
      Object.fromEntries(
        entries.map(([name, [how]]) => [`tests/${name}Test.py`, save('teacher', how, testFile(TEST))]),
      ),
      Object.fromEntries(entries.map(([name, [how]]) => [`${name}.py`, save('student', how, CODE)])),
      { env: { LANG: 'C', LC_ALL: 'C' } },
    )
  })

  test.each(entries)('saved as %s gets the verdicts of the clean one', (name, [, notice]) => {
    expect([verdicts(run.file(name)), run.file(name).notices]).toEqual([
      'PPP',
      notice ? [expect.stringMatching(notice)] : [],
    ])
  })
})

test('spaces, accents and commas in paths change nothing', async () => {
  const odd = 'é, à b'
  const root = folder({
    [`${odd}/tests/${odd}/café 1,2Test.py`]: testFile('@test(timeout=1)\ndef a(): outputOf()'),
    [`${odd}/work/${'café 1,2.py'.normalize('NFD')}`]: '#\nwhile True: pass',
  })
  const { results } = await grade(join(root, odd), join(root, odd, 'work'), {
    env: { TMPDIR: join(root, odd), LC_ALL: 'C' },
    args: ['-m', odd],
  })
  expect(results.files).toMatchObject([
    { name: 'café 1,2.py', tests: [{ status: 'timeout', location: { line: 2 } }] },
  ])
})

describe('finding the file', () => {
  const suite = folder({ 'tests/helloTest.py': testFile('@test()\ndef a(): assert outputOf() == "here\\n"') })
  const find = async (files) => (await grade(suite, files, { args: ['hello'] })).file('hello')

  test('the only one of its name is found in a subfolder, and runs there', async () => {
    const code = 'import helper; print(open("data").read())'
    expect(await find({ 'week1/hello.py': code, 'week1/helper.py': '', 'week1/data': 'here' })).toMatchObject(
      { path: 'week1/hello.py', points: 1 },
    )
  })

  test('a near miss earns nothing, and is named', async () => {
    expect(await find({ 'Hello.py': 'print("here")' })).toMatchObject({
      status: 'missing',
      points: 0,
      maxPoints: 1,
      problem: { message: expect.stringContaining('there is a file "Hello.py"') },
    })
  })
})

describe('a notebook', () => {
  const notebook = (...cells) => asSaved(...cells.map(dedent))
  const suite = folder({
    'tests/bookTest.py': testFile(
      '@test()\ndef a(): assert outputOf() == "1\\n% kept\\n!kept\\n2\\nTrue\\n3\\n"',
    ),
  })

  test('runs its code cells in order, without magics and shell lines', async () => {
    const book = notebook(
      '## print("no")',
      '%matplotlib inline\n!pip install x \\\n  y\nlen?\nfiles = !ls',
      `
      if True:
          !echo no
      x = (7
           % 2)
      %time print(x)
      print("""% kept
      !kept""")  # (`,
      '%%time\nprint(2)\nprint(x\n!= 2)',
      '%%bash\necho "no',
      'display(3)',
    )
    const { file, cwd } = await grade(suite, { 'book.ipynb': book })
    expect([
      file('book').name,
      file('book').tests[0].message,
      verdicts(file('book')),
      readdirSync(cwd),
    ]).toEqual(['book.ipynb', '', 'P', ['book.ipynb']])
  })

  test('has its errors named by cell and line, and annotated on the line of the file', async () => {
    const book = notebook('## Title', 'x = 0', '%%time\ny = 1\nprint(y / x)')
    const [{ message, location }] = (await grade(suite, { 'book.ipynb': book })).file('book').tests
    expect(message).toContain('book.ipynb, cell 3, line 3:\n    print(y / x)')
    expect([location.file, book.split('\n')[location.line - 1].trim()]).toEqual([
      'book.ipynb',
      '"print(y / x)"',
    ])
  })

  test('that is cut short is named as such', async () => {
    const { file } = await grade(suite, { 'book.ipynb': notebook('x = 1').slice(0, 30) })
    expect(file('book')).toMatchObject({
      maxPoints: 1,
      problem: { fault: 'submission', message: expect.stringContaining('not a whole notebook') },
    })
  })
})
