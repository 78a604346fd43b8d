// From a notebook to the Python that is graded. notebooks.test.ts runs the result, beside IPython.
import { join } from 'node:path'
import { convertNotebook } from '../../src/submission/notebook'
import { readProgram } from '../../src/submission/program'
import { expectGolden } from '../support/golden'
import { notebook } from '../support/notebooks'
import { folder } from '../support/world'

const read = (path, content) => readProgram({ path, diskPath: join(folder({ [path]: content }), path) })

/** Each line of Python, after the cell and line that it came from. */
function listing(json) {
  const { text, origins, cells } = convertNotebook(json)
  const lines = text.split('\n')
  const shown = origins.map(({ cell, line, source, dropped }, at) => {
    const start = cells.find(({ first }) => first === at)
    const heading = start ? `\n--- cell ${cell}${start.magic ? `, run as %%${start.magic}` : ''}\n` : ''
    const remark = source ? `\n     ^ ${dropped ? 'not run' : 'from'}: ${source.trim()}` : ''
    return `${heading}${`${line} | ${lines[at]}`.trimEnd()}${remark}`
  })
  return `${shown.join('\n').trim()}\n`
}

test.each([
  [
    'coursework',
    [
      '## Week 3: averages',
      '%matplotlib inline\n!pip install pandas \\\n  numpy\nimport pandas as pd',
      'len?',
      'cd data',
      'def mean(values):\n    """\n    >>> mean([1, 3])\n    2.0\n    """\n    %time total = sum(values)\n    !echo done\n    return total / len(values)',
      '## Pasted from a session',
      '>>> def odd(n):\n...     return (n\n...         % 2\n...         != 0)',
      'In [1]: x = 1',
      '    y = 2\n    print("""\n    %kept\n    !kept""")',
    ],
  ],
  [
    'magics',
    [
      '%%time\nx = 1',
      '%%timeit -n 10 y = 2\nx + y',
      '%%capture\nprint(x)',
      '%%bash\necho "unclosed',
      '%%writefile -a helper.py\nTEXT = "é"',
      '%run -i helper\n%env COLOUR=dark red\n%mkdir "my data"\n%cd /absolute\n%cd $folder\nfiles = !ls\nz = %time x + 1',
      'def run(x): pass',
      'run (4)',
      'ls',
    ],
  ],
])('%s', (name, cells) => {
  expectGolden(join(__dirname, '__outputs__', `${name}.txt`), listing(notebook(...cells)))
})

test('each line knows its line in the .ipynb file, which in a file of one line is the first', () => {
  const json = notebook('## Title\n"source": [', 'x = 0', '%%time\ny = 1\nprint(y / x)')
  const saved = convertNotebook(json).origins.map(({ fileLine }) => json.split('\n')[fileLine - 1].trim())
  expect(saved).toEqual(['"x = 0"', '"%%time\\n",', '"y = 1\\n",', '"print(y / x)"'])
  expect(convertNotebook(JSON.stringify(JSON.parse(json))).origins.map(({ fileLine }) => fileLine)).toEqual([
    1, 1, 1, 1,
  ])
})

test('format 3 is read, and so is a source that is one string', () => {
  const cells = [
    { cell_type: 'heading', source: ['Title'] },
    { cell_type: 'code', input: ['def f():\n', '    return 1 / 0'] },
    { cell_type: 'code', input: 'f()\r\nf()' },
  ]
  expect(convertNotebook(JSON.stringify({ nbformat: 3, worksheets: [{ cells }] }, null, 1))).toMatchObject({
    text: 'def f():\n    return 1 / 0\nf()\nf()\n',
    origins: [
      [2, 1],
      [2, 2],
      [3, 1],
      [3, 2],
    ].map(([cell, line]) => ({ cell, line })),
  })
})

test.each([
  ['cut short', () => notebook('x = 1').slice(0, 30), /is not a whole notebook/],
  ['other JSON', () => '{"a": 1}', /is not a whole notebook/],
  ['in a merge conflict', () => `{\n<<<<<<< HEAD\n${notebook('x')}`, /merge-conflict markers.*line 2/],
  [
    'too long',
    () => JSON.stringify({ cells: [{ cell_type: 'code', source: '\n'.repeat(200_000) }] }),
    /more than 200,000 lines/,
  ],
  ['full of output', () => `[${'[],'.repeat(2_000_000)}]`, /holds too much output/],
])('a notebook that is %s is not run, and says why', async (_, make, message) => {
  expect((await read('a.ipynb', make())).defect).toMatchObject({
    message: expect.stringMatching(message),
    isFatal: true,
  })
})

test('a notebook that is named as Python is pointed out', async () => {
  expect((await read('a.py', notebook('x = 1'))).notice).toMatch(
    /a.py is a Jupyter notebook.*Rename it to a.ipynb/,
  )
})
