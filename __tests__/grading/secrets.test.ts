// A secret test stays secret also when it gives no verdict.
import { gradeCases, verdicts } from '../support/world'

test('neither a fault in a secret test nor a run that breaks off shows its input', async () => {
  const secret = (body) => `@test(secret=True)\ndef a():\n    ${body}\n@test()\ndef b(): pass`
  const garbles =
    'import os\ndef f(word):\n    for fd in range(3, 30):\n        try: os.write(fd, b"\\xff\\n")\n        except OSError: pass'
  const { file, stdout, results } = await gradeCases(
    {
      faulty: { test: secret('s3cret()') },
      broken: { test: secret('getFunction("f")("s3cret")'), code: garbles },
    },
    { suiteFiles: { 'checkpy.yml': 'isolation: off' } },
  )
  expect(file('faulty').tests[0]).toMatchObject({
    status: 'error',
    message: expect.stringMatching(/secret test.* could not be judged/),
  })
  expect(verdicts(file('broken'))).toBe('FP')
  expect(stdout + JSON.stringify(results)).not.toContain('s3cret')
})
