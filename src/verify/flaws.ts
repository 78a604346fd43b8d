// Explain the mistakes that keep a test from ever failing, each with its line and its fix.
import { oneLine } from '../common/text'
import type { Flaw } from '../runner/protocol'

const USE_CASES = 'For a table, write one test with @test(cases=[…]).'
const WARNINGS: Flaw['kind'][] = ['returnedTrue', 'starsBuiltIn', 'importsSeveral']

function explain({ kind, name, otherLine }: Flaw): [what: string, fix: string] {
  const test = name === '<lambda>' ? 'this test' : oneLine(name)
  switch (kind) {
    case 'inLoop':
      return [`${test} is made more than once here, and only the last one runs.`, USE_CASES]
    case 'sameName':
      return [
        `${test} never runs, because the test on line ${otherLine} has the same name.`,
        'Give each test a name of its own.',
      ]
    case 'unnamed':
      return [
        `${test} never runs. Only a test with a name of its own at the top level does, and not one in a list, a class or a function.`,
        `Give it such a name. ${USE_CASES}`,
      ]
    case 'returns':
      return [
        `${test} returns its verdict. What a test returns is ignored, so it passes even if that is False.`,
        'Write assert in place of return.',
      ]
    case 'returnedTrue':
      return [
        `${test} returns a truth value, and what a test returns is ignored.`,
        'If that is its verdict, write assert in place of return.',
      ]
    case 'assertsTuple':
      return [
        'this assert checks a tuple, which is always true.',
        'Take the outer parentheses away: assert x, "message".',
      ]
    case 'alwaysTrue':
      return [
        'this assert is always true, whatever the student wrote.',
        'Give it a condition that can be false: x in (1, 2), and not x == 1 or 2.',
      ]
    case 'unasserted':
      return ['the outcome of this comparison is not used.', 'Put assert in front of it.']
    case 'raisesAlone':
      return ['raises() checks nothing by itself.', 'Write `with raises(…):`, and the call under it.']
    case 'neverStarts':
      return [`the body of ${test} never runs.`, 'Write it as a plain def, without async or yield.']
    case 'notCompared':
      return [
        `${test}(a, b) does not compare a with b. It takes b as its message.`,
        `Write ${name === 'assertTrue' ? 'assertEqual' : 'assertNotEqual'}(a, b). If b is the message, write msg=b.`,
      ]
    case 'starsBuiltIn':
      return [
        `import * does not replace Python's own ${test}, so these tests never call the student's ${test}.`,
        `To test theirs, import ${test} by name.`,
      ]
    case 'importsSeveral':
      return [
        'a student who lacks one of the names that this file imports gets no points for the others.',
        'To give those points, add `missing-names: skip` to checkpy.yml. With `missing-names: stop`, this warning goes away.',
      ]
    case 'matchesNothing':
      return [
        `includeFromTests finds nothing for "${oneLine(name)}", so the student's code will not have it.`,
        'A pattern starts in the folder of the test file. For a file in data/, write includeFromTests(dataPath / "NAME").',
      ]
  }
}

/**
 * Removes repeats: every run reports the same flaws, and a `return` may be found both in the source and in
 * a run.
 */
export function explainFlaws(
  flaws: Flaw[],
  displayPath: (path: string) => string,
): { problems: string[]; warnings: string[] } {
  const keyFor = ({ name, at }: Flaw): string => `${at[0]}:${name}`
  const returning = new Set(flaws.filter(({ kind }) => kind === 'returns').map(keyFor))
  const telling = flaws.filter((flaw) => flaw.kind !== 'returnedTrue' || !returning.has(keyFor(flaw)))
  const found = { problems: new Set<string>(), warnings: new Set<string>() }
  for (const flaw of telling.sort((one, other) => one.at[1] - other.at[1])) {
    const [what, fix] = explain(flaw)
    const text = `${displayPath(flaw.at[0])}, line ${flaw.at[1]}: ${what}\n  ${fix}`
    found[WARNINGS.includes(flaw.kind) ? 'warnings' : 'problems'].add(text)
  }
  return { problems: [...found.problems], warnings: [...found.warnings] }
}
