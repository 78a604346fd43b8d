// Feedback that has to be read under the name of a student's own upload.
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { feedbackAs } from '../../src/regrade/publish/feedback-forms'
import { unzipped } from '../support/downloads'
import { exec, folder, read, ROOT } from '../support/world'

const page = read(ROOT, '__tests__/report/__outputs__/class/feedback-wrong.html')
const saved = async (name, html = page) => folder({ [name]: await buffer(feedbackAs(name, html)) })

test('a program has the whole page as comments', async () => {
  const program = read(await saved('hello.py'), 'hello.py')
  expect(program).toMatch(/^# Week 1\n#\n# Müller, Zoë\n(#.*\n)+$/)
  expect(program).toContain(
    '# [Passed] greets Ada by name  1/1\n# [Failed] wraps a name in <b> & </b>  0/2\n#     ',
  )
  const words = page
    .split('<body>')[1]
    .replace(/<.*?>/g, ' ')
    .match(/\p{L}+/gu)
  expect(words.filter((word) => !program.includes(word))).toEqual([])
})

test("no line end in a student's output ends a comment", async () => {
  const cwd = await saved('hello.py', '<pre>a\rprint(1)\fprint(2)\u2028print(3)\0\nprint(4)</pre>')
  expect(await exec('python3', ['hello.py'], { cwd })).toMatchObject({ stdout: '', stderr: '' })
})

test('a notebook has the text as one block of code, and a zip has the page', async () => {
  const html = '<h1>Ann</h1><pre>&#60;b&#62;\n# x</pre><img src="x" alt="A plot">'
  expect(JSON.parse(read(await saved('a.ipynb', html), 'a.ipynb')).cells).toEqual([
    {
      cell_type: 'markdown',
      metadata: {},
      source: '    Ann\n        <b>\n        # x\n        (A plot. It cannot be shown in this file.)\n',
    },
  ])
  expect(await unzipped(join(await saved('a.zip'), 'a.zip'))).toEqual({ 'feedback.html': page })
})
